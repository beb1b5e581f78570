import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tableDataset } from '../../data/dataset.ts';
import { fieldEntries, fieldNames } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { checkSpec } from '../../spec/check.ts';
import { runStepsNow } from '../../spec/run.ts';
import { evaluate, faultOf, resultOf, traceOf } from '../../testing/run.ts';
import { tableOf } from '../../testing/tables.ts';
import { expandPivot } from './pivot-steps.ts';

const sales = [
  { r: 'West', i: 'nut', y: 2026, v: 40 },
  { r: 'East', i: 'item 10', y: 2025, v: 10 },
  { r: 'East', i: 'item 2', y: 2026, v: 20 },
  { r: 'East', i: 'item 2', y: 2025, v: 30 },
  { r: null, i: 'nut', y: null, v: 100 },
];
const [region, item, year] = [
  ['Region', 'r'],
  ['Item', 'i'],
  ['Year', 'y'],
].map(([name, expr]) => ({ name, expr }));
const values = [{ name: 'Sales', expr: 'sum(v)' }];
const pivot = (keys, rows = sales) => resultOf(rows, { op: 'pivot', values, ...keys });
const lines = (rows) =>
  [fieldNames(rows[0]), ...rows.map((row) => fieldEntries(row).map(([, value]) => value))].map((cells) => cells.join());

test('a flat table has every column in every row, in order', () => {
  expect(lines(pivot({ rows: [region, item], columns: [year], layout: 'flat', totals: true }))).toEqual([
    'Region,Item,2025,2026,(empty),Sales',
    'East,item 2,30,20,,50',
    'East,item 10,10,,,10',
    'West,nut,,40,,40',
    ',nut,,,100,100',
  ]);
});

test('columns have an order and a top of their own, the same in every row', () => {
  const columns = [{ ...year, sortBy: 'sum(v)', desc: true, top: 2 }, item];
  expect(lines(pivot({ rows: [region], columns, layout: 'flat' }))).toEqual([
    'Region,(empty) / nut,2026 / item 2,2026 / nut',
    'East,,20,',
    'West,,,40',
    ',100,,',
  ]);
});

test.each([
  ['row', '0.6,0.4,1'],
  ['column', `0.75,${1 / 3},0.5`],
  ['parent', `0.75,1,${5 / 6}`],
  ['total', '0.3,0.2,0.5'],
])('a share of the %s', (share, figures) => {
  const keys = {
    rows: [region, item],
    columns: [year],
    values: [{ ...values[0], share }],
    layout: 'flat',
    totals: true,
  };
  expect(lines(pivot(keys, sales.slice(0, 4)))[1]).toBe(`East,item 2,${figures}`);
});

test('a fault is shown once, at the formula that has it', () => {
  const spec = {
    espalier: 1,
    inputs: { data: {} },
    flows: [
      {
        name: 'out',
        from: 'data',
        steps: [{ op: 'pivot', rows: [region, item], columns: [{ ...year, expr: 'y +' }], values }],
      },
    ],
  };
  expect(checkSpec(spec)).toMatchObject([{ spec: ['flows', 0, 'steps', 0, 'columns', 0, 'expr'] }]);
  expect(
    faultOf(() => pivot({ rows: [region], columns: [{ name: 'Odd', expr: '"Region"' }], layout: 'flat' })).message,
  ).toContain('"Region"');
});

test('a cell leads to its rows', () => {
  const rowsBehind = (keys, place) => [
    ...new Set(
      traceOf({ data: sales }, [{ op: 'pivot', rows: [region], columns: [year], values, ...keys }], place).data.map(
        ([row]) => row,
      ),
    ),
  ];
  expect(rowsBehind({ totals: true }, ['Sales by Year', '2026'])).toEqual([0, 2]);
  expect(rowsBehind({ layout: 'flat' }, [0, '2025'])).toEqual([1, 3]);
});

test('a pivot equals its steps, and each of its figures that over its rows', () => {
  const rows = fc.array(
    fc.record(
      {
        r: fc.constantFrom('a', 'B', null),
        i: fc.constantFrom('x 2', 'x 10'),
        y: fc.constantFrom(1, 2, null),
        v: fc.option(fc.nat(999).map((cents) => cents / 100)),
      },
      { noNullPrototype: true },
    ),
    { minLength: 1, maxLength: 20, size: 'max' },
  );
  const ordered = (field) =>
    fc
      .record(
        { sortBy: fc.constant('max(v)'), desc: fc.boolean(), top: fc.integer({ min: 1, max: 2 }) },
        { requiredKeys: [] },
      )
      .map((order) => ({ ...field, ...order }));
  const expr = fc.constantFrom('sum(v)', 'avg(v)', 'countDistinct(i)', 'median(v)', 'first(v)');
  fc.assert(
    fc.property(rows, ordered(region), ordered(item), ordered(year), expr, (data, outer, inner, column, expr) => {
      const step = {
        op: 'pivot',
        rows: [outer, inner],
        columns: [column],
        values: [{ name: 'V', expr }],
        totals: true,
      };
      const result = runStepsNow([step], tableDataset(tableOf(data))).dataset.data;
      expect(stringifyJson(result)).toBe(stringifyJson(resultOf(data, ...expandPivot(step))));
      const check = (group, members, [level, ...below]) => {
        expect(group.V).toBe(evaluate(expr, members));
        for (const [name, cell] of fieldEntries(group['V by Year'])) {
          const inCell = members.filter(({ y }) => String(y ?? '(empty)') === name);
          expect(cell).toBe(inCell.length ? evaluate(expr, inCell) : null);
        }
        if (!level) return;
        const groups = group[`by ${level.name}`];
        expect(groups).toHaveLength(
          Math.min(level.top ?? Infinity, new Set(members.map((row) => row[level.expr])).size),
        );
        for (const each of groups)
          check(
            each,
            members.filter((row) => row[level.expr] === each[level.name]),
            below,
          );
      };
      check(result, data, [outer, inner]);
    }),
    { numRuns: 100 },
  );
});

test('the match of a Look up expands in its place', () => {
  const others = { stock: tableDataset(tableOf([{ sku: 'nut', left: 3 }])) };
  const steps = [
    { op: 'lookup', from: 'stock', key: 'i', on: 'sku', as: 'r' },
    { op: 'spread', field: 'r' },
    { op: 'limit', count: 2 },
  ];
  expect(lines(runStepsNow(steps, tableDataset(tableOf(sales)), { others }).dataset.data)).toEqual([
    'sku,left,i,y,v',
    'nut,3,nut,2026,40',
    ',,item 10,2025,10',
  ]);
  expect(faultOf(() => resultOf(sales, { op: 'spread', field: 'v' })).data.path).toEqual([0]);
});
