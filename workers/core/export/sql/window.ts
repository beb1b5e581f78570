import type { FunctionOfKind } from '../../formula/catalog.ts';
import type { ArgsOf } from '../../spec/steps.ts';
import type { BoundWindowCall, WindowField } from '../../steps/rows/window-calls.ts';
import { AGGREGATES } from './aggregates.ts';
import { fixedInteger } from './arguments.ts';
import { writeFormula } from './formula.ts';
import { joinSql, named, nameOf, sql, type Sql } from './fragment.ts';
import { keyParts } from './operators.ts';
import { orderBy, orderTerms, reversed } from './order.ts';
import { NOT_SUPPORTED, UnsupportedSqlError } from './query.ts';
import { withField } from './records.ts';
import { derive } from './rows.ts';
import { hasType, literal, refuse, typed } from './scalars.ts';
import {
  counter,
  isNull,
  NULL,
  scalar,
  type OrderTerm,
  type SqlRows,
  type SqlScope,
  type SqlValue,
  type StepScope,
} from './sql-value.ts';

/** One call of a window function being written. */
interface Call {
  scope: SqlScope;
  rows: SqlRows;
  /** What divides the rows. */
  keys: readonly Sql[];
  /** The step's own order, which tells ties. */
  terms: readonly OrderTerm[];
  args: readonly SqlValue[];
  inner: BoundWindowCall['inner'];
  /** Makes a column of a window expression, in a SELECT after those of the columns before it. */
  over(call: Sql, name: string, clauses: { order: readonly OrderTerm[]; frame?: string; keys?: readonly Sql[] }): Sql;
}

type WindowWriter = (call: Call) => SqlValue;

const fullOrder = ({ terms, rows }: Call): OrderTerm[] => [...terms, ...rows.order];

const numbering =
  (name: string, seesTies: boolean): WindowWriter =>
  (call) => {
    const count = call.args.map((arg) => String(atLeast(1, arg, 'tile() into a number of parts')));
    return counter(call.over(`${name}(${count})`, name, { order: seesTies ? call.terms : fullOrder(call) }));
  };

function atLeast(least: number, value: SqlValue, what: string): number {
  const count = fixedInteger(value, what);
  if (count < least) throw new UnsupportedSqlError(`${what} that is below ${least}`);
  return count;
}

/** For a function that gives its first argument's value in another row. */
const copying =
  (write: (call: Call, value: Sql) => Sql): WindowWriter =>
  (call) => {
    const [value] = call.args;
    if (isNull(value)) return NULL;
    if (value.kind !== 'scalar') throw refuse('a window function of', value);
    return scalar(value.type, write(call, value.constant === undefined ? value.sql : typed(value)), value.isWide);
  };

const shifted = (name: string): WindowWriter =>
  copying((call, value) => {
    const distance = call.args[1] ? atLeast(0, call.args[1], 'a distance in rows') : 1;
    return call.over(sql`${name}(${value}, ${String(distance)})`, name, { order: fullOrder(call) });
  });

const UP_TO_HERE = 'ROWS UNBOUNDED PRECEDING';

/** PostgreSQL cannot skip nulls, so each value starts a run of its own, which the nulls after it join. */
const filled = (inOrder: (order: OrderTerm[]) => OrderTerm[]): WindowWriter =>
  copying((call, value) => {
    const order = inOrder(fullOrder(call));
    const run = call.over(sql`count(${value})`, 'run', { order, frame: UP_TO_HERE });
    return call.over(sql`first_value(${value})`, 'filled', { order, keys: [run] });
  });

function aggregateOver({ scope, args, inner }: Call, rows: SqlRows): SqlValue {
  const { name, argCount } = inner as NonNullable<Call['inner']>;
  const [value = literal(scope.query, 1), option] = args.slice(0, argCount) as (SqlValue | undefined)[];
  const write = AGGREGATES[name];
  if (write === NOT_SUPPORTED) throw new UnsupportedSqlError(`the function ${name}()`);
  if (value.kind !== 'scalar') throw refuse(`${name}() in a window of`, value);
  const hasFrames =
    ['sum', 'avg', 'count'].includes(name) || (['min', 'max'].includes(name) && !hasType(value, 'text', 'unknown'));
  if (rows.overFrame && !hasFrames) throw refuse(`a running or moving ${name}() of`, value);
  return write(scope, { ...rows, item: value }, option);
}

const framed =
  (frameOf: (call: Call) => string): WindowWriter =>
  (call) => {
    const clauses = { order: fullOrder(call), frame: frameOf(call) };
    return aggregateOver(call, {
      ...call.rows,
      isFilled: true,
      overFrame: (part, name) => call.over(part, name, clauses),
    });
  };

const WINDOW_FUNCTIONS: Record<FunctionOfKind<'window'>, WindowWriter> = {
  rowNumber: numbering('row_number', false),
  rank: numbering('rank', true),
  denseRank: numbering('dense_rank', true),
  tile: numbering('ntile', false),
  previous: shifted('lag'),
  next: shifted('lead'),
  fillDown: filled((order) => order),
  fillUp: filled(reversed),
  running: framed(() => UP_TO_HERE),
  moving: framed(
    ({ args }) => `ROWS ${atLeast(1, args[args.length - 1], 'moving() over a number of rows') - 1} PRECEDING`,
  ),
  // A GROUP BY that is joined back has every aggregate, where a window has only some.
  across: (call) =>
    aggregateOver(call, {
      // Rows of its own, or a later aggregate of its result would share its GROUP BY, and read itself.
      ...derive(call.scope.query, call.rows, 'whole', {}),
      links: call.keys.map((key) => ({ inner: key, outer: key })),
      when: undefined,
      order: fullOrder(call),
      isFilled: true,
    }),
};

export function writeWindow(
  { by, order, fields }: ArgsOf<'window'>,
  list: SqlRows,
  scope: StepScope,
  writeField: (field: WindowField, item: SqlValue, scope: StepScope) => SqlValue,
): SqlRows {
  const { query } = scope;
  const division = by
    ? keyParts(writeFormula(by, list.item, scope), 'a window by').filter(({ constant }) => constant === undefined)
    : [];
  const keys = [
    ...list.links.map(({ inner }) => inner),
    ...division.map((part) => named(nameOf(part.sql) ?? 'key', part.sql)),
  ];
  const terms = order.flatMap(({ value, ...direction }) =>
    orderTerms(query, writeFormula(value, list.item, scope), direction),
  );
  let rows = list;
  const over: Call['over'] = (call, name, clauses) => {
    const parts = [...keys, ...(clauses.keys ?? [])];
    const words = [
      parts.length ? sql`PARTITION BY ${joinSql(parts)}` : '',
      orderBy(clauses.order),
      clauses.frame ?? '',
    ].filter(Boolean);
    const made = named(name, sql`${call} OVER (${joinSql(words, ' ')})`);
    rows = derive(query, rows, 'window', { computes: [made], ranks: true });
    return made;
  };
  for (const field of fields) {
    let { item } = rows;
    for (const { name, column, args, inner } of field.calls) {
      const here = { ...scope, frame: rows.relation };
      const values = args.map((arg) => writeFormula(arg, item, here));
      item = withField(
        item,
        column,
        WINDOW_FUNCTIONS[name]({ scope: here, rows, keys, terms, args: values, inner, over }),
      );
    }
    const value = writeField(field, item, { ...scope, frame: rows.relation });
    rows = { ...rows, item: withField(rows.item, field.name, value) };
  }
  return rows;
}
