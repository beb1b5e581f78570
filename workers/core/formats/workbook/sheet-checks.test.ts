import * as SheetJS from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { cells, dataOf, read, xlsx } from '../testing/files.ts';
import { sumsOtherRows } from './sum-formula.ts';

const styled = (style, value) => `<c s="${style}"><v>${value}</v></c>`;
const error = (text) => `<c t="e"><v>${text}</v></c>`;
const column = (data, name) => data.map((row) => row[name]);

test('a number merged down rows is noted, and can count once', async () => {
  const merges = '<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="C2:C3"/></mergeCells>';
  const book = xlsx({ S: cells(['order', 'item', 'freight'], ['A', 'x', 100], [null, 'y'], ['B', 'z', 50]) + merges });
  const { data, warnings } = await read(book, 'xlsx');
  expect(column(data, 'freight')).toEqual([100, 100, 50]);
  expect(warnings).toMatchObject([{ severity: 'note', data: { row: 2 } }]);
  expect(warnings[0].fixes[0].edits).toEqual([{ path: ['merged'], value: 'once' }]);
  const once = await read(book, 'xlsx', { merged: 'once' });
  expect([once.data[1], once.warnings]).toEqual([{ order: 'A', item: 'y', freight: null }, []]);
  expect(await read(book, 'xlsx', { merged: 'fill' })).toMatchObject({ data, warnings: [] });
});

test('error cells are named, and do not turn numbers into text', async () => {
  const rows = [10, error('#DIV/0!'), error('#REF!'), error('#REF!')].map((rate, i) => [
    i ? 'a' : error('#REF!'),
    rate,
  ]);
  const book = xlsx({ S: cells(['k', 'rate'], ...rows) });
  const { data, warnings } = await read(book, 'xlsx');
  expect([column(data, 'rate'), data[0].k]).toEqual([[10, null, null, null], '#REF!']);
  expect(warnings).toMatchObject([
    { severity: 'note', message: expect.stringContaining('in A2') },
    { severity: 'warning', message: expect.stringContaining('3 error cells (#DIV/0!, #REF!), the first in B3') },
  ]);
  const accepted = await read(book, 'xlsx', { invalid: 'empty', columns: { rate: 'number' } });
  expect([accepted.data, column(accepted.warnings, 'severity')]).toEqual([data, ['note', 'note']]);
  expect((await dataOf(book, 'xlsx', { columns: { rate: 'text' } }))[1].rate).toBe('#DIV/0!');
});

test.each([
  ['"$"#,##0.00', '#,##0.00\\ "€"', 1],
  ['[$CHF-807] 0.00', '[$£-809]0.00', 1],
  ['[$€-407]0.00', '0.00 "EUR"', 0],
  ['[$-409]0.00', '[$€-407]0.00', 0],
  ['0.00_€', '$0.00', 0],
])('currencies in %s and %s', async (first, second, count) => {
  const book = xlsx({ S: cells(['paid'], [styled(1, 10)], [styled(2, 20)]) }, { formats: [first, second] });
  const { data, warnings } = await read(book, 'xlsx');
  expect([column(data, 'paid'), warnings.length]).toEqual([[10, 20], count]);
});

test('a zero that the accounting format shows as a dash is 0', async () => {
  const formats = ['_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)'];
  expect(await dataOf(xlsx({ S: cells(['x'], [styled(1, 0)]) }, { formats }), 'xlsx')).toEqual([{ x: 0 }]);
});

test.each([
  ['yyyy-mm-dd hh:mm', '2024-03-02T08:30:00.11499999999', '2024-03-02T08:30:00.115'],
  ['yyyy-mm-dd hh:mm', '2024-03-02T08:29:59.99999999Z', '2024-03-02T08:30:00'],
  ['yyyy-mm-dd', '2024-03-02', '2024-03-02'],
  ['h:mm', '08:30:00.24999999', '08:30:00.250'],
  ['h:mm', '1899-12-31T08:30:00.5', '08:30:00.500'],
  ['[h]:mm', 'PT36H0M0.125S', '36:00:00.125'],
])('a strict workbook shows as %s the time %s', async (code, stored, x) => {
  const book = xlsx({ S: cells(['x'], [`<c t="d" s="1"><v>${stored}</v></c>`]) }, { formats: [code] });
  expect(await dataOf(book, 'xlsx')).toEqual([{ x }]);
});

test.each([
  ['time', 'PT08H30M00.125S', '08:30:00.125'],
  ['time', '-PT01H30M00S', '-01:30:00'],
  ['date', '2024-03-02T08:30:00.122999999', '2024-03-02T08:30:00.123'],
])('the %s %s in .ods', async (type, stored, x) => {
  const book = SheetJS.utils.book_new(SheetJS.utils.aoa_to_sheet([['x'], [7]]));
  const files = unzipSync(new Uint8Array(SheetJS.write(book, { bookType: 'ods', type: 'array' })));
  const cell = `<table:table-cell office:value-type="${type}" office:${type}-value="${stored}">`;
  files['content.xml'] = strToU8(strFromU8(files['content.xml']).replace(/<table:table-cell[^>]*"7"[^>]*>/, cell));
  expect(await dataOf(zipSync(files), 'ods')).toEqual([{ x }]);
});

test('a row with a SUM formula is a total, whatever its label', async () => {
  const rows = [
    ['shop', 'n'],
    ['a', 1],
    ['b', 2],
    ['c', 4],
  ];
  const bookWith = (last) => xlsx({ S: cells(...rows, ['March', last]) });
  expect(await dataOf(bookWith('<c><f>SUM(B2:B4)</f><v>7</v></c>'), 'xlsx', { totals: 'skip' })).toHaveLength(3);
  expect(await dataOf(bookWith(7), 'xlsx', { totals: 'skip' })).toHaveLength(4);
});

test.each([
  ['SUM(B2:B4)', true],
  ['SUBTOTAL(9,$B$6:$B$9)', true],
  ['SUBTOTAL(109,Sales[Amount])', true],
  ['SUM(B2,B4)', true],
  ['SUM($A$2:A5)', false],
  ['SUM(C5:F5)', false],
  ['SUM(Sales[@[Q1]:[Q4]])', false],
  ['SUM(Other!B1:B3)', false],
  ['SUMIF(B2:B4,">0")', false],
])('whether %s in B5 is a total', (formula, isTotal) => expect(sumsOtherRows(formula, 4, 1)).toBe(isTotal));
