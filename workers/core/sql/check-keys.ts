import { showValue } from '../data/describe.ts';
import { keyOf } from '../data/keys.ts';
import { describeDangling, indexRows, keyValue } from '../data/links.ts';
import { warning, type Problem } from '../data/problem.ts';
import type { Table } from '../data/tables.ts';
import { hasKey, type SqlTable } from './layout.ts';

/**
 * Drops or marks the keys that the rows violate, each with a warning. A database that does not enforce its keys may
 * hold such rows, and declaring the keys anyway would make the whole load fail.
 */
export function loosenBrokenKeys(tables: SqlTable[], warn: (problem: Problem) => void): void {
  for (const table of tables) {
    const sources = (key: string[]): string[] =>
      table.columns.filter(({ name }) => key.includes(name)).map(({ source }) => source);
    const holds = (key: string[], mayBeNull: boolean): boolean => {
      const violation = keyViolation(table.source, sources(key), mayBeNull);
      const name = `"${sources(key).join('", "')}" of "${table.source.name}"`;
      if (violation) warn(warning(`The key ${name} ${violation}, so it is not declared, nor any foreign key to it.`));
      return !violation;
    };
    if (table.primaryKey.length && !holds(table.primaryKey, false)) table.primaryKey = [];
    table.uniqueKeys = table.uniqueKeys.filter((key) => holds(key, true));
  }
  for (const table of tables) {
    table.foreignKeys = table.foreignKeys.filter((key) => hasKey(key.references, key.referencedColumns));
    for (const key of table.foreignKeys) {
      const { from, to, columns, referencedColumns } = key.source;
      const index = indexRows(to, referencedColumns);
      const dangling = from.rows.filter((row) => {
        const value = keyValue(row, columns);
        return value !== null && !index.has(keyOf(value));
      });
      key.isBroken = dangling.length > 0;
      if (key.isBroken) warn(warning(`${describeDangling(key.source, dangling)} They are written as they are.`));
    }
  }
}

function keyViolation(table: Table, columns: string[], mayBeNull: boolean): string | undefined {
  const seen = new Set();
  for (const row of table.rows) {
    const value = keyValue(row, columns);
    if (value === null && mayBeNull) continue;
    if (value === null) return 'is empty in some rows';
    if (seen.size === seen.add(keyOf(value)).size) return `repeats ${showValue(value, 60)}`;
  }
  return undefined;
}
