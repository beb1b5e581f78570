import type { SqlRelation } from './relation.ts';

/**
 * A piece of SQL that is not yet tied to a SELECT. The SELECT that uses it takes whatever its input already computes
 * as a column, and spells out the rest. Fragments are recognised by identity.
 */
export type Sql = string | Compound | Joined | Aggregate;

export interface Compound {
  readonly kind: 'compound';
  readonly parts: readonly Sql[];
  /** A good name for it, should it become a column. */
  readonly name?: string;
  /** Whether it needs brackets next to an operator. */
  readonly isOperation?: boolean;
  /** Whether it cannot be spelt out, and only the relation that provides it knows it. */
  readonly isColumn?: boolean;
  /** Whether shards can group by it, though not by the parts of a date that are taken from it. */
  readonly isDay?: boolean;
}

/** A value of another relation. A SELECT that reads it gains the join. */
export interface Joined {
  readonly kind: 'joined';
  readonly join: Join;
  readonly value: Sql;
}

export interface Aggregate {
  readonly kind: 'aggregate';
  readonly call: Sql;
  readonly name: string;
  /** What the call reads, where that is better computed before the grouping, once for all its aggregates. */
  readonly term?: Sql;
  /** How the results for the parts of a group make the result for the whole, if they do. */
  readonly combine?: (part: string) => Sql;
}

/** A row of the target belongs to an outer row where these are the same. */
export interface JoinKey {
  readonly inner: Sql;
  readonly outer: Sql;
  /** Otherwise null is the same as null. */
  readonly skipsNull?: boolean;
}

export interface Join {
  readonly target: SqlRelation;
  readonly links: readonly JoinKey[];
  /** An outer row for which this is not true has no rows in the target. */
  readonly when?: Sql;
}

export function sql(texts: TemplateStringsArray, ...values: Sql[]): Compound {
  return { kind: 'compound', parts: texts.flatMap((text, i) => (i < values.length ? [text, values[i]] : [text])) };
}

/** As `sql`, for an expression with an operator at its top. */
export function operation(texts: TemplateStringsArray, ...values: Sql[]): Compound {
  return { ...sql(texts, ...values), isOperation: true };
}

export function joinSql(parts: readonly Sql[], separator = ', '): Compound {
  // Between commas, an operation needs no brackets.
  const items = separator.startsWith(',') ? parts.map((part): Sql => ({ kind: 'compound', parts: [part] })) : parts;
  return { kind: 'compound', parts: ['', ...items.flatMap((item, i) => (i ? [separator, item] : [item]))] };
}

export function named(name: string, value: Sql): Compound {
  return { kind: 'compound', parts: [value], name, isOperation: isOperation(value) };
}

export function column(name: string): Compound {
  return { kind: 'compound', parts: [], name, isColumn: true };
}

export function joined(join: Join, value: Sql): Joined {
  return { kind: 'joined', join, value };
}

export function isOperation(value: Sql): boolean {
  return typeof value !== 'string' && value.kind === 'compound' && value.isOperation === true;
}

export function nameOf(value: Sql): string | undefined {
  if (typeof value === 'string') return undefined;
  if (value.kind === 'joined') return nameOf(value.value);
  if (value.kind === 'aggregate' || value.name !== undefined) return value.name;
  for (const part of value.parts) {
    const name = nameOf(part);
    if (name !== undefined) return name;
  }
  return undefined;
}

/** True where all the conditions that are there are true. */
export function allOf(...conditions: (Sql | undefined)[]): Sql | undefined {
  const given = conditions.filter((condition) => condition !== undefined);
  return given.length > 1 ? { ...joinSql(given, ' AND '), isOperation: true } : given[0];
}

/** The value, or null where the condition is there and is not true. */
export function onlyIf(condition: Sql | undefined, value: Sql): Sql {
  return condition === undefined ? value : sql`CASE WHEN ${condition} THEN ${value} END`;
}

// Marks for the printer. No name or text in a query holds a NUL, so none can be taken for a mark.
export const INDENT = '\0>';
export const OUTDENT = '\0<';
/** A line break inside a quoted name, after which no indentation may come. */
export const QUOTED_BREAK = '\0n';

/** A call with one argument a line. */
export function tallCall(name: string, args: readonly Sql[]): Sql {
  return args.length ? sql`${name}(${INDENT}\n${joinSql(args, ',\n')}${OUTDENT}\n)` : `${name}()`;
}

/** A CASE with one branch a line. */
export function tallCase(branches: readonly (readonly [test: Sql, value: Sql])[], otherwise: Sql): Sql {
  const lines = branches.flatMap(([test, value]) => ['\nWHEN ', test, ' THEN ', value]);
  return { kind: 'compound', parts: [`CASE${INDENT}`, ...lines, '\nELSE ', otherwise, `${OUTDENT}\nEND`] };
}

/** The text with its marks obeyed. */
export function layOutText(text: string): string {
  let depth = 0;
  return text.replace(/\0.|\n/g, (mark) => {
    if (mark === '\n') return `\n${'  '.repeat(depth)}`;
    if (mark === QUOTED_BREAK) return '\n';
    depth += mark === INDENT ? 1 : -1;
    return '';
  });
}
