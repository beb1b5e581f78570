import { dataError, warning } from '../../data/problem.ts';
import type { Tables } from '../../data/tables.ts';
import { loosenBrokenKeys } from '../../sql/check-keys.ts';
import { addConstraint, createTable, foreignKeyClause, keyClauses } from '../../sql/ddl.ts';
import { postgres } from '../../sql/dialects.ts';
import { layOut, type SqlTable } from '../../sql/layout.ts';
import { postgresLiteral } from '../../sql/postgres-values.ts';
import { quoteName, quoteNames } from '../../sql/quote.ts';
import type { WriteRequest } from '../format.ts';

const ROWS_PER_STATEMENT = 500;

/** One transaction. The keys come after the rows, so that tables may point at each other. */
export function writeSql(data: Tables, { warn }: WriteRequest): string {
  const tables = layOut(data, postgres, warn);
  loosenBrokenKeys(tables, warn);
  for (const table of tables) checkEscapedText(table, warn);
  const keys = tables.flatMap((table) => keyClauses(table).map((clause) => addConstraint(table, clause)));
  const foreignKeys = tables.flatMap((table) =>
    table.foreignKeys.map((key) => addConstraint(table, foreignKeyClause(key) + (key.isBroken ? ' NOT VALID' : ''))),
  );
  const parts = [
    "SET client_encoding = 'UTF8';\nBEGIN;",
    ...tables.map((table) => createTable(table, postgres)),
    ...tables.flatMap(inserts),
    [...keys, ...foreignKeys, 'COMMIT;\n'].join('\n'),
  ];
  return parts.join('\n\n');
}

function checkEscapedText(table: SqlTable, warn: WriteRequest['warn']): void {
  for (const { name, source, type } of table.columns) {
    if (type !== 'escapedJson') continue;
    const cause = `The column "${source}" of "${table.source.name}" has a character that PostgreSQL's text cannot hold`;
    if ([table.primaryKey, ...table.uniqueKeys].flat().includes(name)) {
      throw dataError(`${cause}, such as NUL, so it cannot be a key. Use a hash id instead.`);
    }
    warn(warning(`${cause}, such as NUL, so it is written as JSON.`));
  }
}

function inserts({ name, columns, source: { rows } }: SqlTable): string[] {
  const head = `INSERT INTO ${quoteName(name)} (${quoteNames(columns.map((column) => column.name))}) VALUES\n`;
  const statements: string[] = [];
  for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
    const lines = rows
      .slice(start, start + ROWS_PER_STATEMENT)
      .map((row) => `  (${columns.map(({ source, type }) => postgresLiteral(row[source], type)).join(', ')})`);
    statements.push(`${head}${lines.join(',\n')};`);
  }
  return statements;
}
