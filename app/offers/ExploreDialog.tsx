import { useState, type ReactNode } from 'react';
import { counted, type TableReach } from '../../workers/core/descriptions.ts';
import { Diagram } from '../diagram/Diagram.tsx';
import { useEngineQuery } from '../engine/query.ts';
import { useSummary } from '../engine/run-state.ts';
import { childrenOf, findNode, inputOf, removeNodes } from '../graph/index.ts';
import { addSteps } from '../project/actions.ts';
import type { OfferedData } from '../project/offer.ts';
import { editGraph, currentGraph, useProject } from '../project/store.ts';
import { linkedTables, pickTableConfig, mostLinkedFirst, useReach } from '../steps/forests/reach.ts';
import { SummariseDialog } from '../summarise/SummariseDialog.tsx';
import { Button, Dialog, Picker } from '../ui/index.ts';
import styles from './ExploreDialog.module.css';

/** The diagram of a database, and from there the rows of one table or a report on them. */
export default function ExploreDialog({
  sourceId,
  name,
  summary,
  onClose,
}: OfferedData & { onClose: () => void }): ReactNode {
  const tables = mostLinkedFirst(useReach(summary) ?? []);
  const { data: overview } = useEngineQuery((engine) => engine.tables.overview(summary.handle), [summary.handle]);
  const [chosen, choose] = useState<string>();
  const [rowsId, setRowsId] = useState<string>();
  const table: TableReach | undefined = tables.find((each) => each.name === chosen) ?? tables.at(0);
  if (table && rowsId !== undefined) return <Summarising rowsId={rowsId} name={table.name} onClose={onClose} />;

  const showRows = (): string | undefined =>
    table && addSteps(sourceId, [{ op: 'table', ...pickTableConfig(table) }], table.name);
  const footer = (
    <>
      <Button variant="quiet" className={styles.leave} onPress={onClose}>
        Just browse the tables
      </Button>
      <Button
        isDisabled={!table}
        onPress={() => {
          showRows();
          onClose();
        }}
      >
        Show its rows
      </Button>
      <Button variant="primary" isDisabled={!table} onPress={() => setRowsId(showRows())}>
        Summarise it…
      </Button>
    </>
  );
  return (
    <Dialog title={`Explore ${name}`} width={1040} onClose={onClose} footer={footer}>
      <div className={styles.diagram}>{overview && <Diagram overview={overview} name={name} onOpen={choose} />}</div>
      <div className={styles.choice}>
        <strong>Start from the table</strong>
        <Picker
          label="Table to start from"
          size="normal"
          value={table?.name}
          options={tables.map((each) => ({ id: each.name, label: each.name, note: counted(each.rows, 'row') }))}
          onChange={choose}
        />
        <p role="status">{table && inWords(table)}</p>
      </div>
    </Dialog>
  );
}

function inWords(table: TableReach): string {
  const linked = linkedTables(table);
  if (!linked.length) return `It has ${counted(table.rows, 'row')}, and points to no other table.`;
  return `It has ${counted(table.rows, 'row')}, with the fields of ${new Intl.ListFormat('en-GB').format(linked)}.`;
}

/** `rowsId` is the result that shows the table's rows. A report replaces it. */
function Summarising({ rowsId, name, onClose }: { rowsId: string; name: string; onClose: () => void }): ReactNode {
  const tableId = useProject(({ graph }) => {
    const result = findNode(graph, rowsId);
    return result && inputOf(result)?.node;
  });
  const summary = useSummary(tableId);
  if (tableId === undefined || !summary) return null;
  const close = (): void => {
    onClose();
    const hasReport = childrenOf(currentGraph(), tableId).length > 1;
    if (hasReport) editGraph((graph) => removeNodes(graph, [rowsId]), { history: false });
  };
  return <SummariseDialog sourceId={tableId} name={name} summary={summary} onClose={close} />;
}
