import { z } from 'zod';
import { itemsOf, Selection } from '../../data/columns/selection.ts';
import { describeValue } from '../../data/describe.ts';
import { hasTwin, keyOf, type Key } from '../../data/keys.ts';
import { dataError, warning } from '../../data/problem.ts';
import type { Path, Value } from '../../data/value.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { defineValueStep } from '../definition/action.ts';
import { formulaKey, sourceKey } from '../definition/keys.ts';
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

export const lookup = defineValueStep(schema, (step, build) => {
  const source = build.source(step.from, 'value', 'from');
  const key = build.formula(step.key, 'key');
  const on = build.bind(step.on, 'item', 'on');
  let cached: Index | undefined;

  function indexIn(scope: Scope): Index {
    const others = source(scope) ?? [];
    if (!Array.isArray(others)) throw dataError(`"${step.from}" should be a list, but is ${describeValue(others)}.`);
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
    if (!hasTwin(value, rows)) return;
    const [here, there] = typeof value === 'string' ? ['text', 'numbers'] : ['numbers', 'text'];
    const message = `Some keys find no match as they are ${here} here and ${there} in "${step.from}". Use text(…) on both sides.`;
    scope.warn({ ...warning(message), spec: [...build.place, 'key'] });
  }

  return {
    *work(input, scope) {
      const items = itemsOf(input);
      const index = indexIn(scope);
      const records = new Array<Value>(items.length);
      yield* items.visitInSlices((item, position) => {
        const wanted = key(asRecord(item), scope);
        const rows = index.rows.get(keyOf(wanted));
        if (!rows) warnOfTypes(wanted, index, scope);
        const match = step.many ? (rows ?? []).map((row) => index.others[row]) : rows ? index.others[rows[0]] : null;
        records[position] = withField(asRecord(item), step.as, match);
      });
      return records;
    },
    trace(input, scope, places, trail) {
      const items = itemsOf(input);
      const index = indexIn(scope);
      const reached: Path[] = [];
      const own = byItem(places, items.length).flatMap(([position, within]) => {
        const rows = index.rows.get(keyOf(key(items.at(position), scope))) ?? [];
        const inMatch = within.filter(([name]) => name === step.as).map((place) => place.slice(1));
        const inMatches = step.many ? inMatch : inMatch.map((place) => [0, ...place]);
        for (const [match, below] of byItem(inMatches, rows.length)) reached.push(...under(rows[match], below));
        return under(
          position,
          within.filter(([name]) => name !== step.as),
        );
      });
      if (reached.length) trail.reached.push({ source: step.from, places: reached });
      return own;
    },
  };
});
