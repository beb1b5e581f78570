import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isRecord } from '../data/value.ts';
import { resultOf } from '../testing/run.ts';
import { firstDifference, mapByExample } from './map-by-example.ts';

const row = fc.record(
  {
    shop: fc.constantFrom('Ash', 'Elm', 'Fir', 'Oak'),
    kind: fc.constantFrom('food', 'toys', 'tools', null),
    floor: fc.integer({ min: 1, max: 3 }),
    day: fc.constantFrom('2022-03-01', '2023-03-15', '2023-07-04', '2024-11-30'),
    qty: fc.integer({ min: 0, max: 40 }),
    price: fc.option(
      fc.integer({ min: 1, max: 400 }).map((quarters) => quarters / 4),
      { freq: 10 },
    ),
  },
  { noNullPrototype: true },
);

const key = fc.constantFrom('shop', 'kind', 'floor', 'year(day)', 'quarter(day)', 'month(day)');
const figure = fc.constantFrom(
  ...['count()', 'sum(qty)', 'avg(price)', 'min(qty)', 'max(price)', 'median(qty)', 'sum(qty * price)'],
  ...['countDistinct(kind)', 'max(day)', 'round(avg(qty), 2)'],
);
const dict = (fields) => ({ op: 'dict', fields });
const named = (prefix, formulas) => formulas.map((expr, i) => ({ name: prefix + i, expr }));
const sorted = (expr, desc) => (desc === null ? [] : [{ op: 'sort', by: [{ expr, desc }] }]);
const direction = fc.option(fc.boolean(), { freq: 2 });

const details = fc
  .tuple(fc.uniqueArray(fc.constantFrom('shop', 'qty', 'day', 'qty * price'), { minLength: 1 }), direction)
  .map(([fields, desc]) => [...sorted('qty', desc), { op: 'map', steps: [dict(named('d', fields))] }]);
const distinct = fc
  .tuple(key, direction)
  .map(([expr, desc]) => [{ op: 'map', expr }, { op: 'distinct' }, ...sorted('$', desc)]);
const pivot = fc
  .tuple(key, figure)
  .map(([key, expr]) => [{ op: 'groupby', key, as: 'object', each: [{ op: 'apply', expr }] }]);

const groups = (below) =>
  fc
    .tuple(
      fc.uniqueArray(key, { minLength: 1, maxLength: 2 }),
      fc.uniqueArray(figure, { minLength: 1, maxLength: 3 }),
      below,
      fc.constantFrom('k0', 'f0'),
      direction,
    )
    .map(([keys, figures, steps, by, desc]) => {
      const fields = [
        ...named(
          'k',
          keys.map((_, i) => `key()[${i}]`),
        ),
        ...named('f', figures),
        ...(steps ? [{ name: 'below', steps }] : []),
      ];
      return [{ op: 'groupby', key: `[${keys}]`, each: [dict(fields)] }, ...sorted(by, desc)];
    });

const leaf = fc.oneof(fc.constant(null), details, distinct, pivot);
const list = fc.oneof(groups(leaf), groups(groups(leaf)), details, pivot);
const report = fc.oneof(
  list,
  list.map((steps) => [
    dict([
      { name: 'title', value: 'Report' },
      { name: 'total', expr: 'sum(qty)' },
      { name: 'rows', steps },
    ]),
  ]),
);
const rows = fc.array(row, { minLength: 4, maxLength: 30, size: 'max' });

const holds = (value, test) =>
  test(value) ||
  (typeof value === 'object' && value !== null && Object.values(value).some((part) => holds(part, test)));

test('the output of a random report, given as the example, yields a spec that reproduces it', async () => {
  await fc.assert(
    fc.asyncProperty(rows, report, async (data, steps) => {
      const example = resultOf(data, ...steps);
      const { spec, problems } = await mapByExample(data, example);
      expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
      const result = resultOf(data, ...spec.flows[0].steps);
      expect(firstDifference(example, result) ?? firstDifference(result, example)).toBeUndefined();
      expect(holds(spec, (part) => isRecord(part) && 'value' in part && part.value !== 'Report')).toBe(false);
    }),
    { numRuns: 70 },
  );
});

test('its first entries are enough for a spec that starts with them', async () => {
  await fc.assert(
    fc.asyncProperty(rows, groups(leaf), fc.integer({ min: 1, max: 3 }), async (data, steps, count) => {
      const example = resultOf(data, ...steps).slice(0, count);
      const { result, problems } = await mapByExample(data, example);
      expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
      expect(firstDifference(example, result)).toBeUndefined();
    }),
    { numRuns: 25 },
  );
});
