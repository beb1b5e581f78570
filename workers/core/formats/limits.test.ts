import { gzipSync, zipSync } from 'fflate';
import { readData } from './read.ts';
import { expect, test } from 'vitest';
import { bytesOf, cells, dataOf, refusal, written, xlsx } from './testing/files.ts';
import { writeData } from './write.ts';

const nested = (open, middle, close, depth) => open.repeat(depth) + middle + close.repeat(depth);

test.each([
  ['json', '[', '1', ']'],
  ['yaml', '[', '1', ']'],
  ['yaml', '- ', '1', ''],
  ['xml', '<a>', '1', '</a>'],
])('%s nests to 1,000 levels and no deeper', async (extension, ...parts) => {
  expect(JSON.stringify(await dataOf(nested(...parts, 1000), extension)).match(/[[{]/g)).toHaveLength(1000);
  for (const depth of [1001, 200_000])
    expect(await refusal(nested(...parts, depth), extension)).toContain('1,000 levels');
});

test.each(['json', 'yaml', 'parquet'])('%s writes as deep as it reads', async (format) => {
  const text = `[${nested('{"a":[', '1', ']}', 499)}]`;
  expect(JSON.stringify(await dataOf(await written(JSON.parse(text), format), format))).toBe(text);
});

test('a hierarchy of 1,000 levels is read back, or its writer says that it will not be', async () => {
  const text = `[${nested('{"id":1,"kids":[', '', ']}', 1000)}]`;
  for (const format of ['json', 'jsonl', 'yaml', 'parquet'])
    expect(JSON.stringify(await dataOf(await written(JSON.parse(text), format), format)) === text, format).toBe(true);
  for (const format of ['json', 'yaml']) expect(await refusal(`[{"kids":${text}}]`, format)).toContain('1,000 levels');
  const { warnings } = await writeData({ kind: 'value', data: JSON.parse(text) }, 'xml');
  expect(warnings.at(-1)).toMatchObject({ severity: 'note', message: expect.stringContaining('1,000 levels') });
});

test('aliases and entities may not multiply the file', async () => {
  const levels = Array.from({ length: 30 }, (_, i) => i);
  const yaml = `a0: &a0 x\n${levels.map((i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]\n`).join('')}`;
  const entities = levels.map((i) => `<!ENTITY a${i + 1} "&a${i};&a${i};">`).join('');
  const long = 'x'.repeat(10_000);
  expect(await refusal(yaml, 'yaml')).toMatch(/aliases.*100 times/);
  expect(await refusal(`a: &a ${long}\nb: [${'*a,'.repeat(1000)}]`, 'yaml')).toMatch(/aliases.*100 times/);
  expect(await refusal(`<!DOCTYPE r [<!ENTITY a0 "x">${entities}]><r>&a30;</r>`, 'xml')).toMatch(/entities.*100 times/);
  expect(await refusal(`<!DOCTYPE r [<!ENTITY a "${long}">]><r>${'&a;'.repeat(1000)}</r>`, 'xml')).toMatch(
    /entities.*100 times/,
  );
});

test('the size counts after unpacking', async () => {
  const text = bytesOf('a\n'.repeat(600_000));
  const repeated =
    '<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="1000">';
  const files = [
    text,
    gzipSync(text),
    gzipSync(gzipSync(text)),
    zipSync({ 'a.csv': text }),
    xlsx({ S: cells(['a'], ['x'.repeat(1_200_000)]) }),
    zipSync({ mimetype: bytesOf(''), 'content.xml': bytesOf(repeated) }),
    await written(Array(200_000).fill({ a: 1 }), 'parquet'),
  ];
  for (const file of files) expect(await refusal(file, 'dat', {}, { maxBytes: 1e6 })).toContain('limit of 1 MB');
});

test('a zip archive that understates its size is not believed', async () => {
  const zip = Buffer.from(zipSync({ 'a.csv': bytesOf('a\n'.repeat(600_000)) }));
  zip.writeUInt32LE(100, zip.indexOf('PK\x01\x02') + 24);
  expect(await refusal(zip, 'zip', {}, { maxBytes: 1e6 })).toContain('damaged');
});

test('a small grid cannot ask for a vast one', async () => {
  const corner = '<sheetData><row><c r="A1"><v>1</v></c><c r="XFD1048576"><v>1</v></c></row></sheetData>';
  const header = Array.from({ length: 5000 }, (_, i) => `c${i}`).join();
  expect(await refusal(xlsx({ S: `${corner}<mergeCell ref="A1:XFD1048575"/>` }), 'xlsx')).toContain('limit of 100');
  expect(await refusal(`${header}\n${'1,2\n'.repeat(5000)}`, 'csv')).toContain('limit of 100');
});

test('only CSV that is read into columns has the higher limit', async () => {
  const limits = { maxBytes: 1e5, maxTableBytes: 1e6 };
  const csv = (row, count) => `a,b\n${`${row}\n`.repeat(count)}`;
  const { dataset } = await readData(Buffer.from(csv('some words,some more', 20_000)), limits);
  expect(dataset.table.length).toBe(20_000);
  expect(await refusal(csv('some words,some more', 50_000), 'csv', {}, limits)).toContain('limit of 1 MB');
  expect(await refusal(csv('1,2', 70_000), 'csv', {}, limits)).toContain('limit of 125,000 cells');
  const escaped = csv('"some \\"words",more', 20_000);
  expect(await refusal(escaped, 'csv', { escape: 'backslash' }, limits)).toContain('limit of 0.1 MB for CSV that');
  expect(await refusal('{"a":"some words"}\n'.repeat(20_000), 'jsonl', {}, limits)).toContain('limit of 0.1 MB');
});
