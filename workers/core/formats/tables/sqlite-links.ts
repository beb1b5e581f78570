import type { Database } from 'sql.js';
import { counted, showValue } from '../../data/describe.ts';
import { keyOf, type Key } from '../../data/keys.ts';
import { note, type Problem } from '../../data/problem.ts';
import type { Relation, Table, Tables } from '../../data/tables.ts';
import type { Value, ValueRecord } from '../../data/value.ts';
import { quoteName } from '../../sql/quote.ts';
import { selectValues } from './sqlite-rows.ts';

// SQLite compares a foreign key by the collation and the type of the column that it points to, so "AB" may point to
// "ab", and "1" to 1. The engine links only equal values.

/** For the keys that SQLite matches though they differ, the key that each points to. */
export type Spellings = Map<Key, Key>;

/** `relation` has the names in the file. */
export function spellingsOf(db: Database, { table, columns, references, referencedColumns }: Relation): Spellings {
  const own = columns.map((name) => `child.${quoteName(name)}`);
  const theirs = referencedColumns.map((name) => `parent.${quoteName(name)}`);
  // The left side gives the collation, and a unary plus takes away a column's type.
  const matches = own.map((column, i) => `${theirs[i]} = +${column}`).join(' AND ');
  const differs = own.map((column, i) => `+${theirs[i]} <> +${column} COLLATE BINARY`).join(' OR ');
  try {
    const pairs = selectValues(
      db,
      `SELECT DISTINCT ${[...own, ...theirs].map((column) => `${column} COLLATE BINARY`).join()}
       FROM ${quoteName(table)} AS child JOIN ${quoteName(references)} AS parent ON ${matches} WHERE ${differs}`,
    );
    return new Map(pairs.map((pair) => [keyOf(pair.slice(0, own.length)), keyOf(pair.slice(own.length))]));
  } catch {
    // The collation belongs to the program that made the file, so only equal values are known to match.
    return new Map();
  }
}

interface Link {
  relation: Relation;
  pairs: [child: ValueRecord, parent: ValueRecord][];
}

function linkRows({ tables }: Tables, relation: Relation, spellings?: Spellings): Link {
  const rowsOf = (name: string): ValueRecord[] => (tables.find((table) => table.name === name) as Table).rows;
  const valuesOf = (row: ValueRecord, columns: string[]): Value[] => columns.map((column) => row[column]);
  const parents = new Map(
    rowsOf(relation.references).map((row) => [keyOf(valuesOf(row, relation.referencedColumns)), row]),
  );
  const pairs: Link['pairs'] = [];
  for (const row of rowsOf(relation.table)) {
    const values = valuesOf(row, relation.columns);
    const key = keyOf(values);
    const parent = !values.includes(null) && (parents.get(key) ?? parents.get(spellings?.get(key) ?? null));
    if (parent) pairs.push([row, parent]);
  }
  return { relation, pairs };
}

/** Spells each foreign key as the row that it points to does. */
export function respellKeys(data: Tables, spellings: Map<Relation, Spellings>, warn: (problem: Problem) => void): void {
  if (![...spellings.values()].some(({ size }) => size)) return;
  const links = data.relations.map((relation) => linkRows(data, relation, spellings.get(relation)));
  const changes = new Map<Relation, { rows: Set<ValueRecord>; example: string }>();
  // A key that is respelt may be pointed to in turn, and no chain is longer than all the relations.
  for (let round = 0, isSettled = false; !isSettled && round < links.length; round++) {
    isSettled = true;
    for (const { relation, pairs } of links) {
      for (const [i, column] of relation.columns.entries()) {
        for (const [child, parent] of pairs) {
          const value = parent[relation.referencedColumns[i]];
          if (keyOf(child[column]) === keyOf(value)) continue;
          if (!changes.has(relation))
            changes.set(relation, { rows: new Set(), example: `${showValue(child[column])} as ${showValue(value)}` });
          changes.get(relation)?.rows.add(child);
          child[column] = value;
          isSettled = false;
        }
      }
    }
  }
  for (const [{ table, columns, references }, { rows, example }] of changes) {
    warn(
      note(
        `In ${counted(rows.size, 'row')} of "${table}", the key "${columns.join('", "')}" is read as "${references}" ` +
          `spells it, such as ${example}. SQLite takes the two for the same.`,
      ),
    );
  }
}
