import { expect, test } from 'vitest';
import { finish } from '../../data/work.ts';
import { chartOf } from '../../report/chart/chart.ts';
import { outlineOf } from '../../report/outline.ts';
import { additiveFields, shownReportOf } from '../../spec/shown-report.ts';
import { resultOf } from '../../testing/run.ts';
import { readData } from '../read.ts';
import { writeData } from '../write.ts';

const sales = [
  { r: 'East', y: 2025, i: 'nut', v: 10 },
  { r: 'East', y: 2025, i: 'bolt', v: 30 },
  { r: 'West', y: 2026, i: 'nut', v: 5 },
];
const [region, year, item] = [
  ['Region', 'r'],
  ['Year', 'y'],
  ['Item', 'i'],
].map(([name, expr]) => ({ name, expr }));
const pivotOf = (expr, keys) => ({ op: 'pivot', values: [{ name: 'Figure', expr }], ...keys });
const write = async (data, format, options) => (await writeData({ kind: 'value', data }, format, options)).output;

test('flat rows have the keys above them, and no subtotals', async () => {
  const report = resultOf(sales, pivotOf('sum(v)', { rows: [year, region, item], totals: true }));
  expect((await write(report, 'csv', { flat: true })).split('\r\n')).toEqual([
    'Year,Region,Item,Figure',
    '2025,East,bolt,30',
    '2025,East,nut,10',
    '2026,West,nut,5',
    '',
  ]);
});

const flow = { name: 'regions', from: 'data', report: { title: '=1+1 for {who} {other}', note: '<i>net</i>' } };
const spec = { espalier: 1, params: { who: { type: 'text', default: 'all' } }, inputs: { data: {} }, flows: [flow] };
const options = {
  report: shownReportOf(spec, flow, { params: { who: '<b>' } }),
  pack: { name: 'regions', others: [{ name: 'items', data: [{ Item: 'nut', n: 2 }] }] },
};

test('a page has a section for each report, and its words stay text', async () => {
  const page = await write(sales, 'html', options);
  expect(page.match(/<h1>.*<\/h1>/g)).toEqual(['<h1>=1+1 for &lt;b&gt; {other}</h1>', '<h1>items</h1>']);
  expect(page).toContain('&lt;i&gt;net');
});

test('a workbook has a sheet for each, under its title', async () => {
  const bytes = await write(sales, 'xlsx', options);
  const first = await readData(bytes, { options: { sheet: 'regions', headerRow: 4 } });
  expect(first).toMatchObject({ sheets: ['regions', 'items'], dataset: { data: sales } });
  expect(first.topRows[0].text).toBe('=1+1 for <b> {other}');
  expect((await readData(bytes, { options: { sheet: 'items' } })).dataset.data).toEqual([{ Item: 'nut', n: 2 }]);
});

test.each([
  ['sum(v)', true],
  ['round(sum(v) / 1000, 1)', true],
  ['avg(v)', false],
  ['sum(v) / count()', false],
])('the chart stacks %s: %s, whatever its name', (expr, isStacked) => {
  for (const keys of [{ rows: [region], columns: [item] }, { rows: [region, item] }]) {
    const step = pivotOf(expr, keys);
    const chart = chartOf(finish(outlineOf(resultOf(sales, step))), { additive: additiveFields([step]) });
    expect(chart.types.includes('stacked')).toBe(isStacked);
  }
});
