import { nameAllocator } from '../../data/names.ts';
import { column, INDENT, nameOf, OUTDENT, sql, type Sql } from './fragment.ts';
import { toJson } from './json.ts';
import { plainName, UnsupportedSqlError, type Query } from './query.ts';
import { columnsOf, recordOfColumns } from './records.ts';
import type { SqlRelation } from './relation.ts';
import { rank } from './rows.ts';
import { unify } from './scalars.ts';
import { isNull, NULL, scalar, type ScalarType, type SqlRows, type SqlValue } from './sql-value.ts';

/** A UNION ALL. Like a SELECT, it has only the columns that later ones turn out to read. */
class Union implements SqlRelation {
  private readonly columns = new Map<Sql, { name: string; texts: string[] }>();
  private readonly columnName = nameAllocator();

  /** `cells` has, for each of its columns, the value in each part. */
  constructor(
    readonly name: string,
    private readonly parts: readonly SqlRelation[],
    private readonly cells: ReadonlyMap<Sql, readonly Sql[]>,
  ) {}

  provides(value: Sql): boolean {
    return this.cells.has(value);
  }

  column(value: Sql): string {
    const known = this.columns.get(value) ?? {
      name: this.columnName(plainName(nameOf(value) ?? '') || 'value'),
      texts: (this.cells.get(value) ?? []).map((cell, at) =>
        typeof cell === 'string' ? cell : `part.${this.parts[at].column(cell)}`,
      ),
    };
    this.columns.set(value, known);
    return known.name;
  }

  sources(): SqlRelation[] {
    return [...this.parts];
  }

  define(): string {
    const selects = this.parts.map((part, at) => {
      const columns = [...this.columns.values()].map(({ name, texts }) => `${texts[at]} AS ${name}`);
      return `SELECT ${columns.join(', ') || '1 AS one'}\nFROM ${part.name} AS part`;
    });
    return `${this.name} AS (${INDENT}\n${selects.join('\nUNION ALL\n')}${OUTDENT}\n)`;
  }
}

const NULLS: Partial<Record<ScalarType, string>> = {
  boolean: 'NULL::boolean',
  integer: 'NULL::integer',
  number: 'NULL::float8',
  text: 'NULL::text',
};

/** One column of each part in one SQL type, and what it is in the union. */
function unionColumn(query: Query, name: string, values: readonly SqlValue[]): { cells: Sql[]; value: SqlValue } {
  const given = values.filter((value) => !isNull(value));
  if (!given.length) return { cells: [], value: NULL };
  const same = unify(values);
  if (same) {
    const cells = same.values.map((cell, at) =>
      isNull(values[at]) ? (NULLS[same.type] ?? 'NULL') : same.type === 'text' ? sql`${cell}::text` : cell,
    );
    return { cells, value: scalar(same.type, column(name), same.type === 'number') };
  }
  const [first] = given;
  const isNested = first.kind === 'json' && typeof first.type === 'object' && given.length === 1;
  const cells = values.map((value) =>
    isNull(value) ? `NULL::${isNested ? query.dialect.nested : 'json'}` : isNested ? first.sql : toJson(query, value),
  );
  return { cells, value: { kind: 'json', type: isNested ? first.type : 'anything', sql: column(name) } };
}

/** These lists of records, one after another, each with every column. */
export function unionOf(query: Query, lists: readonly SqlRows[], step: string): SqlRows {
  if (lists.some(({ links, when }) => links.length || when)) throw new UnsupportedSqlError(`${step} inside a group`);
  const tables = lists.map(({ item }) => columnsOf(item, step));
  const ranked = lists.map((rows) => rank(query, rows));
  const [part, place] = [column('part_no'), column('row_no')];
  const cells = new Map<Sql, Sql[]>([
    [part, lists.map((_, at) => String(at))],
    [place, ranked.map((each) => each.place)],
  ]);
  const columns = [...new Set(tables.flatMap((table) => [...table.keys()]))].map((name) => {
    const made = unionColumn(
      query,
      name,
      tables.map((table) => table.get(name) ?? NULL),
    );
    if ('sql' in made.value && !isNull(made.value)) cells.set(made.value.sql, made.cells);
    return [name, made.value] as const;
  });
  const [{ name }] = lists;
  const union = new Union(
    query.name(name, 'union'),
    ranked.map((each) => each.ranked.relation),
    cells,
  );
  const order = [part, place].map((term) => ({ sql: term, isPlace: true }));
  return {
    kind: 'rows',
    name,
    relation: union,
    links: [],
    item: recordOfColumns(columns),
    order,
    isSorted: lists.some(({ isSorted }) => isSorted),
    within: [],
  };
}
