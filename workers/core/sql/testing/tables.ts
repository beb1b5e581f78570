import { recordMaker } from '../../data/record.ts';
import type { Relation, Table, Tables } from '../../data/tables.ts';
import type { Value } from '../../data/value.ts';

/** The first column is the primary key, unless another is given. */
export function tableOf(name: string, columns: string[], rows: Value[][], primaryKey = columns.slice(0, 1)): Table {
  return { name, columns, primaryKey, isJoinTable: false, rows: rows.map(recordMaker(columns)) };
}

export function key(
  table: string,
  columns: string | string[],
  references: string,
  to: string | string[] = 'id',
): Relation {
  return { table, columns: [columns].flat(), references, referencedColumns: [to].flat() };
}

export function database(tables: Table[], ...relations: Relation[]): Tables {
  return { tables, relations, conflicts: [] };
}

const LONG = 'längerer_Name_'.repeat(6);

/** Everything that trips a writer of SQL. */
export const awkward = database(
  [
    tableOf(
      'order',
      ['select', 'Id', 'id', 'say "hi"', "it's", '__proto__', '2024', 'xmin'],
      [
        [2, 'A', 'a', "'); DROP TABLE x; --", 'back\\slash\r\n', true, 1.5, 9007199254740993n],
        [1, 'B', 'b', '', '\uFEFF😀', false, 3000000000, -5],
      ],
    ),
    tableOf(
      'Order',
      ['id', 'mixed', 'json', 'wide'],
      [
        [1, '1', { a: [1, null, 12345678901234567890n] }, 10n ** 30n],
        [2, 1, 'text', 1],
        [3, null, null, null],
      ],
    ),
    tableOf(`${LONG}1`, [`${LONG}a`, `${LONG}b`], [['x', 2]]),
    tableOf(`${LONG}2`, ['id', 'long'], [[1, 'x']]),
    tableOf('hen', ['id', 'egg'], [[1, 7]]),
    tableOf('egg', ['id', 'hen'], [[7, 1]]),
  ],
  key(`${LONG}1`, `${LONG}b`, 'order', 'select'),
  key(`${LONG}2`, 'long', `${LONG}1`, `${LONG}a`),
  key('hen', 'egg', 'egg'),
  key('egg', 'hen', 'hen'),
);
