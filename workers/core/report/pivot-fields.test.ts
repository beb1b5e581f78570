import { expect, test } from 'vitest';
import { finish } from '../data/work.ts';
import { resultOf, traceOf } from '../testing/run.ts';
import { fold } from './folding.ts';
import { cellPath, cellValue, outlineOf } from './outline.ts';
import { reportLayout, reportRows } from './pages.ts';
import { allRows } from './rows.ts';

const sales = [
  { r: 'East', price: 1.5, kind: 'sum', y: 2026, v: 1 },
  { r: 'West', price: 2.5, kind: 'count', y: 2025, v: 20.5 },
  { r: 'West', price: 2.5, kind: 'sum', y: 2027, v: 30 },
  { r: null, price: null, kind: null, y: null, v: 4 },
];
const field = (name, more = {}) => ({ name, expr: name, ...more });

function drawn(keys, settings = undefined, rows = sales) {
  const outline = finish(outlineOf(resultOf(rows, { op: 'pivot', values: [{ name: 'V', expr: 'sum(v)' }], ...keys })));
  const lines = reportRows(outline, fold(outline.rows, { depth: Infinity, toggled: [] }).slice(0, 20), settings);
  const titles = reportLayout(outline).columns.map(({ title }) => title);
  return [titles.join('|'), ...lines.map(({ label, cells }) => [label, ...cells].join('|'))];
}

test('totals stand after their columns, with the same decimals and the same format', () => {
  const keys = { rows: [field('r')], columns: [field('y')], totals: true };
  expect(drawn(keys)).toEqual([
    '2025|2026|2027|(empty)|Total',
    'Total|20.5|1.0|30.0|4.0|55.5',
    'East||1.0|||1.0',
    'West|20.5||30.0||50.5',
    '(empty)||||4.0|4.0',
  ]);
  expect(drawn(keys, { formats: { V: { style: 'currency', decimals: 0 } } })[2]).toBe('East||$1|||$1');
});

test('columns keep their order where the rows shown lack some', () => {
  expect(drawn({ rows: [field('r')], columns: [field('kind')] })).toEqual([
    'count|sum|(empty)|Total',
    'East||1.0||1.0',
    'West|20.5|30.0||50.5',
    '(empty)|||4.0|4.0',
  ]);
  const top = field('r', { sortBy: 'sum(v)', desc: true, top: 1 });
  expect(drawn({ rows: [top], columns: [field('y')], totals: true })[0]).toBe('2025|2026|2027|(empty)|Total');
  expect(drawn({ rows: [field('r')], columns: [field('y', { desc: true })] })[0]).toBe('2027|2026|2025|(empty)|Total');
});

test('a key that looks like an amount names its row, and a figure that is text does not name the total', () => {
  const values = [{ name: 'V', expr: 'first(r)' }];
  expect(drawn({ rows: [field('price')], values, totals: true })).toEqual([
    'V',
    'Total|East',
    '1.5|East',
    '2.5|West',
    '(empty)|',
  ]);
});

test('with columns alone, there is one row of totals', () => {
  expect(drawn({ columns: [field('kind')] })).toEqual(['count|sum|(empty)|Total', 'Total|20.5|31.0|4.0|55.5']);
});

test('hundreds of mostly empty columns stay columns', () => {
  const rows = Array.from({ length: 600 }, (_, y) => ({ r: y % 10, y, v: 1 }));
  const lines = drawn({ rows: [field('r')], columns: [field('y')], totals: true }, undefined, rows);
  expect([lines.length, lines[0].split('|').length]).toEqual([12, 601]);
});

test.each([{}, { desc: true }])('every cell and total leads to the rows that it adds up: %j', (order) => {
  const values = [{ name: 'V', expr: 'sum(v)' }];
  const step = { op: 'pivot', rows: [field('r'), field('kind')], columns: [field('y', order)], values, totals: true };
  const outline = finish(outlineOf(resultOf(sales, step)));
  for (const { row } of allRows(outline.rows)) {
    for (const column of outline.columns.filter((each) => cellValue(row, each) !== undefined)) {
      const { data = [] } = traceOf({ data: sales }, [step], cellPath(outline, row, column));
      const behind = [...new Set(data.map(([index]) => index))];
      expect(behind.reduce((sum, index) => sum + sales[index].v, 0)).toBe(cellValue(row, column) ?? 0);
    }
  }
});
