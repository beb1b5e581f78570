import { ListX } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ColumnLayout } from '../../../workers/core/descriptions.ts';
import { engine } from '../../engine/client.ts';
import { useSummary } from '../../engine/run-state.ts';
import { findNode } from '../../graph/index.ts';
import { useProject } from '../../project/store.ts';
import { ReportGrid, type PlacedRow } from '../../grid/ReportGrid.tsx';
import { EmptyState, Notice, Waiting } from '../../ui/index.ts';
import { openLineage, useTraced, type Traced } from '../lineage-state.ts';
import type { TabProps } from '../tab.ts';
import { Footer, Levels } from './Footer.tsx';
import { FormatMenu } from './FormatMenu.tsx';
import { useReport } from '../../grid/use-report.ts';
import { useSettings } from './use-settings.ts';
import styles from './values.module.css';

interface MarkedCell {
  traced: Traced;
  /** Opening or closing a group moves the rows, so a mark is valid only until then. */
  folding: string;
  cell: { row: number; column?: number };
}

/** Whether the step keeps the columns that arrive and puts more after them, where a narrow preview would hide them. */
function useAddsColumns({ nodeId, summary: { fields } }: Pick<TabProps, 'nodeId' | 'summary'>): boolean {
  const above = useProject(({ graph }) => {
    const node = findNode(graph, nodeId);
    return node?.kind === 'step' && node.input?.port === undefined ? node.input?.node : undefined;
  });
  const arriving = useSummary(above)?.fields ?? [];
  return (
    arriving.length > 0 && fields.length > arriving.length && arriving.every(({ name }, at) => name === fields[at].name)
  );
}

export function ReportTab({ summary, nodeId }: TabProps): ReactNode {
  const { settings, save } = useSettings(nodeId);
  const { report, problems, folding, toggle, openTo } = useReport(summary.handle, settings);
  const traced = useTraced(summary.handle);
  const addsColumns = useAddsColumns({ nodeId, summary });
  const [mark, setMark] = useState<MarkedCell>();

  if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
  if (!report) return <Waiting>Laying out the report…</Waiting>;
  if (!report.rowCount) {
    return (
      <EmptyState icon={ListX} title="No rows">
        Nothing comes out here. If there is a Filter above, try a wider one.
      </EmptyState>
    );
  }

  const pick = async (
    row: PlacedRow,
    column: number | undefined,
    cell: Required<MarkedCell['cell']>,
  ): Promise<void> => {
    const { handle, view, isFlat } = report;
    const path = await engine().values.cellPath(handle, view, row.address, column);
    const isWholeRow = isFlat && column === undefined;
    const text = column === undefined ? row.label : row.cells[column] || 'This empty cell';
    const picked = { handle, path, label: isWholeRow ? `Row ${(row.address[0] + 1).toLocaleString('en')}` : text };
    setMark({ traced: picked, folding: JSON.stringify(folding), cell: isWholeRow ? { row: cell.row } : cell });
    openLineage(picked);
  };
  const header = (column: ColumnLayout): ReactNode =>
    column.numeric && save ? (
      <FormatMenu column={column} formats={settings?.formats} onChange={(formats) => save({ formats })} />
    ) : undefined;
  const isMarked = mark && mark.traced === traced && mark.folding === JSON.stringify(folding);

  return (
    <>
      <ReportGrid
        label="Report"
        subject={nodeId}
        report={report}
        startsAtEnd={addsColumns && report.isFlat}
        toggle={toggle}
        header={header}
        onPick={pick}
        marked={isMarked ? mark.cell : undefined}
        className={traced && styles.snug}
      />
      <Footer hint="Click a figure to see where it comes from.">
        <Levels count={report.depth} open={folding.toggled.length ? undefined : report.open} onChange={openTo} />
      </Footer>
    </>
  );
}
