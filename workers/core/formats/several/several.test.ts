import { expect, test } from 'vitest';
import { showProblem } from '../../data/problem.ts';
import { fitsWildcard } from '../../data/wildcard.ts';
import { run } from '../../library/specs.ts';
import { readFiles } from '../read-input.ts';
import { openRows } from '../stream.ts';
import { bytesOf, cells, xlsx } from '../testing/files.ts';
import { streamParts } from './stream-parts.ts';

async function read(files, options = {}, request = {}) {
  const opened = [];
  const list = Object.entries(files).map(([name, text]) => ({ name, bytes: () => (opened.push(name), bytesOf(text)) }));
  const reading = await readFiles(list, { options, ...request });
  return { ...reading, opened, data: reading.dataset.data, said: reading.warnings.map(showProblem) };
}

async function streamed(files, options) {
  const list = Object.entries(files).map(([name, text]) => ({
    name,
    open: (own, findings) => openRows(() => [bytesOf(text)], { fileName: name, options: own, findings }),
  }));
  const { batches, warnings } = await streamParts(list, options);
  const data = [];
  for await (const batch of batches()) data.push(...batch);
  return { data, said: warnings.map(showProblem) };
}

test.each([
  [
    'each file has its own dialect, and names keep their first spelling',
    { 'a.csv': 'unit price,n\n1.25,1\n', 'b.csv': 'Sales\n\nN;Unit_Price\n2;3,50\n' },
    { fileColumn: 'file', columns: { file: 'text' } },
    '[{"file":"a.csv","unit price":1.25,"n":1},{"file":"b.csv","unit price":3.5,"n":2}]',
    [],
  ],
  ['a code makes text of all', { 'a.csv': 'c\n20.50\n', 'b.csv': 'c\n007\n' }, {}, '[{"c":"20.50"},{"c":"007"}]', []],
  [
    'a word makes text of all, with a warning',
    { 'a.csv': 'c\n20\n', 'b.csv': 'c\nmany\n' },
    {},
    '[{"c":"20"},{"c":"many"}]',
    [/^b.csv: .*"c" holds text here and numbers in a.csv/],
  ],
  ['a file with no values takes the type', { 'a.csv': 'c\nNA\n', 'b.csv': 'c\n5\n' }, {}, '[{"c":null},{"c":5}]', []],
  ...[{}, { columns: { d: 'date' } }].map((options) => [
    'ambiguous dates follow the other files',
    { 'a.csv': 'd\n01/02/2026\n', 'b.csv': 'd\n13/03/2026\n' },
    options,
    '[{"d":"2026-02-01"},{"d":"2026-03-13"}]',
    [/^a.csv: .*day first/],
  ]),
  ...[{}, { columns: { tax: 'number' } }].map((options) => [
    'a column that a file lacks is null there',
    { 'a.csv': 'k,tax\nx,1\n', 'b.csv': 'k\ny\n' },
    options,
    '[{"k":"x","tax":1},{"k":"y","tax":null}]',
    [/^b.csv: The column "tax" is missing here/],
  ]),
  [
    'documents keep their fields',
    { 'a.jsonl': '{"id":"007","x":[1]}\n{"id":"a"}\n', 'b.jsonl': '{"ID":"8"}\n{"ID":"9"}\n' },
    { fileColumn: 'f' },
    '[{"f":"a.jsonl","id":"007","x":[1]},{"f":"a.jsonl","id":"a"},{"f":"b.jsonl","id":"8"},{"f":"b.jsonl","id":"9"}]',
    [],
  ],
])('%s, whole and streamed', async (_, files, options, json, said) => {
  for (const outcome of [await read(files, options), await streamed(files, options)]) {
    expect(JSON.stringify(outcome.data)).toBe(json);
    expect(outcome.said).toEqual(said.map((pattern) => expect.stringMatching(pattern)));
  }
});

test('only a file whose types change is read again, and only what all share counts as detected', async () => {
  const { opened, detected } = await read({
    'a.csv': 'c;v\n007;1,5\n',
    'b.csv': 'c,v\n20,1.5\n',
    'c.csv': 'c,v\n08000,20\n',
  });
  expect(opened).toEqual(['a.csv', 'b.csv', 'c.csv', 'b.csv']);
  expect(detected).toEqual({ format: 'csv', encoding: 'utf-8', headerRow: 1 });
});

test('columns that are not in use are left out of every file', async () => {
  const files = { 'a.csv': 'k,v\nx,1\n', 'b.csv': 'k,V,more\ny,2,3\n' };
  expect(await read(files, {}, { only: ['v'] })).toMatchObject({ data: [{ v: 1 }, { v: 2 }], said: [] });
});

test('files that are joined to others keep a column in use under each of its spellings', async () => {
  const files = { 'a.csv': 'k,v\nx,1\n', 'b.csv': 'k,V,more\ny,2,3\n' };
  const request = { only: ['v', 'region'], mayLack: ['v', 'region'] };
  expect(await read(files, {}, request)).toMatchObject({ data: [{ v: 1 }, { v: 2 }], said: [] });
});

test('the file that differs is marked, and its renamed column can be matched', async () => {
  const files = { 'a.csv': 'k,amount\nx,1\n', 'b.csv': 'k,amount\ny,2\n', 'c.csv': 'k,sum\nz,3\n' };
  const { parts, warnings } = await read(files);
  expect(parts.map(({ lacks, adds }) => [lacks, adds])).toEqual([
    [[], []],
    [[], []],
    [['amount'], ['sum']],
  ]);
  expect(warnings[0].fixes[0].edits).toEqual([{ path: ['rename', 'sum'], value: 'amount' }]);
  expect(await read(files, { rename: { sum: 'amount' } })).toMatchObject({ data: [{}, {}, { amount: 3 }], said: [] });
});

test.each([
  [{ 'a.csv': 'v\n1\n', 'b.csv': 'v\n2\nmany\n' }, { columns: { v: 'number' } }, /b.csv, line 3.*many/],
  [{ 'a.csv': 'v\n1\n', 'b.csv': 'v\n2\n' }, { columns: { w: 'number' } }, /a.csv.*"w" is missing/],
  [{ 'a.csv': 'v\n1\n', 'b.csv': '' }, {}, /b.csv: This file is empty/],
  [{ 'a.csv': 'v\n1\n' }, { fileColumn: 'v' }, /a.csv: There is a column "v" already/],
  [{}, {}, /list of files is empty/],
])('%j is refused', async (files, options, message) => {
  await expect(read(files, options)).rejects.toThrow(message);
});

test('a copy of a file is pointed out', async () => {
  const { said } = await read({ 'a.csv': 'v\n1\n', 'b.csv': 'v\n2\n', 'a (1).csv': 'v\n1\n' });
  expect(said).toEqual(['a (1).csv: This file is the same as a.csv, so its rows count twice.']);
});

test('a pattern reads the visible sheets that match, and a fault names its sheet', async () => {
  const sheets = { Notes: cells(['x'], ['y']), 'North shop': cells(['v'], [1]), 'hidden shop': cells(['v'], [2]) };
  const options = { sheet: '*Shop', sheetColumn: 's', columns: { v: 'number' } };
  const book = (last) => ({ 'a.xlsx': xlsx({ ...sheets, 'South shop': cells(['V'], [last]) }) });
  expect((await read(book(3), options)).data).toEqual([
    { s: 'North shop', v: 1 },
    { s: 'South shop', v: 3 },
  ]);
  expect((await read(book(3), { sheet: '*', skipSheets: ['notes', 'North shop'] })).data).toEqual([{ V: 3 }]);
  await expect(read(book('many'), options)).rejects.toThrow('a.xlsx, sheet "South shop", row 2');
  await expect(read(book(3), { sheet: 'Depot*' })).rejects.toThrow('no sheet "Depot*"');
});

test('an input of the library may be a list of files', async () => {
  const spec = { espalier: 1, inputs: { data: { fileColumn: 'f' } }, flows: [{ name: 'all', from: 'data' }] };
  const { result } = await run(spec, { data: [new File(['v\n1\n'], 'a.csv'), bytesOf('v\n2\n')] });
  expect(result).toEqual([
    { f: 'a.csv', v: 1 },
    { f: 'data 2', v: 2 },
  ]);
});

test('a wildcard fits the whole name', () => {
  const names = ['m1.csv', 'm10.csv', 'm.csv', 'm1.csv.bak', 'am1.csv'];
  expect(names.filter((name) => fitsWildcard('m*.csv', name))).toEqual(['m1.csv', 'm10.csv', 'm.csv']);
  expect(names.filter((name) => fitsWildcard('m?.csv*', name))).toEqual(['m1.csv', 'm1.csv.bak']);
});
