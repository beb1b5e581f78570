import type { Path, Value } from '../../data/value.ts';
import { titleOf, type Op, type Step, type StepOf } from '../../spec/steps.ts';
import type { AnyStep } from '../../steps/definition/step.ts';
import { formulaShape, groupKey } from './formula.ts';
import { named, nameOf, sql, type Link, type Sql } from './fragment.ts';
import { aggregated, groupingOf } from './grouping.ts';
import { pivot } from './json.ts';
import { asRows, fieldOf, flatten } from './lists.ts';
import { condition, keyLinks, keyParts } from './operators.ts';
import { orderTerms } from './order.ts';
import { Unmatched, type Query } from './query.ts';
import { derive, firstItems, firstOfEach, itemAt, itemScope, keep, rank, standAlone } from './rows.ts';
import { literal, refuse, toText, typed } from './scalars.ts';
import type { Fields, Group, Rows, SqlScope, Shape } from './shape.ts';

export interface StepScope extends SqlScope {
  /** Another input or flow, on relations of its own. */
  source(name: string): Shape;
}

type Writer<O extends Op> = (step: StepOf<O>, input: Shape, scope: StepScope, place: Path) => Shape;
type Field = StepOf<'dict'>['fields'][number];

/** For a step on each item of a list. */
function onList<O extends Op>(write: (step: StepOf<O>, rows: Rows, scope: StepScope, place: Path) => Shape): Writer<O> {
  return (step, input, scope, place) => {
    const rows = asRows(scope, input, 'a step for lists on');
    return write(step, rows, { ...scope, ...itemScope(scope, rows) }, place);
  };
}

function fieldShape({ name, steps, expr, value }: Field, input: Shape, scope: StepScope, place: Path): Shape {
  if (steps) return stepsShape(steps, input, scope, [...place, 'steps']);
  if (expr === undefined) return literal(scope.query, value as Value);
  const shape = at([...place, 'expr'], () => formulaShape(expr, input, scope));
  const isNew =
    shape.kind === 'scalar' &&
    shape.constant === undefined &&
    typeof shape.sql !== 'string' &&
    shape.sql.kind === 'compound' &&
    !shape.sql.name;
  return isNew ? { ...shape, sql: named(name, shape.sql) } : shape;
}

function withField(record: Shape, name: string, field: Shape): Fields {
  if (record.kind === 'json') throw new Unmatched('adding a field to a record inside a column');
  if (record.kind !== 'record' || record.present) throw new Unmatched('adding a field to what may be no record');
  return { ...record, fields: new Map(record.fields).set(name, field) };
}

/** A fragment of its own for each part of a key, so that a GROUP BY can give it on as a column. */
function settledKey(key: Shape, parts: Sql[]): Shape {
  if (key.kind === 'scalar') {
    parts.push(typeof key.sql === 'string' ? named('key', typed(key)) : key.sql);
    return { ...key, test: undefined, day: undefined, yearOf: undefined };
  }
  if ((key.kind !== 'tuple' && key.kind !== 'record') || key.present || (key.kind === 'record' && key.other))
    throw refuse('grouping by', key);
  if (key.kind === 'tuple') return { ...key, items: key.items.map((item) => settledKey(item, parts)) };
  return { ...key, fields: new Map([...key.fields].map(([name, field]) => [name, settledKey(field, parts)])) };
}

/** The same rows with one ascending number for their order, whose least marks a group's first appearance. */
function withPlace(query: Query, rows: Rows): { ranked: Rows; place: Sql } {
  const [first, ...more] = rows.order;
  return first?.isPlace && !first.desc && !more.length ? { ranked: rows, place: first.sql } : rank(query, rows);
}

const groupby = onList<'groupby'>((step, list, scope, place) => {
  const { query } = scope;
  const parts: Sql[] = [];
  const key = settledKey(
    at([...place, 'key'], () => formulaShape(step.key, list.item, scope)),
    parts,
  );
  if (!parts.length) parts.push(named('key', '0'));
  const { ranked: rows, place: order } = withPlace(query, list);
  const selfLinked = (keys: Sql[]): Link[] => keys.map((inner) => ({ inner, outer: inner }));
  const above = rows.links.map(({ inner }) => inner);
  const keys = [...above, ...parts];
  const name = parts.map((part) => nameOf(part) ?? 'key').join(' ');
  const { select } = groupingOf(query, rows.relation, keys, () => query.name('by', name));
  const whole: Rows = { ...rows, links: selfLinked(above), when: undefined, isFilled: true };
  const group: Group = { key, keys, whole };
  const within = [...rows.within, group];
  const members: Rows = { ...whole, links: selfLinked(keys), within };
  const item = stepsShape(
    step.each ?? [],
    members,
    { ...scope, frame: select, groups: [group, ...scope.groups], within },
    [...place, 'each'],
  );
  const first = aggregated(query, members, {
    name: 'first_row',
    call: sql`min(${order})`,
    combine: (part) => `min(${part})`,
  });
  const groups: Rows = {
    ...rows,
    name,
    relation: select,
    item,
    uniqueBy: parts,
    order: [{ sql: first, isPlace: true }],
  };
  return step.as === 'object' ? pivot(query, groups, key, toText(query, key, 'field names made of')) : groups;
});

const WRITERS: { [O in Op]?: Writer<O> } = {
  apply: (step, input, scope) => formulaShape(step.expr, input, scope),
  groupkey: (step, _input, scope) => groupKey(scope, step.level ?? 0),
  dict: (step, input, scope, place) => ({
    kind: 'record',
    fields: new Map(
      step.fields.map((field, i) => [field.name, fieldShape(field, input, scope, [...place, 'fields', i])]),
    ),
  }),
  groupby,
  map: onList<'map'>((step, rows, scope, place) => ({
    ...rows,
    item: step.steps
      ? stepsShape(step.steps, rows.item, scope, [...place, 'steps'])
      : formulaShape(step.expr ?? '$', rows.item, scope),
  })),
  filter: onList<'filter'>((step, rows, scope) =>
    keep(scope.query, rows, condition(scope, formulaShape(step.expr, rows.item, scope))),
  ),
  sort: onList<'sort'>(({ by }, rows, scope) => {
    const keys = (by?.length ? by : [{ expr: '$' }]).map(({ expr, desc }) => ({
      key: formulaShape(expr, rows.item, scope),
      desc,
    }));
    const terms = keys.flatMap(({ key, desc }) => orderTerms(scope.query, key, desc));
    const sorted = keys.flatMap(({ key }) => keyParts(key, 'sorting by').map((part) => part.sql));
    const hasTies = !rows.uniqueBy?.every((part) => sorted.includes(part));
    return { ...rows, order: hasTies ? [...terms, ...rows.order] : terms, isSorted: true };
  }),
  distinct: onList<'distinct'>(({ key = '$' }, rows, scope) =>
    firstOfEach(scope.query, rows, keyParts(formulaShape(key, rows.item, scope), 'distinct on').map(typed)),
  ),
  limit: onList<'limit'>((step, rows, { query }) => firstItems(query, rows, step.count)),
  compute: onList<'compute'>((step, list, scope, place) =>
    step.fields.reduce((rows, field, i): Rows => {
      const value = fieldShape(field, rows.item, { ...scope, frame: rows.relation }, [...place, 'fields', i]);
      const computed = { ...rows, item: withField(rows.item, field.name, value) };
      // Inside a group it stays a formula, so that its aggregates can share the group's GROUP BY.
      const isColumn = !rows.links.length && value.kind === 'scalar' && typeof value.sql !== 'string';
      return isColumn ? derive(scope.query, computed, field.name, { computes: [value.sql] }) : computed;
    }, list),
  ),
  unnest: onList<'unnest'>(({ field, keepEmpty }, rows, scope) => {
    const flat = flatten(scope.query, rows, fieldOf(scope, rows.item, field), keepEmpty);
    return { ...flat, item: withField(rows.item, field, flat.item) };
  }),
  lookup: onList<'lookup'>((step, rows, scope) => {
    const { query } = scope;
    const top: SqlScope = { query, groups: [], within: [] };
    const other = standAlone(query, asRows(top, scope.source(step.from), 'a lookup in'));
    const on = formulaShape(step.on, other.item, itemScope(scope, other));
    const links = keyLinks(query, on, formulaShape(step.key, rows.item, scope), 'skipped');
    if (!links) query.warn(`The keys of the lookup in "${step.from}" are of different types, so none matches.`);
    const matches: Rows = { ...other, links: links ?? [], when: links ? undefined : 'false', isFilled: false };
    return { ...rows, item: withField(rows.item, step.as, step.many ? matches : itemAt(query, matches, 0)) };
  }),
};

/** Runs `write`, and notes the place in the spec on anything that SQL cannot match. */
export function at<Result>(place: Path, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    if (error instanceof Unmatched) error.place ??= place;
    throw error;
  }
}

export function stepShape(step: AnyStep, input: Shape, scope: StepScope, place: Path): Shape {
  const write = WRITERS[step.op as Op] as Writer<Op> | undefined;
  return at(place, () => {
    if (!write) throw new Unmatched(`the step ${titleOf(step.op as Op)} (${step.op})`);
    return write(step as Step, input, scope, place);
  });
}

function stepsShape(steps: readonly AnyStep[], input: Shape, scope: StepScope, place: Path): Shape {
  return steps.reduce((shape: Shape, step, i) => stepShape(step, shape, scope, [...place, i]), input);
}
