import { z } from 'zod';
import { itemsOf, Selection } from '../../data/columns/selection.ts';
import { describeValue } from '../../data/describe.ts';
import { pathsBelow, pathsBeside } from '../../data/field-paths.ts';
import { hasKeyOfOtherType, keyOf, type Key } from '../../data/keys.ts';
import { dataError, warning } from '../../data/problem.ts';
import { itemType, listOf, orNull, withFieldType } from '../../data/types/types.ts';
import type { Path, Value } from '../../data/value.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { Action } from '../definition/action.ts';
import type { BoundFormula, BoundSource } from '../definition/bound.ts';
import { formulaKey, sourceKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { byItem, under } from './lineage.ts';
import { asRecord, withField } from './records.ts';

const schema = z
  .strictObject({
    op: z.literal('lookup'),
    from: sourceKey('The input or flow to look in.'),
    key: formulaKey('The value to look for, from each record here. An empty one matches nothing.'),
    on: formulaKey('The value to match, from each record there.'),
    as: z.string().describe('The name of the field that gets the match.'),
    many: z.boolean().optional().meta({ description: 'Gives the list of all matches, not the first.', default: false }),
  })
  .meta({ title: 'Look up', description: 'Each record with its match from other data.' });

interface Index {
  others: Value[];
  rows: Map<Key, number[]>;
}

export interface LookupArgs {
  from: BoundSource<'value'>;
  key: BoundFormula;
  on: BoundFormula;
  as: string;
  many: boolean;
}

export const lookup = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: { from: 'value' },
  bind: ({ key, on, as, many = false }, binder, { from }): LookupArgs => ({
    from,
    key: binder.itemFormula(key, 'key'),
    on: binder.itemFormula(on, 'on'),
    as,
    many,
  }),
  streaming: () => 'rowByRow',
  reads({ from, key, on, as }, later, use) {
    use.readSource(from.name, [...on.reads(use), ...pathsBelow(later, as)]);
    return [...pathsBeside(later, as), ...key.reads(use)];
  },
  resultType({ from, as, many }, input, { sourceType }) {
    const found = itemType(sourceType(from.name));
    return listOf(withFieldType(itemType(input), as, many ? listOf(found) : orNull(found)));
  },
  compile: compileLookup,
});

function compileLookup({ from, key, on, as, many }: LookupArgs): Action {
  let cached: Index | undefined;

  function indexIn(scope: Scope): Index {
    const others = from.data() ?? [];
    if (!Array.isArray(others)) throw dataError(`"${from.name}" should be a list, but is ${describeValue(others)}.`);
    if (cached?.others === others) return cached;
    const rows = new Map<Key, number[]>();
    new Selection(others).visit((other, row) => {
      const found = keyOf(on.evaluate(other, scope));
      if (found !== null && !rows.get(found)?.push(row)) rows.set(found, [row]);
    });
    // Within groups the index is built once, unless it depends on the group.
    if (on.columnName !== undefined) cached = { others, rows };
    return { others, rows };
  }

  function warnOfTypes(value: Value, { rows }: Index, scope: Scope): void {
    if (!hasKeyOfOtherType(value, rows)) return;
    const [here, there] = typeof value === 'string' ? ['text', 'numbers'] : ['numbers', 'text'];
    const message = `Some keys find no match as they are ${here} here and ${there} in "${from.name}". Use text(…) on both sides.`;
    scope.warn({ ...warning(message), spec: key.place });
  }

  return {
    *work(input, scope) {
      const items = itemsOf(input);
      const index = indexIn(scope);
      const records = new Array<Value>(items.length);
      yield* items.visitInSlices((item, position) => {
        const wanted = key.evaluate(asRecord(item), scope);
        const rows = index.rows.get(keyOf(wanted));
        if (!rows) warnOfTypes(wanted, index, scope);
        const match = many ? (rows ?? []).map((row) => index.others[row]) : rows ? index.others[rows[0]] : null;
        records[position] = withField(asRecord(item), as, match);
      });
      return records;
    },
    trace(input, scope, places, trail) {
      const items = itemsOf(input);
      const index = indexIn(scope);
      const reached: Path[] = [];
      const own = byItem(places, items.length).flatMap(([position, within]) => {
        const rows = index.rows.get(keyOf(key.evaluate(items.at(position), scope))) ?? [];
        const inMatch = within.filter(([name]) => name === as).map((place) => place.slice(1));
        const inMatches = many ? inMatch : inMatch.map((place) => [0, ...place]);
        for (const [match, below] of byItem(inMatches, rows.length)) reached.push(...under(rows[match], below));
        return under(
          position,
          within.filter(([name]) => name !== as),
        );
      });
      if (reached.length) trail.reached.push({ source: from.name, places: reached });
      return own;
    },
  };
}
