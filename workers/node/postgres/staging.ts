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

/**
 * A table whose rows are staged in a temporary one: `place` (the row number), then each value as JSON text in `c0`,
 * `c1`, …
 */
export interface Staged extends SqlTable {
  stage: string;
  rowCount: number;
}

async function addRows(session: Session, table: Staged, { rows }: Tables['tables'][number]): Promise<void> {
  const lists = table.columns.map((_, c) => `$${c + 2}::text[]`);
  const names = table.columns.map((_, c) => `c${c}`).join();
  const insert = `INSERT INTO ${table.stage} SELECT $1::bigint + n, ${names}
    FROM unnest(${lists.join()}) WITH ORDINALITY AS batch(${names}, n)`;
  for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
    const some = rows.slice(start, start + ROWS_PER_STATEMENT);
    const values = table.columns.map((column) =>
      some.map(({ [column.source]: value }) => {
        column.contents |= contentsOf(value);
        return value === null ? null : stringifyJson(value);
      }),
    );
    await session.rows(insert, [table.rowCount, ...values]);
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
      for (const { stage, columns } of tables) {
        await session.rows(`CREATE TABLE ${stage} (place bigint, ${columns.map((_, c) => `c${c} text`).join()})`);
      }
    }
    for (const [t, table] of tables.entries()) await addRows(session, table, batch.tables[t]);
  }
  resolveTypes(tables ?? []);
  return tables ?? [];
}
