import { warning, type Problem } from '../../core/data/problem.ts';
import type { ValueRecord } from '../../core/data/value.ts';
import { quoteName } from '../../core/sql/quote.ts';
import type { StoredColumn, StoredTable } from './catalog.ts';
import type { Session } from './session.ts';

// PostgreSQL's numbers may be NaN or infinite. The engine has no such values, and reads them as null.

export const mayHoldNonNumbers = ({ type }: StoredColumn): boolean => /^(float[48]|numeric)$/.test(type);

const readAsEmpty = (table: string, column: string, value: unknown): Problem =>
  warning(`The column "${column}" of "${table}" has ${value}, which is read as empty.`);

/** In JSON they are text. */
export function clearNonNumbers(table: StoredTable, rows: ValueRecord[], warn: (problem: Problem) => void): void {
  for (const { name } of table.columns.filter(mayHoldNonNumbers)) {
    const odd = rows.filter((row) => typeof row[name] === 'string');
    if (odd.length) warn(readAsEmpty(table.name, name, odd[0][name]));
    for (const row of odd) row[name] = null;
  }
}

/** SQL to put around a column, which makes them null. Shards cannot run it, so it is used only where it is needed. */
export const WITHOUT_NON_NUMBERS = ['nullif(nullif(nullif(', ", 'NaN'), 'Infinity'), '-Infinity')"] as const;

/** Which of these columns have any. It reads the table through. */
export async function findNonNumbers(
  session: Session,
  table: string,
  columns: string[],
  warn: (problem: Problem) => void,
): Promise<string[]> {
  if (!columns.length) return [];
  const isOdd = (name: string): string => `${quoteName(name)} IN ('NaN', 'Infinity', '-Infinity')`;
  const examples = columns.map((name) => `(max(${quoteName(name)}) FILTER (WHERE ${isOdd(name)}))::text`);
  const [{ found }] = await session.rows<{ found: (string | null)[] }>(
    `SELECT ARRAY[${examples.join()}] AS found FROM ${quoteName(table)} WHERE ${columns.map(isOdd).join(' OR ')}`,
  );
  columns.forEach((name, i) => found[i] && warn(readAsEmpty(table, name, found[i])));
  return columns.filter((_, i) => found[i]);
}
