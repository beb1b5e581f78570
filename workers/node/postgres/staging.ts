import type { Problem } from '../../core/data/problem.ts';
import { stringifyJson } from '../../core/data/stringify-json.ts';
import type { Tables } from '../../core/data/tables.ts';
import { loosenBrokenKeys } from '../../core/sql/check-keys.ts';
import { contentsOf, typeFor } from '../../core/sql/column-type.ts';
import { postgres } from '../../core/sql/dialects.ts';
import { layOut, shareTypes, type SqlColumn, type SqlTable } from '../../core/sql/layout.ts';
import { onProgress } from '../terminal.ts';
import type { Session } from './session.ts';

const ROWS_PER_STATEMENT = 5000;

/** A row must fit in a page of 8 kB, and the server moves out only values of over 24 bytes. */
const COLUMNS_PER_PART = 250;

/**
 * A table whose rows are staged in temporary ones, each with `place` (the row number) and then some of the values as
 * JSON text in `c0`, `c1`, …
 */
export interface Staged extends SqlTable {
  /** What the names of its temporary tables start with. */
  stage: string;
  rowCount: number;
}

/** The temporary table that has this column. */
export const partWith = ({ stage }: Staged, column: number): string =>
  `${stage}_${Math.floor(column / COLUMNS_PER_PART)}`;

/** The numbers of the columns in each temporary table. */
function partsOf(table: Staged): Map<string, number[]> {
  const parts = new Map<string, number[]>();
  table.columns.forEach((_, c) => parts.set(partWith(table, c), [...(parts.get(partWith(table, c)) ?? []), c]));
  return parts;
}

/** The SQL after FROM for the whole rows. */
export function stagedRows(table: Staged): string {
  return [...partsOf(table).keys()].reduce((joined, part) => `${joined} JOIN ${part} USING (place)`);
}

async function addRows(session: Session, table: Staged, { rows }: Tables['tables'][number]): Promise<void> {
  const parts = partsOf(table);
  for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
    const some = rows.slice(start, start + ROWS_PER_STATEMENT);
    const valuesOf = (column: SqlColumn): (string | null)[] =>
      some.map(({ [column.source]: value }) => {
        column.contents |= contentsOf(value);
        return value === null ? null : stringifyJson(value);
      });
    for (const [part, columns] of parts) {
      const lists = columns.map((_, i) => `$${i + 2}::text[]`);
      const names = columns.map((c) => `c${c}`).join();
      await session.rows(
        `INSERT INTO ${part} SELECT $1::bigint + n, ${names} FROM unnest(${lists.join()}) WITH ORDINALITY AS batch(${names}, n)`,
        [table.rowCount, ...columns.map((c) => valuesOf(table.columns[c]))],
      );
    }
    table.rowCount += some.length;
    onProgress?.({ label: `Sending ${table.name}`, done: table.rowCount });
  }
}

function resolveTypes(tables: Staged[]): void {
  for (const column of tables.flatMap(({ columns }) => columns)) column.type = typeFor(column.contents);
  const columnOf = ({ columns }: SqlTable, name: string): SqlColumn =>
    columns.find((column) => column.name === name) as SqlColumn;
  shareTypes(
    tables.flatMap((table) =>
      table.foreignKeys.flatMap(({ columns, references, referencedColumns }) =>
        columns.map((name, i): [SqlColumn, SqlColumn] => [
          columnOf(table, name),
          columnOf(references, referencedColumns[i]),
        ]),
      ),
    ),
  );
}

/** Sends all the rows to the server, which holds them until the types of whole columns are known. */
export async function stage(
  session: Session,
  source: Tables | AsyncIterable<Tables>,
  warn: (problem: Problem) => void,
): Promise<Staged[]> {
  let tables: Staged[] | undefined;
  for await (const batch of 'tables' in source ? [source] : source) {
    if (!tables) {
      const laidOut = layOut(batch, postgres, warn);
      // Batches come from a mapping, whose keys are always valid.
      if (batch === source) loosenBrokenKeys(laidOut, warn);
      tables = laidOut.map((table, t) => Object.assign(table, { stage: `pg_temp.espalier_${t}`, rowCount: 0 }));
      for (const [part, columns] of tables.flatMap((table) => [...partsOf(table)])) {
        await session.rows(`CREATE TABLE ${part} (place bigint, ${columns.map((c) => `c${c} text`).join()})`);
      }
    }
    for (const [t, table] of tables.entries()) await addRows(session, table, batch.tables[t]);
  }
  resolveTypes(tables ?? []);
  return tables ?? [];
}
