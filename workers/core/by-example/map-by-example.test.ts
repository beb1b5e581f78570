import { describe, expect, test } from 'vitest';
import { parseJson } from '../data/parse-json.ts';
import { stringifyJson } from '../data/stringify-json.ts';
import { resultOf } from '../testing/run.ts';
import { mapByExample } from './map-by-example.ts';

const orders = [
  { region: 'West', item: 'tea', day: '2024-01-15', qty: 3, price: 2.5 },
  { region: 'East', item: 'rice', day: '2023-11-02', qty: 11, price: 1.2 },
  { region: 'West', item: 'rice', day: '2024-05-20', qty: 7, price: 1.4 },
  { region: 'North', item: 'tea', day: '2023-02-28', qty: 41, price: 2.75 },
  { region: 'East', item: 'tea', day: '2024-01-03', qty: 17, price: 3 },
  { region: 'West', item: 'tea', day: '2023-12-24', qty: 9, price: 2.25 },
  { region: 'East', item: 'salt', day: '2024-08-08', qty: 5, price: 0.8 },
];

const messages = ({ problems }, severity) => problems.filter((p) => p.severity === severity).map((p) => p.message);

async function learnt(example, data = orders) {
  const mapping = await mapByExample(data, example);
  expect(messages(mapping, 'error')).toEqual([]);
  return mapping;
}

describe('what is found', () => {
  test('the first entry gives groups, renamed fields and aggregates', async () => {
    const { steps } = await learnt([{ area: 'West', orders: 3, units: 19, revenue: 37.55 }]);
    const fields = [
      { name: 'area', expr: 'key()' },
      { name: 'orders', expr: 'count()' },
      { name: 'units', expr: 'sum(qty)' },
      { name: 'revenue', expr: 'sum(qty * price)' },
    ];
    expect(steps).toEqual([{ op: 'groupby', key: 'region', each: [{ op: 'dict', fields }] }]);
  });

  test('the first entry of a pivot is a pivot, though figures of the whole data fit by chance', async () => {
    const { result } = await learnt({ West: { tea: 2, rice: 1 } });
    expect(result).toEqual({ West: { tea: 2, rice: 1 }, East: { rice: 1, tea: 1, salt: 1 }, North: { tea: 1 } });
    const rows = [
      { who: 'Ann', qty: 1 },
      { who: 'Bob', qty: 9 },
      { who: 'Ann', qty: 2 },
    ];
    expect((await learnt({ Ann: 3 }, rows)).result).toEqual({ Ann: 3, Bob: 9 });
  });

  test('a number named after a text field counts its values', async () => {
    const rows = [
      { who: 'Ann', city: 'Oslo', qty: 5 },
      { who: 'Bob', city: 'Rome', qty: 9 },
      { who: 'Ann', city: 'Rome', qty: 2 },
      { who: 'Ann', city: 'Rome', qty: 7 },
    ];
    expect((await learnt([{ who: 'Ann', cities: 2 }], rows)).result[1]).toEqual({ who: 'Bob', cities: 1 });
  });

  test('an entry with no brackets round it is the first of a list', async () => {
    const { result } = await learnt({ region: 'West', units: 19 });
    expect(result).toHaveLength(3);
  });

  test('groups on two fields, one of them a part of a date', async () => {
    const { steps } = await learnt([
      { year: 2024, item: 'tea', units: 20 },
      { year: 2023, item: 'rice', units: 11 },
    ]);
    expect(steps[0].key).toBe('[year(day), item]');
  });

  test('an object with a title, a total and a sorted list', async () => {
    const { result } = await learnt({
      title: 'Units',
      total: 93,
      regions: [
        { name: 'North', units: 41 },
        { name: 'East', units: 33 },
      ],
    });
    expect(result.regions[2]).toEqual({ name: 'West', units: 19 });
  });

  test('a pivot by year keeps its names in order', async () => {
    const { result } = await learnt(parseJson('{"West": {"2023": 9, "2024": 10}}'));
    expect(stringifyJson(result)).toBe(
      '{"West":{"2023":9,"2024":10},"East":{"2023":11,"2024":22},"North":{"2023":41}}',
    );
  });

  test('distinct values are told from details', async () => {
    const { result } = await learnt([
      { region: 'West', items: ['tea', 'rice'], all: ['tea', 'rice', 'tea'], sorted: ['rice', 'tea'] },
    ]);
    expect(result[1]).toEqual({
      region: 'East',
      items: ['rice', 'tea', 'salt'],
      all: ['rice', 'tea', 'salt'],
      sorted: ['rice', 'salt', 'tea'],
    });
  });

  test('details sorted by a field that they do not show', async () => {
    const { steps } = await learnt([
      { what: 'tea', n: 41 },
      { what: 'rice', n: 11 },
      { what: 'tea', n: 9 },
      { what: 'tea', n: 17 },
    ]);
    expect(steps[0]).toEqual({ op: 'sort', by: [{ expr: 'day' }] });
  });

  test('sorted rows are not taken for groups just because no two are alike', async () => {
    const { steps } = await learnt(orders.map(({ qty, item }) => ({ qty, item })).sort((a, b) => b.qty - a.qty));
    expect(steps.map(({ op }) => op)).toEqual(['sort', 'map']);
  });

  test('a rounded average and a share of the parent', async () => {
    const { result } = await learnt([{ region: 'West', mean: 6.33, share: 0.204 }]);
    expect(result[1]).toEqual({ region: 'East', mean: 11, share: 0.355 });
  });

  test('a group of one row is a group by its name, not by its figure', async () => {
    const { steps } = await learnt(
      [{ item: 'salt', units: 5 }],
      orders.map(({ item, qty }) => ({ item: item.replace('tea', 'sugar').replace('rice', 'wheat'), qty })),
    );
    expect(steps[0].key).toBe('item');
  });

  test('groups whose key is not shown', async () => {
    expect((await learnt([19, 33, 41])).steps[0].key).toBe('region');
  });

  test('lists inside documents', async () => {
    const data = {
      page: 1,
      body: {
        carts: [
          {
            id: 7,
            who: { name: 'Ida' },
            lines: [
              { sku: 'a', n: 2 },
              { sku: 'b', n: 9 },
            ],
          },
          { id: 8, who: { name: 'Bo' }, lines: [{ sku: 'b', n: 4 }] },
        ],
      },
    };
    const perCart = await learnt([{ name: 'Ida', units: 11, skus: ['a', 'b'] }], data);
    expect(perCart.result[1]).toEqual({ name: 'Bo', units: 4, skus: ['b'] });
    expect(
      (
        await learnt(
          [
            { sku: 'a', n: 2 },
            { sku: 'b', n: 13 },
          ],
          data,
        )
      ).result,
    ).toHaveLength(2);
  });

  test('any text is a field name', async () => {
    const data = parseJson(
      '[{"__proto__":"a","Unit `Price`":5},{"__proto__":"a","Unit `Price`":8},{"__proto__":"b","Unit `Price`":1}]',
    );
    const { result } = await learnt(parseJson('[{"constructor":"a","__proto__":13}]'), data);
    expect(stringifyJson(result)).toBe('[{"constructor":"a","__proto__":13},{"constructor":"b","__proto__":1}]');
  });
});

describe('what is said', () => {
  test('a figure that nothing explains is named, and the rest is kept', async () => {
    const mapping = await mapByExample(orders, [{ region: 'West', units: 19, bonus: 777.125 }]);
    expect(messages(mapping, 'error')).toEqual([expect.stringContaining('"bonus" (777.125)')]);
    expect(mapping.result[0]).toEqual({ region: 'West', units: 19 });
  });

  test.each([[12345], ['12,345'], [true]])('%j is never copied in as a constant', async (target) => {
    const mapping = await mapByExample(orders, [
      { region: 'West', target },
      { region: 'East', target },
    ]);
    expect(messages(mapping, 'error')).toEqual([expect.stringContaining('"target"')]);
    expect(JSON.stringify(mapping.steps)).not.toContain('target');
  });

  test('a slip in one entry is pointed out', async () => {
    const mapping = await mapByExample(orders, [
      { region: 'West', n: 19 },
      { region: 'East', n: 34 },
      { region: 'North', n: 41 },
    ]);
    expect(messages(mapping, 'error')[0]).toContain(
      'sum(qty) fits 2 of 3 entries, but gives 33 where the example has 34',
    );
  });

  test('it says where several formulas fit', async () => {
    const data = [orders[3], ...orders.slice(0, 3), { ...orders[3], qty: 0 }, { ...orders[3], qty: 0 }];
    const mapping = await learnt([{ region: 'North', rows: 3, figure: 41 }], data);
    expect(messages(mapping, 'warning').join()).toMatch(/"figure" is taken as sum\(qty\), but could be .*max\(qty\)/);
  });

  test('an order that no sort gives is an error', async () => {
    const mapping = await mapByExample(orders, [
      { item: 'salt', n: 1 },
      { item: 'tea', n: 4 },
      { item: 'rice', n: 2 },
    ]);
    expect(messages(mapping, 'error')).toEqual([expect.stringContaining('order')]);
  });

  test('an example from other data names its fields', async () => {
    const mapping = await mapByExample(orders, [
      { planet: 'Mars', moons: 2002 },
      { planet: 'Venus', moons: -1 },
    ]);
    expect(messages(mapping, 'error').join()).toMatch(/planet.*moons/);
    expect(mapping.result).toBeUndefined();
  });

  test('data with no rows is refused', async () => {
    await expect(mapByExample([], [1])).rejects.toThrow('no rows');
  });

  test('the spec runs on other data', async () => {
    const { spec } = await learnt({ West: 19, East: 33 });
    expect(resultOf([{ region: 'South', qty: 2 }], ...spec.flows[0].steps)).toEqual({ South: 2 });
  });
});
