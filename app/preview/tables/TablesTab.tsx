import { ArrowLeft, ChevronDown, Table2 } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { counted, type TableOutline } from '../../../workers/core/descriptions.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { findNode } from '../../graph/index.ts';
import { tableNameOf } from '../../mapping/nodes.ts';
import { currentGraph } from '../../project/store.ts';
import { Button, classes, EmptyState, Notice, Picker, Waiting } from '../../ui/index.ts';
import { closeLineage } from '../lineage-state.ts';
import type { TabProps } from '../tab.ts';
import { ProofNotice } from './Proof.tsx';
import { goBack, showTable, useShownTable } from './store.ts';
import { TableGrid } from './TableGrid.tsx';
import styles from './tables.module.css';

const MOST_CHIPS = 9;

export function TablesTab({ summary, nodeId }: TabProps): ReactNode {
  const { handle } = summary;
  const { data, problems } = useEngineQuery(
    async (engine) => ({ handle, tables: await engine.tables.list(handle) }),
    [handle],
  );
  const { at, trail } = useShownTable();
  useTableOfSelection(nodeId);

  if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
  if (!data) return <Waiting>Listing the tables…</Waiting>;
  const table = data.tables.find(({ name }) => name === at?.table) ?? firstToShow(data.tables);
  if (!table) {
    return (
      <EmptyState icon={Table2} title="No tables">
        The steps above give none. Check what reaches them.
      </EmptyState>
    );
  }
  return (
    <>
      <ProofNotice summary={summary} nodeId={nodeId} />
      <TableChips tables={data.tables} current={table} />
      <TableGrid handle={data.handle} table={table} reached={at?.table === table.name ? at : undefined} />
      <div className={styles.footer}>
        {trail.length > 0 && (
          <Button size="small" icon={ArrowLeft} onPress={goBack}>
            Back to {trail.at(-1)?.table}
          </Button>
        )}
        <span>
          {counted(table.rowCount, 'row')}
          {table.rowCount > 0 && !trail.length && '. Click one to see where it came from.'}
        </span>
      </div>
    </>
  );
}

/** Skips a document's one-row wrapper table, which says little about the data. */
function firstToShow(tables: TableOutline[]): TableOutline | undefined {
  return tables.find(({ rowCount, isJoinTable }) => rowCount > 1 && !isJoinTable) ?? tables.at(0);
}

/** Selecting the node of a table shows that table. */
function useTableOfSelection(nodeId: string): void {
  const show = useEffectEvent(() => {
    const node = findNode(currentGraph(), nodeId);
    if (node?.kind === 'part' || (node?.kind === 'step' && node.type === 'tablemap')) showTable(tableNameOf(node));
  });
  useEffect(() => {
    if (useShownTable.getState().selected === nodeId) return;
    useShownTable.setState({ selected: nodeId });
    show();
  }, [nodeId]);
}

function TableChips({ tables, current }: { tables: TableOutline[]; current: TableOutline }): ReactNode {
  const sorted = tables.toSorted((a, b) => Number(a.isJoinTable) - Number(b.isJoinTable));
  const shown =
    sorted.length > MOST_CHIPS ? sorted.filter((table, i) => i < MOST_CHIPS - 2 || table === current) : sorted;
  const choose = (name: string): void => {
    closeLineage();
    showTable(name);
  };
  return (
    <div role="group" aria-label="Tables" className={styles.chips}>
      {shown.map((table) => (
        <Button
          key={table.name}
          size="small"
          variant={table === current ? 'primary' : 'plain'}
          aria-pressed={table === current}
          className={classes(styles.chip, table.isJoinTable && styles.join)}
          onPress={() => choose(table.name)}
        >
          <span>{table.name}</span>
        </Button>
      ))}
      {shown.length < sorted.length && (
        <Picker
          label="All tables"
          options={sorted.map(({ name, rowCount }) => ({ id: name, label: name, note: counted(rowCount, 'row') }))}
          value={current.name}
          onChange={choose}
          trigger={
            <Button size="small" variant="quiet">
              {sorted.length - shown.length} more <ChevronDown size={13} aria-hidden />
            </Button>
          }
        />
      )}
    </div>
  );
}
