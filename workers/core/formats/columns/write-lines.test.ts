import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnOfValues, DictionaryColumn, ValueColumn } from '../../data/columns/column.ts';
import { ColumnTable, RecordColumn } from '../../data/columns/column-table.ts';
import { NULL_END, TextColumn } from '../../data/columns/text-column.ts';
import { bytesOf } from '../testing/files.ts';
import { writeData, writeInPieces } from '../write.ts';

const ROWS = 6;
const cellsOf = (value) => fc.array(fc.option(value, { freq: 5 }), { minLength: ROWS, maxLength: ROWS });
const placesBelow = (limit, min = 0) =>
  fc
    .array(fc.integer({ min, max: limit - 1 }), { minLength: ROWS, maxLength: ROWS })
    .map((rows) => Int32Array.from(rows));
const text = fc.string({
  unit: fc.constantFrom(...'aaab1é東😀 ,;|\t\n"\\=+-@＝\u00a0\u2003\u3000\ufeff\x7f'),
  maxLength: 5,
});
const scalar = fc.oneof(text, fc.boolean(), fc.bigInt(), fc.double({ noNaN: true, noDefaultInfinity: true }));
const record = fc.dictionary(fc.constantFrom('x', 'y', '7'), fc.oneof(scalar, fc.record({ z: scalar })));
const value = fc.oneof(scalar, fc.array(scalar, { maxLength: 2 }), record);

function textColumn(texts) {
  const parts = texts.map((part) => Buffer.from(part ?? ''));
  const starts = Uint32Array.from(parts, (_, i) => Buffer.concat(parts.slice(0, i)).length);
  const ends = starts.map((start, i) => (texts[i] === null ? NULL_END : start + parts[i].length));
  return new TextColumn(Buffer.concat(parts), starts, ends);
}

const column = fc.oneof(
  cellsOf(text).map(textColumn),
  fc
    .tuple(cellsOf(fc.oneof(fc.integer(), fc.integer({ min: -200, max: 200 }), fc.constant(2 ** 40))), fc.nat(8))
    .map(([digits, scale]) => columnOfValues(digits.map((each) => each && each / 10 ** scale))),
  cellsOf(value).map((values) => new ValueColumn(values)),
  fc.tuple(placesBelow(ROWS), cellsOf(value)).map(([codes, entries]) => new DictionaryColumn(codes, entries)),
  fc
    .tuple(placesBelow(ROWS, -1), cellsOf(text))
    .map(([rows, texts]) => new RecordColumn(ColumnTable.of(ROWS, [['x', textColumn(texts)]]), rows)),
);
const named = fc.uniqueArray(fc.tuple(fc.constantFrom('a', 'a.x', '2024', '__proto__', '=é;"'), column), {
  selector: ([name]) => name,
  maxLength: 4,
});
const table = fc.tuple(named, fc.option(placesBelow(ROWS, -1), { freq: 2 })).map(([columns, rows]) => {
  const whole = ColumnTable.of(ROWS, columns);
  return rows ? whole.take(rows) : whole;
});
const csvOptions = fc.record(
  {
    delimiter: fc.constantFrom(',', ';', '|'),
    decimal: fc.constant(','),
    bom: fc.boolean(),
    spacedTimes: fc.boolean(),
    raw: fc.boolean(),
  },
  { requiredKeys: [] },
);

async function expectSameBytes(dataset, whole, format, options) {
  const { pieces, warnings } = await writeInPieces(dataset, format, options);
  const all = Array.from(pieces, bytesOf);
  const wanted = await writeData(whole, format, options);
  expect(Buffer.concat(all).toString()).toBe(wanted.output);
  expect(new Set(warnings)).toEqual(new Set(wanted.warnings));
  return all.length;
}

test.each(['csv', 'tsv', 'json', 'jsonl'])('a table gives the bytes of its records in %s', (format) =>
  fc.assert(
    fc.asyncProperty(table, format.endsWith('sv') ? csvOptions : fc.constant({}), async (table, options) => {
      const whole = { kind: 'value', data: table.slice(0, ROWS) };
      await expectSameBytes(table.names.length ? { kind: 'value', table } : whole, whole, format, options);
    }),
    { numRuns: 400 },
  ),
);

test.each(['csv', 'json', 'jsonl'])('a long table comes in several pieces of %s', async (format) => {
  const table = ColumnTable.of(50_000, [['n', columnOfValues(Array.from({ length: 50_000 }, (_, i) => i / 4))]]);
  const whole = { kind: 'value', data: table.slice(0, table.length) };
  expect(await expectSameBytes({ kind: 'value', table }, whole, format)).toBeGreaterThan(1);
  expect(await expectSameBytes(whole, whole, format)).toBeGreaterThan(1);
});

test('JSON comes in pieces wherever its bulk is nested', async () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => ({ i, tags: [] }));
  const whole = { kind: 'value', data: { first: 1, groups: [{ rows }, 2, 3, { rows: [rows] }], last: {} } };
  expect(await expectSameBytes(whole, whole, 'json')).toBeGreaterThan(8);
});
