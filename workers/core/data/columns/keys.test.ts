import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tableOf } from '../../testing/tables.ts';
import { compareText } from '../order.ts';
import { ranksOf } from '../ranks.ts';
import { keysOf } from './column-keys.ts';
import { extractColumns } from './extract-column.ts';
import { TextColumn } from './text-column.ts';

test('texts that only share a hash have different keys', () => {
  // Of so many hashes of 32 bits, about ten pairs are equal. Each text stands twice.
  const count = 300_000;
  const words = Uint32Array.from({ length: 2 * count }, (_, at) => (at % 2 ? at : Math.imul(at, at) >>> 3));
  const starts = Uint32Array.from({ length: 2 * count }, (_, row) => (row % count) * 16);
  const bytes = Buffer.from(Buffer.from(words.buffer).toString('hex'));
  const ends = starts.map((start) => start + 16);
  const { codes, keyCount } = keysOf(new TextColumn(bytes, starts, ends));
  expect(keyCount).toBe(count);
  expect(codes.findIndex((code, row) => code !== row % count)).toBe(-1);
});

test('null and empty text have different keys', () => {
  const records = ['', null, 'abcde', '', 'abcdf', null].map((text) => ({ text }));
  expect([...keysOf(tableOf(records, true).column('text')).codes]).toEqual([0, 1, 2, 0, 3, 1]);
});

test('many texts rank by code point', () => {
  const text = fc.string({ unit: fc.constantFrom('\0', 'a', 'b', '~', '\x7f', 'é', '\uffff', '😀'), maxLength: 9 });
  fc.assert(
    fc.property(text, fc.uniqueArray(text, { minLength: 60, maxLength: 80 }), fc.boolean(), (start, ends, desc) => {
      const texts = ends.map((end) => start + end);
      const sorted = texts.toSorted((a, b) => (desc ? -1 : 1) * compareText(a, b));
      expect([...ranksOf(texts, { desc, natural: false })]).toEqual(texts.map((each) => sorted.indexOf(each)));
    }),
    { numRuns: 30 },
  );
});

test('a field that stops being numbers, or outgrows its codes, keeps its values', () => {
  const records = Array.from({ length: 70_000 }, (_, row) => ({
    late: row < 600 ? row % 7 || null : `${row}`,
    in: [],
  }));
  const columns = extractColumns(records, ['late'], ['absent', 'in']);
  expect([...columns.keys()]).toEqual(['late', 'absent']);
  expect(columns.get('absent')).toBeUndefined();
  expect(records.findIndex(({ late }, row) => columns.get('late').at(row) !== late)).toBe(-1);
  expect(extractColumns([...records, 1], ['late'])).toBeUndefined();
});
