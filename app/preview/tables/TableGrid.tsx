import { ArrowUpRight, KeyRound } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { ShownCell, ShownColumn, TableOutline } from '../../../workers/core/descriptions.ts';
import type { Handle } from '../../../workers/web/protocol.ts';
import { engine } from '../../engine/client.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { columnWidth, Grid, type GridColumn } from '../../grid/index.ts';
import { Waiting } from '../../ui/index.ts';
import { closeLineage, openLineage, useTraced } from '../lineage-state.ts';
import { followLink, type TablePosition } from './store.ts';
import styles from './tables.module.css';

function gridColumn({ name, characters, isNumeric, isKey, references }: ShownColumn): GridColumn {
  const header = (
    <span className={styles.heading} title={references === undefined ? name : `${name}: points to ${references}`}>
      {isKey && <KeyRound size={11} aria-label="id" />}
      <span>{name}</span>
      {references !== undefined && <ArrowUpRight size={12} aria-label={`points to ${references}`} />}
    </span>
  );
  const marks = Number(isKey) + Number(references !== undefined);
  const width = columnWidth(Math.max(characters + 1, name.length * 0.9 + marks * 2));
  return { title: name, header, width, ...(isNumeric && { align: 'end' }) };
}

function Cell({ text, look, row }: ShownCell): ReactNode {
  if (row !== undefined) return <span className={styles.link}>{text}</span>;
  return look ? <span className={styles[look]}>{look === 'null' ? '–' : text}</span> : <span title={text}>{text}</span>;
}

/** A foreign key leads to its row, and any other cell to the items that made the row. */
export function TableGrid({
  handle,
  table,
  reached,
}: {
  handle: Handle;
  table: TableOutline;
  reached?: TablePosition;
}): ReactNode {
  const { data } = useEngineQuery(
    async (worker) => ({ handle, table, columns: await worker.tables.columns(handle, table.name) }),
    [handle, table],
  );
  const columns = useMemo(() => data?.columns.map(gridColumn) ?? [], [data]);
  const traced = useTraced(handle)?.path;
  const isReached = reached?.row !== undefined && reached.table === data?.table.name;
  const reveal = useMemo(() => (isReached ? { row: reached.row as number } : undefined), [isReached, reached]);
  if (!data) return <Waiting>Fetching the rows…</Waiting>;

  const { name, rowCount } = data.table;
  const activate = (cells: ShownCell[], column: number, row: number): void => {
    const { references } = data.columns[column];
    if (references === undefined || cells[column].row === undefined) {
      return openLineage({ handle: data.handle, path: [name, row], label: `Row ${row + 1} of ${name}` });
    }
    closeLineage();
    followLink({ table: name, row }, { table: references, row: cells[column].row });
  };
  return (
    <Grid<ShownCell[]>
      key={name}
      label={`Rows of ${name}`}
      dataKey={`${data.handle} ${name}`}
      rowCount={rowCount}
      columns={columns}
      fetchRows={(from, to) => engine().tables.rows(data.handle, name, from, to)}
      renderCell={(cells, column) => <Cell {...cells[column]} />}
      onActivate={activate}
      marked={traced?.[0] === name ? { row: traced[1] as number } : reveal}
      reveal={reveal}
    />
  );
}
