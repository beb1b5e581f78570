import type { Path } from '../../data/value.ts';
import { isExpanding, titleOf, type ArgsOf, type ExpandingOp, type Op } from '../../spec/steps.ts';
import type { BoundStep, BoundValue } from '../../steps/definition/bound.ts';
import type { BoundField } from '../../steps/rows/field-list.ts';
import { writeFormula } from './formula.ts';
import { named, nameOf, sql, type JoinKey, type Sql } from './fragment.ts';
import { aggregated, groupingOf } from './grouping.ts';
import { writeJoin } from './join.ts';
import { pivot } from './json.ts';
import { asRows, fieldOf, flatten, sourceRows } from './lists.ts';
import { condition, keyLinks, keyParts } from './operators.ts';
import { orderTerms } from './order.ts';
import { NOT_SUPPORTED, UnsupportedSqlError, type Query } from './query.ts';
import { withField } from './records.ts';
import { writeAppend, writeSelect, writeUnpivot } from './reshape.ts';
import { derive, firstItems, firstOfEach, itemAt, itemScope, keep, rank } from './rows.ts';
import { literal, refuse, toText, typed } from './scalars.ts';
import type { SqlGroup, SqlRows, SqlValue, StepScope } from './sql-value.ts';
import { writeWindow } from './window.ts';

type Writer<O extends Op> = (args: ArgsOf<O>, input: SqlValue, scope: StepScope) => SqlValue;

/** For a step on each item of a list. */
function onList<O extends Op>(write: (args: ArgsOf<O>, rows: SqlRows, scope: StepScope) => SqlValue): Writer<O> {
  return (args, input, scope) => {
    const rows = asRows(scope, input, 'a step for lists on');
    return write(args, rows, { ...scope, ...itemScope(scope, rows) });
  };
}

function writeValue(value: BoundValue, input: SqlValue, scope: StepScope): SqlValue {
  if (value.kind === 'steps') return writeSteps(value.steps, input, scope);
  return value.kind === 'constant' ? literal(scope.query, value.value) : writeFormula(value, input, scope);
}

function writeField({ name, value }: Pick<BoundField, 'name' | 'value'>, input: SqlValue, scope: StepScope): SqlValue {
  if (value.kind !== 'formula') return writeValue(value, input, scope);
  const shape = at(value.place, () => writeFormula(value, input, scope));
  const isNew =
    shape.kind === 'scalar' &&
    shape.constant === undefined &&
    typeof shape.sql !== 'string' &&
    shape.sql.kind === 'compound' &&
    !shape.sql.name;
  return isNew ? { ...shape, sql: named(name, shape.sql) } : shape;
}

/** A fragment of its own for each part of a key, so that a GROUP BY can give it on as a column. */
function withOwnFragments(key: SqlValue, parts: Sql[]): SqlValue {
  if (key.kind === 'scalar') {
    parts.push(typeof key.sql === 'string' ? named('key', typed(key)) : key.sql);
    return { ...key, test: undefined, day: undefined, yearOf: undefined };
  }
  if ((key.kind !== 'tuple' && key.kind !== 'record') || key.present || (key.kind === 'record' && key.other))
    throw refuse('grouping by', key);
  if (key.kind === 'tuple') return { ...key, items: key.items.map((item) => withOwnFragments(item, parts)) };
  return { ...key, fields: new Map([...key.fields].map(([name, field]) => [name, withOwnFragments(field, parts)])) };
}

/** The same rows with one ascending number for their order, whose least marks a group's first appearance. */
function withPlace(query: Query, rows: SqlRows): { ranked: SqlRows; place: Sql } {
  const [first, ...more] = rows.order;
  return first?.isPlace && !first.desc && !more.length ? { ranked: rows, place: first.sql } : rank(query, rows);
}

const groupby = onList<'groupby'>((step, list, scope) => {
  const { query } = scope;
  if (step.keysFrom) throw new UnsupportedSqlError('columns that are the same in every group ("keysFrom")');
  const parts: Sql[] = [];
  const key = withOwnFragments(
    at(step.key.place, () => writeFormula(step.key, list.item, scope)),
    parts,
  );
  if (!parts.length) parts.push(named('key', '0'));
  const { ranked: rows, place: order } = withPlace(query, list);
  const selfLinked = (keys: Sql[]): JoinKey[] => keys.map((inner) => ({ inner, outer: inner }));
  const above = rows.links.map(({ inner }) => inner);
  const keys = [...above, ...parts];
  const name = parts.map((part) => nameOf(part) ?? 'key').join(' ');
  const { select } = groupingOf(query, rows.relation, keys, () => query.name('by', name));
  const whole: SqlRows = { ...rows, links: selfLinked(above), when: undefined, isFilled: true };
  const group: SqlGroup = { key, keys, whole };
  const within = [...rows.within, group];
  const members: SqlRows = { ...whole, links: selfLinked(keys), within };
  const item = writeSteps(step.each.steps, members, {
    ...scope,
    frame: select,
    groups: [group, ...scope.groups],
    within,
  });
  const first = aggregated(query, members, {
    name: 'first_row',
    call: sql`min(${order})`,
    combine: (part) => `min(${part})`,
  });
  const groups: SqlRows = {
    ...rows,
    name,
    relation: select,
    item,
    uniqueBy: parts,
    order: [{ sql: first, isPlace: true }],
  };
  return step.as === 'object' ? pivot(query, groups, key, toText(query, key, 'field names made of')) : groups;
});

const WRITERS: { [O in Exclude<Op, ExpandingOp>]: Writer<O> | typeof NOT_SUPPORTED } = {
  apply: writeFormula,
  dict: (fields, input, scope) => ({
    kind: 'record',
    fields: new Map(fields.map((field) => [field.name, writeField(field, input, scope)])),
  }),
  groupby,
  map: onList<'map'>((each, rows, scope) => ({ ...rows, item: writeValue(each, rows.item, scope) })),
  filter: onList<'filter'>(({ test }, rows, scope) =>
    keep(scope.query, rows, condition(scope, writeFormula(test, rows.item, scope))),
  ),
  sort: onList<'sort'>((by, rows, scope) => {
    const keys = by.map(({ value, ...order }) => ({ key: writeFormula(value, rows.item, scope), order }));
    const terms = keys.flatMap(({ key, order }) => orderTerms(scope.query, key, order));
    // Different texts tie if they are one instant. Only `keepsOrder` pays for that, as a view has no order to go by.
    const sorted = keys
      .flatMap(({ key }) => keyParts(key, 'sorting by'))
      .flatMap((part) => (part.type === 'text' && scope.query.keepsOrder ? [] : [part.sql]));
    const hasTies = !rows.uniqueBy?.every((part) => sorted.includes(part));
    return { ...rows, order: hasTies ? [...terms, ...rows.order] : terms, isSorted: true };
  }),
  distinct: onList<'distinct'>(({ key }, rows, scope) =>
    firstOfEach(scope.query, rows, keyParts(writeFormula(key, rows.item, scope), 'distinct on').map(typed)),
  ),
  limit: onList<'limit'>((step, rows, { query }) => firstItems(query, rows, step.count)),
  compute: onList<'compute'>((fields, list, scope) =>
    fields.reduce((rows, field): SqlRows => {
      const value = writeField(field, rows.item, { ...scope, frame: rows.relation });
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
    const other = sourceRows(scope, step.from.name);
    const on = writeFormula(step.on, other.item, itemScope(scope, other));
    const links = keyLinks(query, on, writeFormula(step.key, rows.item, scope), 'skipped');
    if (!links) query.warn(`The keys of the lookup in "${step.from.name}" are of different types, so none matches.`);
    const matches: SqlRows = { ...other, links: links ?? [], when: links ? undefined : 'false', isFilled: false };
    return { ...rows, item: withField(rows.item, step.as, step.many ? matches : itemAt(query, matches, 0)) };
  }),
  select: onList<'select'>(writeSelect),
  append: onList<'append'>(writeAppend),
  unpivot: onList<'unpivot'>(writeUnpivot),
  join: onList<'join'>(writeJoin),
  window: onList<'window'>((args, rows, scope) => writeWindow(args, rows, scope, writeField)),
  spread: NOT_SUPPORTED,
  hierarchy: NOT_SUPPORTED,

  tablemap: NOT_SUPPORTED,
  assemble: NOT_SUPPORTED,
  // As the first step on a database, it is written by `writeQuery`.
  table: NOT_SUPPORTED,
  readDatabase: NOT_SUPPORTED,
  readDocuments: NOT_SUPPORTED,
  annotateParentTag: NOT_SUPPORTED,
  insertIntermediate: NOT_SUPPORTED,
  filterNonterminals: NOT_SUPPORTED,
  reattachTerminals: NOT_SUPPORTED,
  projectivize: NOT_SUPPORTED,
  relabel: NOT_SUPPORTED,
  rename: NOT_SUPPORTED,
  createGroup: NOT_SUPPORTED,
  terminals: NOT_SUPPORTED,
  findGroups: NOT_SUPPORTED,
  applyOperations: NOT_SUPPORTED,
  rewrite: NOT_SUPPORTED,
  schema: NOT_SUPPORTED,
  validTrees: NOT_SUPPORTED,
  datasets: NOT_SUPPORTED,
  metrics: NOT_SUPPORTED,
};

/** Runs `write`, and notes the place in the spec on anything that SQL cannot match. */
export function at<Result>(place: Path, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    if (error instanceof UnsupportedSqlError) error.place ??= place;
    throw error;
  }
}

function writeStep({ step, args, place }: BoundStep, input: SqlValue, scope: StepScope): SqlValue {
  const op = step.op as Op;
  return at(place, () => {
    if (isExpanding(op)) return writeSteps((args as ArgsOf<ExpandingOp>).steps, input, scope);
    const write = WRITERS[op] as Writer<Op> | typeof NOT_SUPPORTED;
    if (write === NOT_SUPPORTED) throw new UnsupportedSqlError(`the step ${titleOf(op)} (${op})`);
    return write(args as ArgsOf<Op>, input, scope);
  });
}

export function writeSteps(steps: readonly BoundStep[], input: SqlValue, scope: StepScope): SqlValue {
  return steps.reduce((shape: SqlValue, step) => writeStep(step, shape, scope), input);
}
