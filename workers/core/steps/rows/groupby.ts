import { z } from 'zod';
import type { Column } from '../../data/columns/column.ts';
import { ColumnTable } from '../../data/columns/column-table.ts';
import { extractColumns } from '../../data/columns/extract-column.ts';
import { itemsOf, materialize, type Rows, Selection } from '../../data/columns/selection.ts';
import { describeValue } from '../../data/describe.ts';
import type { FieldPath } from '../../data/field-paths.ts';
import { equalValues } from '../../data/keys.ts';
import { dataError } from '../../data/problem.ts';
import { fieldNames, recordOf } from '../../data/record.ts';
import { itemType, listOf, orNull } from '../../data/types/types.ts';
import { isScalar, type Path, type Value, type ValueRecord } from '../../data/value.ts';
import { finish, reportedAs, type Work } from '../../data/work.ts';
import { textOf } from '../../formula/runtime/arguments.ts';
import { pathsOf, type Place } from '../../formula/runtime/places.ts';
import type { Grouping, Scope } from '../../formula/runtime/scope.ts';
import { printFormula } from '../../formula/syntax/print.ts';
import { runNow, type Action, type NestedInputs } from '../definition/action.ts';
import type { BoundChain, BoundFormula } from '../definition/bound.ts';
import { formulaKey, stepsKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { inEach, traceEntries } from './lineage.ts';
import { SpellingsCheck } from './notes/spellings.ts';
import { partition } from './partition.ts';

const schema = z
  .strictObject({
    op: z.literal('groupby'),
    key: formulaKey('What to group by. A list such as [year, region] groups by both.'),
    each: stepsKey('The steps that the items of each group pass through.').optional(),
    as: z
      .enum(['list', 'object'])
      .optional()
      .meta({ description: 'object gives one record with a field for each key: a pivot.', default: 'list' }),
    keysFrom: stepsKey(
      'With "as": "object": steps that give the keys to have, in order, from all the rows that entered the outermost Group by. A key with no rows here is null.',
    ).optional(),
  })
  .meta({ title: 'Group by', description: 'One entry for each key, in order of first appearance.' });

interface Groups {
  grouping: Grouping;
  members: Selection[];
  keys: Value[];
}

const ROWS_BETWEEN_PAUSES = 4096;
const MANY_GROUPS = 5000;

export interface GroupByArgs {
  key: BoundFormula;
  each: BoundChain;
  as: 'list' | 'object';
  keysFrom?: BoundChain;
  spellings: SpellingsCheck;
}

export const groupby = defineRowStep({
  schema,
  rows: 'grouped',
  otherInputs: {},
  bind: ({ key, each = [], as = 'list', keysFrom }, binder): GroupByArgs => {
    if (keysFrom && as !== 'object') binder.error('"keysFrom" needs "as": "object".', 'keysFrom');
    const bound = binder.itemFormula(key, 'key');
    const spellings = binder.check(new SpellingsCheck(bound, 'make separate groups'));
    return {
      key: bound,
      each: binder.steps(each, 'each'),
      as,
      spellings,
      keysFrom: keysFrom && binder.steps(keysFrom, 'keysFrom'),
    };
  },
  streaming: () => 'none',
  reads({ key, each, keysFrom }, _later, use) {
    const byOuter: FieldPath[] = [];
    if (keysFrom) (use.grouped.at(-1) ?? byOuter).push(...keysFrom.reads({ ...use, grouped: [] }));
    return [...key.reads(use), ...each.reads({ ...use, grouped: [byOuter, ...use.grouped] }), ...byOuter];
  },
  resultType({ key, each, as, keysFrom }, input, context) {
    const item = itemType(input);
    const group = { key: key.resultType(item, context), whole: listOf(item) };
    const of = each.resultType(group.whole, { ...context, groups: [group, ...context.groups] });
    return { kind: as === 'object' ? 'dictionary' : 'list', of: keysFrom ? orNull(of) : of };
  },
  compile: compileGroupBy,
});

function compileGroupBy({ key, each, as, keysFrom, spellings }: GroupByArgs): Action {
  function* groupsOf(input: Rows, scope: Scope): Work<Groups> {
    const items = scope.columns?.cached(itemsOf(input)) ?? itemsOf(input);
    const { members, keys } = yield* partition(items, key, scope);
    return { grouping: { items, scope, outerValues: new Map() }, members, keys };
  }

  return {
    *work(input, scope) {
      const groups = yield* groupsOf(input, scope);
      key.checks?.seeEach(groups.grouping.items, scope);
      spellings.see(groups.grouping.items, scope);
      const { members, keys } = groups;
      const names = as === 'object' ? pivotNames(keys) : undefined;
      const entries = new Array<Value>(members.length);
      const progress = { done: 0, total: groups.grouping.items.length };
      for (let index = 0, pauseAt = ROWS_BETWEEN_PAUSES; index < members.length; index++) {
        const [group, inner] = [members[index], scopeOf(groups, index)];
        entries[index] = materialize(
          'run' in each ? each.run(group, inner) : yield* reportedAs(progress, each.work(group, inner)),
        );
        progress.done += group.length;
        if (progress.done < pauseAt) continue;
        pauseAt = progress.done + ROWS_BETWEEN_PAUSES;
        yield progress;
      }
      if (!names) return (each.steps.at(-1)?.step.op === 'dict' && asTable(entries, groups.grouping)) || entries;
      const byName = new Map(names.map((name, index) => [name, entries[index]]));
      if (!keysFrom) return recordOf(byName);
      return recordOf(namesFrom(keysFrom, groups.grouping).map((name) => [name, byName.get(name) ?? null]));
    },
    enter(input, scope, inner) {
      const groups = finish(groupsOf(input, scope));
      if (inner !== keysFrom) return groupInputs(groups, key);
      const { items, scope: top } = outermost(groups.grouping);
      return { count: 1, dependsOn: null, at: () => ({ input: items, scope: top, back: () => [] }) };
    },
    trace(input, scope, places, trail) {
      const groups = finish(groupsOf(input, scope));
      const indexes = new Map(as === 'object' ? pivotNames(groups.keys).map((name, index) => [name, index]) : []);
      const numbered = (place: Path): Path =>
        indexes.size && place.length ? [indexes.get(String(place[0])) ?? Infinity, ...place.slice(1)] : place;
      return traceEntries(groupInputs(groups, key), each, pathsOf(places).map(numbered), trail);
    },
  };
}

function outermost(grouping: Grouping): Grouping {
  return grouping.scope.group ? outermost(grouping.scope.group.grouping) : grouping;
}

/** Every group has the same, so they are worked out once. */
function namesFrom(keysFrom: BoundChain, grouping: Grouping): string[] {
  const { items, scope, outerValues } = outermost(grouping);
  if (!outerValues.has(keysFrom)) outerValues.set(keysFrom, pivotNames(itemsOf(runNow(keysFrom, items, scope)).items));
  return outerValues.get(keysFrom) as string[];
}

/** Many flat records, made from a table, stay on columns for the steps and the writer that follow. */
function asTable(records: Value[], { items, scope }: Grouping): Selection | undefined {
  if (records.length < MANY_GROUPS || scope.group || Array.isArray(items.list)) return undefined;
  const names = fieldNames(records[0] as ValueRecord);
  if (!names.length || !Object.values(records[0] as ValueRecord).every(isScalar)) return undefined;
  const columns = extractColumns(records, names) as Map<string, Column>;
  return new Selection(ColumnTable.of(records.length, columns));
}

function scopeOf({ grouping, keys }: Groups, index: number): Scope {
  const { warn, columns } = grouping.scope;
  return { warn, columns, group: { key: keys[index], grouping } };
}

function pivotNames(keys: readonly Value[]): string[] {
  const named = new Map<string, Value>();
  for (const key of keys) {
    const name = key === null ? 'null' : textOf(key);
    const other = named.get(name);
    if (other !== undefined && !equalValues(other, key)) {
      throw dataError(
        `Two groups would both become the field "${name}": ${describeValue(other)} and ${describeValue(key)}. ` +
          'Group by text(…) to make them one.',
      );
    }
    named.set(name, key);
  }
  return [...named.keys()];
}

function groupInputs(groups: Groups, key: BoundFormula): NestedInputs {
  const { grouping, members, keys } = groups;
  const { items } = grouping;
  let positions: Map<number, number> | undefined;
  const positionOf = (row: number): number => {
    if (items.isWhole) return row;
    positions ??= new Map(Array.from({ length: items.length }, (_, position) => [items.rowAt(position), position]));
    return positions.get(row) as number;
  };
  return {
    count: members.length,
    dependsOn: printFormula(key.expression),
    label: (index) =>
      [keys[index]]
        .flat()
        .map((part) => textOf(part) || '(empty)')
        .join(', '),
    at: (index) => ({
      input: members[index],
      scope: scopeOf(groups, index),
      back: (places, trail) =>
        inEach(places, members[index].length)
          .map((place): Place => place.moved((position) => positionOf(members[index].rowAt(position))))
          .concat(trail.takeOuter(grouping)),
    }),
  };
}
