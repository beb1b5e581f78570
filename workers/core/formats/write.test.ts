import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { bytesOf, dataOf, refusal, written } from './testing/files.ts';
import { writeData } from './write.ts';

test('CSV for Excel', async () => {
  const data = [{ name: 'é;=1+1', price: 1.234, version: '1.5 b' }];
  const text = await written(data, 'csv', { delimiter: ';', decimal: ',', bom: true });
  expect(text).toBe('\ufeffname;price;version\r\n"é;=1+1";1,234;1.5 b\r\n');
  expect(await dataOf(text, 'csv')).toEqual(data);
  await expect(written(data, 'json', { bom: true })).rejects.toThrow('is for CSV and TSV');
  await expect(written(data, 'csv', { delimiter: '=' })).rejects.toThrow('must be a comma');
});

test('times are written as Excel reads them, if asked', async () => {
  const data = [{ at: '2024-01-31T17:45:00', zoned: '2024-01-31T17:45:00Z' }];
  expect(await written(data, 'csv', { spacedTimes: true })).toBe(
    'at,zoned\r\n2024-01-31 17:45:00,2024-01-31T17:45:00Z\r\n',
  );
  expect(await written(data, 'csv')).toContain('2024-01-31T17:45:00,');
});

test('a file of commas starts no formula where it is divided at semicolons', async () => {
  const data = [{ a: 'x;=1+1', b: 'x;=1+1', c: 'x\n=1', d: 'x; -y\n- z' }];
  expect(await written(data, 'csv')).toBe(`a,b,c,d\r\n"x;=1+1","x;'=1+1","x\n'=1","x; -y\n- z"\r\n`);
  expect(await dataOf(await written(data, 'csv', { raw: true }), 'csv')).toEqual(data);
});

test('text that is changed inside gets a note, and a signed number is not changed', async () => {
  const data = ['12.5;-3.2', '1;+2;-3', 'x;-1+cmd|y', 'x;=2'].map((b) => ({ a: 1, b }));
  const { output, warnings } = await writeData({ kind: 'value', data }, 'csv');
  expect(output).toBe(`a,b\r\n1,"12.5;-3.2"\r\n1,"1;+2;-3"\r\n1,"x;'-1+cmd|y"\r\n1,"x;'=2"\r\n`);
  expect(warnings).toMatchObject([{ severity: 'note', message: expect.stringContaining('"b", text such as "x;-1') }]);
});

test('YAML that a reader of version 1.1 takes the same way', async () => {
  const data = [1e-7, -1e21, 1.5e-9, '=', 'a\x7f\x85', 'a\tb', '1e-7\t'];
  const text = await written(data, 'yaml');
  expect(text).toBe('- 1.0e-7\n- -1.0e+21\n- 1.5e-9\n- "="\n- "a\\u007f\\u0085"\n- "a\\tb"\n- "1e-7\\t"\n');
  expect(await dataOf(text, 'yaml')).toEqual(data);
});

const notesOf = async (dataset, format) =>
  (await writeData(dataset, format)).warnings.map(({ severity, message }) => `${severity}: ${message}`);
const forestOf = (word) => ({
  kind: 'forest',
  data: { trees: [{ label: 'S', children: [{ label: 'NN', text: 'rain', index: 0, ...word }] }] },
});

test.each(['brackets', 'ptb', 'tueba', 'negra'])('%s says which feature it leaves out', async (format) => {
  expect(await notesOf(forestOf({ features: { parent: 'S' } }), format)).toEqual([
    expect.stringMatching(/^note: .*"parent".*JSON/),
  ]);
  expect(await notesOf(forestOf({}), format)).toEqual([]);
  expect(await notesOf(forestOf({ features: { annotation: 'S' } }), format)).toHaveLength(
    format === 'brackets' ? 1 : 0,
  );
  expect(await notesOf(forestOf({ edge: 'HD' }), format)).toHaveLength(/brackets|ptb/.test(format) ? 1 : 0);
});

test('CoNLL-X and XML say what they leave out', async () => {
  expect(await notesOf(forestOf({ features: { parent: 'S' } }), 'conllx')).toEqual([]);
  expect(await notesOf(forestOf({ edge: 'HD' }), 'conllx')).toEqual([expect.stringContaining('edges')]);
  expect(await notesOf({ kind: 'value', data: [{ tags: [] }] }, 'xml')).toEqual([expect.stringContaining('"tags"')]);
});

test('a gzip file may be padded with zeros, and not cut short', async () => {
  const packed = gzipSync(bytesOf('a,b\n1,2\n'));
  for (const padding of [1, 7, 40_000])
    expect(await dataOf(Uint8Array.from([...packed, ...new Uint8Array(padding)]), 'csv.gz')).toEqual([{ a: 1, b: 2 }]);
  expect(await refusal(Uint8Array.from([...packed.subarray(0, -9), ...new Uint8Array(99)]), 'csv.gz')).toContain(
    'damaged',
  );
});
