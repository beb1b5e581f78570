import { nameAllocator, uniqueNames } from '../../data/names.ts';
import type { InputType } from '../../data/types/input-types.ts';
import { identifier } from './dialect.ts';
import { column, INDENT, named, OUTDENT, sql, type Sql } from './fragment.ts';
import type { Query } from './query.ts';
import type { SqlRelation } from './relation.ts';
import { NULL, scalar, type SqlRows, type SqlValue } from './sql-value.ts';

export interface InputColumn {
  name: string;
  /** `empty`: known to hold nothing but nulls. */
  type: InputType | 'empty';
  /** Its name in the table, if the caller knows it. */
  storedAs?: string;
  /** SQL to put before and after it, which makes it a column of that type. */
  around?: readonly [string, string];
}

/** The table that stands for an input. */
export interface InputTable {
  columns: readonly InputColumn[];
  /** Whether it has no other columns. */
  isComplete: boolean;
  /** Whether its rows have no address. */
  isView?: boolean;
}

function columnValue({ dialect }: Query, type: InputType, value: Sql): SqlValue {
  if (typeof type === 'object') return { kind: 'json', type, sql: sql`nullif(${value}::${dialect.nested}, 'null')` };
  if (type === 'mixed') return { kind: 'json', type: 'anything', sql: sql`to_json(${value})` };
  if (type !== 'time') return scalar(type === 'bigInteger' ? 'integer' : type, value);
  return {
    ...scalar('text', sql`regexp_replace(${value}::text, '^(.{10}) ', ${dialect.quoteText('\\1T')})`),
    day: dialect.dayOf(value),
  };
}

/** The rows of an input's table. Each call gives a relation of its own, so that a table can be joined to itself. */
export function tableRows(query: Query, name: string, storedAs: string, table: InputTable): SqlRows {
  const { dialect } = query;
  const spellings = new Map<Sql, () => string>();
  const used = new Set<string>();
  const sqlValueOf = ({ name, type, around }: InputColumn, stored: string): SqlValue => {
    if (type === 'empty') return NULL;
    const value = column(name);
    spellings.set(value, () => identifier(stored));
    return columnValue(query, type, around ? named(name, sql`${around[0]}${value}${around[1]}`) : value);
  };
  const storedNames = uniqueNames(
    table.columns.map((input) => input.name),
    dialect.columnNames,
  );
  const fields = new Map(
    table.columns.map((input, i) => [input.name, sqlValueOf(input, input.storedAs ?? storedNames[i])]),
  );
  const others = new Map<string, SqlValue>();
  const other = (name: string): SqlValue => {
    if (!others.has(name))
      others.set(name, sqlValueOf({ name, type: 'unknown' }, uniqueNames([name], dialect.columnNames)[0]));
    return others.get(name) as SqlValue;
  };

  const place = column('row_no');
  const address = table.isView ? undefined : dialect.rowAddress;
  const counter = nameAllocator({ fold: (text) => text.toLowerCase(), taken: storedNames })('row_no');
  let numbered: string | undefined;
  const relation: SqlRelation = {
    get name() {
      return numbered ?? identifier(storedAs);
    },
    provides: (value) => value === place || spellings.has(value),
    column(value) {
      if (value === place && !address) numbered ??= query.name(name, 'numbered');
      if (value === place) return address ?? counter;
      const spelling = (spellings.get(value) as () => string)();
      used.add(spelling);
      return spelling;
    },
    sources: () => [],
    define(readers) {
      if (!numbered) return undefined;
      // Only DuckDB promises to read rows in the same order twice.
      const hint = readers > 1 && !dialect.rowAddress ? 'NOT MATERIALIZED ' : '';
      const columns = [...used, `row_number() OVER () AS ${counter}`].join(', ');
      return `${numbered} AS ${hint}(${INDENT}\nSELECT ${columns}\nFROM ${identifier(storedAs)}${OUTDENT}\n)`;
    },
  };
  const item: SqlValue = { kind: 'record', fields, other: table.isComplete ? undefined : other };
  const order = [{ sql: place, isPlace: true }];
  return { kind: 'rows', name, relation, links: [], item, order, isSorted: false, within: [] };
}
