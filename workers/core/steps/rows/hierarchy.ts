import { z } from 'zod';
import { itemsOf, type Selection } from '../../data/columns/selection.ts';
import { counted, showValue } from '../../data/describe.ts';
import type { FieldPath } from '../../data/field-paths.ts';
import { hasKeyOfOtherType, keyOf, type Key } from '../../data/keys.ts';
import { dataError, warning } from '../../data/problem.ts';
import { ANY, itemType, listOf, withFieldType } from '../../data/types/types.ts';
import { MAX_DEPTH, type Path, type Value } from '../../data/value.ts';
import type { Evaluate } from '../../formula/runtime/compiled-formula.ts';
import { pathsOf } from '../../formula/runtime/places.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { Action } from '../definition/action.ts';
import type { BoundFormula } from '../definition/bound.ts';
import { formulaKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { asRecord, withField } from './records.ts';

const schema = z
  .strictObject({
    op: z.literal('hierarchy'),
    id: formulaKey("Each record's id."),
    parent: formulaKey('The id of its parent. A record whose parent is empty or not in the data stands at the top.'),
    children: z.string().describe('The name of the field that gets the list of its children.'),
  })
  .meta({ title: 'Hierarchy', description: 'Records that name their parent, nested under it.' });

/** By position in the input. */
interface Family {
  roots: number[];
  children: number[][];
}

export interface HierarchyArgs {
  id: BoundFormula;
  parent: BoundFormula;
  /** The field that gets a record's children. */
  field: string;
}

export const hierarchy = defineRowStep({
  schema,
  rows: 'changed',
  otherInputs: {},
  bind: ({ id, parent, children }, binder): HierarchyArgs => ({
    id: binder.itemFormula(id, 'id'),
    parent: binder.itemFormula(parent, 'parent'),
    field: children,
  }),
  streaming: () => 'none',
  reads({ id, parent, field }, later, use) {
    // Children are items of the input too, at any depth.
    const ofAnyItem = (path: FieldPath): FieldPath => (path[0] === field ? ofAnyItem(path.slice(1)) : path);
    return [...later.map(ofAnyItem), ...id.reads(use), ...parent.reads(use)];
  },
  resultType: ({ field }, input) => listOf(withFieldType(itemType(input), field, listOf(ANY))),
  compile: compileHierarchy,
});

function compileHierarchy({ id, parent, field }: HierarchyArgs): Action {
  return {
    run(input, scope) {
      const items = itemsOf(input);
      const { roots, children } = familyOf(items, id.evaluate, parent.evaluate, scope, (named) => {
        const [parents, ids] = typeof named === 'string' ? ['text', 'numbers'] : ['numbers', 'text'];
        const message = `Some parents are not found, as they are ${parents} and the ids are ${ids}. Use text(…) on both.`;
        scope.warn({ ...warning(message), spec: parent.place });
      });
      const nest = (position: number): Value =>
        withField(asRecord(items.at(position)), field, children[position].map(nest));
      return roots.map(nest);
    },
    trace(input, scope, places) {
      const { roots, children } = familyOf(itemsOf(input), id.evaluate, parent.evaluate, scope);
      const inList = (siblings: number[], [index, ...within]: Path): Path[] => {
        const chosen = typeof index === 'number' ? siblings.slice(index, index + 1) : siblings;
        return chosen.flatMap((position) =>
          within[0] === field ? inList(children[position], within.slice(1)) : [[position, ...within]],
        );
      };
      return pathsOf(places).flatMap((place) => inList(roots, place));
    },
  };
}

function familyOf(
  items: Selection,
  id: Evaluate,
  parent: Evaluate,
  scope: Scope,
  onTypeMismatch?: (parent: Value) => void,
): Family {
  const positions = new Map<Key, number>();
  items.visit((item, position) => {
    const own = id(asRecord(item), scope);
    if (own === null) return;
    const earlier = positions.get(keyOf(own));
    if (earlier !== undefined)
      throw dataError(`The id ${showValue(own)} is also that of item ${items.rowAt(earlier) + 1}.`);
    positions.set(keyOf(own), position);
  });

  const parents: (number | undefined)[] = [];
  const family: Family = { roots: [], children: Array.from({ length: items.length }, () => []) };
  items.visit((item, position) => {
    const named = parent(item, scope);
    const above = (parents[position] = positions.get(keyOf(named)));
    if (above === undefined && hasKeyOfOtherType(named, positions)) onTypeMismatch?.(named);
    (above === undefined ? family.roots : family.children[above]).push(position);
  });

  const isReached = new Uint8Array(items.length);
  for (let level = family.roots, depth = 1; level.length; depth++) {
    if (depth > MAX_DEPTH) throw dataError(`The hierarchy is more than ${counted(MAX_DEPTH, 'level')} deep.`);
    for (const position of level) isReached[position] = 1;
    level = level.flatMap((position) => family.children[position]);
  }
  const stranded = isReached.indexOf(0);
  if (stranded < 0) return family;
  const cycle = cycleAbove(stranded, parents as number[]);
  const ids = [...cycle, cycle[0]].slice(0, 20).map((position) => showValue(id(items.at(position), scope)));
  throw dataError(`These ids are their own ancestors: ${ids.join(' → ')}${cycle.length >= 20 ? ' → …' : '.'}`, {
    path: [items.rowAt(cycle[0])],
  });
}

function cycleAbove(start: number, parents: readonly number[]): number[] {
  const met = new Set<number>();
  let at = start;
  for (; !met.has(at); at = parents[at]) met.add(at);
  return [...met].slice([...met].indexOf(at));
}
