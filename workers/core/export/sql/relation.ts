import { nameAllocator } from '../../data/names.ts';
import { INDENT, isOperation, nameOf, OUTDENT, type Compound, type Join, type Sql } from './fragment.ts';
import { plainName, UnsupportedSqlError, type Query } from './query.ts';

/** Functions that repeat their argument can make a formula's SQL grow exponentially. */
const MAX_FRAGMENT_LENGTH = 200_000;

const OPENS = /(\(|, |\n|WHEN |THEN |ELSE |BY )$/;
const CLOSES = /^(\)|,|\0|\n| THEN| ELSE| END| WHEN)/;

export interface SqlRelation {
  /** Its name in a FROM clause. It is settled once all its columns have been asked for. */
  readonly name: string;
  /** Whether it holds this as a column. */
  provides(value: Sql): boolean;
  /** The name of the column that holds this value, which is added if need be. */
  column(value: Sql): string;
  /** The relations that it reads. */
  sources(): SqlRelation[];
  /** Its entry in the WITH clause, if it needs one. */
  define(readers: number): string | undefined;
}

export interface Clauses {
  /** Absent for a SELECT of one row. */
  from?: SqlRelation;
  /** What is computed here once, and read as a column from here on. */
  computes?: readonly Sql[];
  /** A join that gives a row for each match, where the others find at most one. */
  expands?: { join: Join; keepEmpty: boolean };
  /** A further join, spelt out. */
  lateral?: Sql;
  where?: Sql;
  groupBy?: readonly Sql[];
  /** Whether `from` holds finer groups, whose aggregates are combined. */
  rollsUp?: boolean;
  /** ORDER BY and LIMIT. */
  tail?: Sql;
  /** Whether it numbers rows, which must then happen once for all its readers. */
  ranks?: boolean;
}

/** One SELECT of the query. It has only the columns and joins that later ones turn out to read. */
export class Select implements SqlRelation {
  private readonly columns = new Map<string, string>();
  private readonly joins = new Map<Join, { alias: string; conditions: string[] }>();
  private readonly columnName = nameAllocator();
  private readonly aliasName = nameAllocator();
  private alias = '';
  private readAlready?: { lateral?: string; conditions: string[] };

  constructor(
    private readonly query: Query,
    readonly name: string,
    readonly clauses: Clauses,
  ) {}

  provides(value: Sql): boolean {
    const { from, computes, expands, groupBy } = this.clauses;
    if (typeof value === 'string') return false;
    if (value.kind === 'joined' && (value.join === expands?.join || this.isOwnRow(value.join))) return true;
    if (groupBy) return groupBy.includes(value);
    return Boolean(computes?.includes(value) || from?.provides(value));
  }

  column(value: Sql): string {
    this.readClauses();
    const isOwn = typeof value !== 'string' && value.kind === 'joined' && this.isOwnRow(value.join);
    const text = this.read(isOwn ? value.value : value);
    const name = this.columns.get(text) ?? this.columnName(plainName(nameOf(value) ?? '') || 'value');
    this.columns.set(text, name);
    return name;
  }

  sources(): SqlRelation[] {
    this.readClauses();
    const { from } = this.clauses;
    return [...(from ? [from] : []), ...[...this.joins.keys()].map(({ target }) => target)];
  }

  define(readers: number): string {
    const { groupBy, tail, ranks } = this.clauses;
    // A stored copy of all the rows would keep a sharded database from grouping them where they are.
    const hint = readers > 1 && !groupBy && !tail && !ranks ? 'NOT MATERIALIZED ' : '';
    return `${this.name} AS ${hint}(${INDENT}\n${this.print()}${OUTDENT}\n)`;
  }

  print(): string {
    const { lateral, conditions } = this.readClauses();
    const columns = [...this.columns].map(([text, name]) =>
      /^\w+\.(\w+)$/.exec(text)?.[1] === name ? text : `${text} AS ${name}`,
    );
    const line = columns.join(', ') || (this.clauses.groupBy ? 'count(*)' : '1 AS one');
    const isShort = columns.length < 2 || (line.length < 90 && !line.includes('\n'));
    const select = isShort ? `SELECT ${line}` : `SELECT${INDENT}\n${columns.join(',\n')}${OUTDENT}`;
    return [select, ...this.printSources(), ...(lateral ? [lateral] : []), ...conditions].join('\n');
  }

  /** Whether the join leads from one of these groups to itself. */
  private isOwnRow({ target, links, when }: Join): boolean {
    return target === this && !!this.clauses.groupBy && !when && links.every(({ inner, outer }) => inner === outer);
  }

  /** Reads the clauses, the first time that anything is asked of this SELECT. */
  private readClauses(): { lateral?: string; conditions: string[] } {
    if (this.readAlready) return this.readAlready;
    const { from, expands, lateral, where, groupBy = [], tail } = this.clauses;
    const conditions: string[] = [];
    this.readAlready = { conditions };
    if (from) this.alias = this.aliasFor(from);
    if (lateral) this.readAlready.lateral = this.read(lateral);
    if (expands) this.join(expands.join);
    if (where) conditions.push(`WHERE ${this.read(where)}`);
    for (const key of groupBy) this.column(key);
    const terms = [...this.columns.keys()].map((key, i) => (/^[a-z]\w*\.(\w+|"[^"]*")$/.test(key) ? key : i + 1));
    if (terms.length) conditions.push(`GROUP BY ${terms.join(', ')}`);
    if (tail) conditions.push(this.read(tail));
    return this.readAlready;
  }

  private read(value: Sql): string {
    if (typeof value === 'string') return value;
    const { from, rollsUp } = this.clauses;
    if (from?.provides(value)) return `${this.alias}.${from.column(value)}`;
    if (value.kind === 'joined') return `${this.join(value.join)}.${value.join.target.column(value.value)}`;
    if (value.kind === 'compound') return this.spell(value);
    return this.read(
      from && rollsUp && value.combine ? value.combine(`${this.alias}.${from.column(value)}`) : value.call,
    );
  }

  private spell({ parts, isColumn, name }: Compound): string {
    if (isColumn) throw new UnsupportedSqlError(`the use of "${name}" this far from its table`);
    let text = '';
    parts.forEach((part, i) => {
      const spelt = this.read(part);
      const next = parts[i + 1];
      const standsFree =
        parts.length === 1 || (OPENS.test(text.slice(-6)) && typeof next === 'string' && CLOSES.test(next));
      text += isOperation(part) && !standsFree && !/^\w+\.\w+$/.test(spelt) ? `(${spelt})` : spelt;
      if (text.length > MAX_FRAGMENT_LENGTH) throw new UnsupportedSqlError('formulas nested this deeply');
    });
    return text;
  }

  private join(join: Join): string {
    const known = this.joins.get(join);
    if (known) return known.alias;
    const alias = this.aliasFor(join.target);
    const conditions = join.links.map(({ inner, outer, skipsNull }) => {
      const [left, right] = [`${alias}.${join.target.column(inner)}`, this.operand(outer)];
      return skipsNull ? `${left} = ${right}` : this.query.dialect.sameKey(left, right);
    });
    if (join.when) conditions.push(this.operand(join.when));
    this.joins.set(join, { alias, conditions });
    return alias;
  }

  private operand(value: Sql): string {
    return this.spell({ kind: 'compound', parts: [value, ''] });
  }

  private aliasFor({ name }: SqlRelation): string {
    return this.aliasName(/[a-z]/.exec(name.toLowerCase().replace(/^by_/, ''))?.[0] ?? 't');
  }

  private printSources(): string[] {
    const { from, expands } = this.clauses;
    const lines = from ? [`FROM ${from.name} AS ${this.alias}`] : [];
    for (const [join, { alias, conditions }] of this.joins) {
      const source = `${join.target.name} AS ${alias}`;
      if (!conditions.length && join.target instanceof Select && join.target.clauses.groupBy?.length === 0) {
        lines.push(`${lines.length ? 'CROSS JOIN' : 'FROM'} ${source}`);
        continue;
      }
      if (!lines.length) lines.push('FROM (SELECT 1) AS one_row');
      const keyword = join === expands?.join && !expands.keepEmpty ? 'JOIN' : 'LEFT JOIN';
      lines.push(`${keyword} ${source} ON ${conditions.join(' AND ') || 'true'}`);
    }
    return lines;
  }
}

/** The whole query: the last SELECT after a WITH clause of all that it reads. */
export function printQuery(last: Select): string {
  const readers = new Map<SqlRelation, number>();
  const ordered: SqlRelation[] = [];
  const visit = (relation: SqlRelation): void => {
    for (const source of relation.sources()) {
      readers.set(source, (readers.get(source) ?? 0) + 1);
      if (readers.get(source) === 1) visit(source);
    }
    ordered.push(relation);
  };
  visit(last);
  const entries = ordered.slice(0, -1).flatMap((relation) => relation.define(readers.get(relation) ?? 1) ?? []);
  return `${entries.length ? `WITH ${entries.join(',\n')}\n` : ''}${last.print()}`;
}
