import * as SheetJS from '@e965/xlsx';
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { EspalierError } from '../data/problem.ts';
import { fieldEntries, fieldNames, recordOf } from '../data/record.ts';
import { stringifyJson } from '../data/stringify-json.ts';
import { exactInteger, isRecord } from '../data/value.ts';
import { parseFormula } from '../formula/parse.ts';
import { slices } from './bytes/bytes.ts';
import { readers } from './readers.ts';
import { openRows, writeRows } from './stream.ts';
import { bytesOf, dataOf, read, written } from './testing/files.ts';
import { writeData } from './write.ts';

const RUNS = Number(process.env.RUNS ?? 1);
const holds = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { numRuns: numRuns * RUNS });
const expectSame = (found, wanted) => void expect(stringifyJson(found)).toBe(stringifyJson(wanted));

const awkward = fc.constantFrom(
  ...'",;\t|\r\n <>&\'=-#:[{\\_.0é€😀'.match(/./gsu),
  '_x0041_',
  '\r\n',
  '<<',
  'no',
  'NA',
  '1e3',
);
const text = fc.oneof(fc.string({ unit: awkward, maxLength: 5 }), fc.string({ unit: 'grapheme', maxLength: 5 }));
const name = fc.oneof(text, fc.constantFrom('__proto__', '2024', 'constructor', 'a', 'A'));
const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number || 0);
const integer = fc.oneof(fc.integer(), fc.bigInt({ min: -(10n ** 25n), max: 10n ** 25n }).map(exactInteger));
const moment = fc
  .date({ min: new Date('1800-01-01'), max: new Date('2200-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString());
const day = moment.map((iso) => iso.slice(0, 10));
const time = moment.map((iso) => `${iso.slice(0, 18)}1`);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.constant(null), fc.boolean(), integer, double, text, day),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.array(fc.tuple(name, tie('value')), { maxLength: 3 }).map(recordOf),
  ),
}));

/** Rows whose columns each hold one of these kinds of cell. The first column is never empty. */
function rowsOf(names, kinds) {
  return fc
    .uniqueArray(fc.tuple(names, fc.constantFrom(...kinds)), { minLength: 1, maxLength: 4, selector: ([key]) => key })
    .chain((columns) => {
      const row = fc.tuple(...columns.map(([, kind], i) => (i ? fc.option(kind) : kind)));
      return fc.array(
        row.map((cells) => recordOf(cells.map((cell, i) => [columns[i][0], cell]))),
        { minLength: 1, maxLength: 5 },
      );
    });
}

// A grid has no way to tell empty text from null, and trims its header. Only a workbook can mark `1` as text.
const header = name.filter((key) => key && key === key.trim());
const word = text.map((rest) => `w${rest}w`);
const typed = [fc.boolean(), integer, double, day, time];

describe('what a writer writes, its reader reads back', () => {
  test.each(['json', 'yaml'])('%s', (format) =>
    holds(200, value, async (data) => expectSame(await dataOf(await written(data, format), format), data)),
  );

  test('jsonl', () =>
    holds(100, fc.array(value, { minLength: 1 }), async (data) =>
      expectSame(await dataOf(await written(data, 'jsonl'), 'jsonl'), data),
    ));

  test.each([
    ['csv', ','],
    ['tsv', '\t'],
  ])('%s', (format, delimiter) =>
    holds(200, rowsOf(header, [word, ...typed]), async (rows) => {
      const options = { format: 'csv', delimiter, headerRow: 1 };
      expectSame(await dataOf(await written(rows, format, { raw: true }), format, options), rows);
    }),
  );

  test('xlsx', () =>
    holds(60, rowsOf(header, [text.filter((cell) => cell.trim()), ...typed]), async (rows) => {
      const table = { name: 't', columns: fieldNames(rows[0]), rows };
      const { output } = await writeData({ kind: 'tables', data: { tables: [table] } }, 'xlsx');
      expectSame(await dataOf(output, 'xlsx'), rows);
    }));

  test('xml', () =>
    holds(
      100,
      rowsOf(
        name.filter((key) => key !== '#text' && key[0] !== '@'),
        [word, ...typed],
      ),
      async (item) => {
        const options = { lists: ['data.item'] };
        expectSame(await dataOf(await written(item, 'xml'), 'xml', options), { data: { item } });
      },
    ));

  // A column of records has the fields of them all, in one order.
  const comparable = (data) => {
    if (Array.isArray(data)) return data.map(comparable);
    if (!isRecord(data)) return data;
    const fields = fieldEntries(data).filter(([, field]) => field !== null);
    return recordOf(fields.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, field]) => [key, comparable(field)]));
  };
  test('parquet', () =>
    holds(150, rowsOf(name, [value, fc.array(fc.option(integer)), text, ...typed]), async (rows) =>
      expectSame(comparable(await dataOf(await written(rows, 'parquet'), 'parquet')), comparable(rows)),
    ));
});

test.each(['csv', 'jsonl'])('%s in pieces of any size gives the same values and bytes', (format) =>
  holds(
    60,
    rowsOf(header, [word, ...typed]),
    fc.integer({ min: 1, max: 9 }),
    fc.boolean(),
    async (rows, size, isPacked) => {
      const plain = bytesOf(await written(rows, format));
      const bytes = isPacked ? gzipSync(plain) : plain;
      const options = { format, delimiter: ',', headerRow: 1 };
      const whole = await dataOf(bytes, format, options);
      const { batches } = await openRows(() => slices(bytes, size), { options });
      for (const target of ['json', 'jsonl', 'csv']) {
        let streamed = '';
        for await (const piece of writeRows(batches, target, { warn() {} })) streamed += piece;
        expect(streamed).toBe(await written(whole, target));
      }
    },
  ),
);

describe('any bytes give a result or a clear problem', async () => {
  const rows = Array.from({ length: 12 }, (_, i) => ({
    town: `Köln "${i % 3}"`,
    n: i / 2,
    day: '2024-03-01',
    tags: [i, 1],
  }));
  const table = { name: 't', columns: ['town', 'n'], primaryKey: [], rows };
  const book = SheetJS.utils.book_new(SheetJS.utils.json_to_sheet(rows.map(({ town, n }) => ({ town, n }))), 'S');
  const samples = [
    ...(await Promise.all(
      ['csv', 'json', 'jsonl', 'yaml', 'xml', 'parquet'].map(async (format) => [format, await written(rows, format)]),
    )),
    ...(await Promise.all(
      ['xlsx', 'sqlite'].map(async (format) => [
        format,
        (await writeData({ kind: 'tables', data: { tables: [table], relations: [] } }, format)).output,
      ]),
    )),
    ...['xls', 'ods'].map((bookType) => [bookType, SheetJS.write(book, { bookType, type: 'buffer' })]),
    ['csv.gz', gzipSync(bytesOf(await written(rows, 'csv')))],
    ['brackets', '(ROOT (S (NP (N a)) (VP b)))\n(ROOT (X c))'],
    ['negra', '#BOS 1\na\tN\t--\tHD\t500\n#500\tNP\t--\t--\t0\n#EOS 1\n'],
  ].map(([extension, content]) => [extension, Uint8Array.from(bytesOf(content))]);

  const endsWell = async (attempt) => {
    try {
      await attempt();
    } catch (error) {
      if (!(error instanceof EspalierError)) throw error;
      expect(error.message).not.toMatch(/\[object|TypeError|RangeError/);
    }
  };

  test.each(Object.keys(readers))('arbitrary, as %s', (format) =>
    holds(40, fc.oneof(fc.uint8Array(), fc.string({ unit: awkward, size: 'medium' })), (content) =>
      endsWell(() => read(content, 'dat', { format })),
    ),
  );

  test.each(samples)('a damaged or truncated %s', (extension, bytes) => {
    const place = fc.noBias(fc.nat(bytes.length - 1));
    return holds(
      50,
      fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 3 }),
      fc.option(place, { freq: 2 }),
      (changes, end) => {
        const damaged = changes
          .reduce((before, [at, byte]) => before.with(at, byte), bytes)
          .subarray(0, end ?? undefined);
        return endsWell(() => read(damaged, extension));
      },
    );
  });

  test('as a formula', () => {
    const piece = fc.oneof(awkward, fc.constantFrom('(', ')', 'sum(', '`', ']', '$', '+', 'not ', 'a'));
    return holds(500, fc.oneof(fc.string({ unit: piece }), fc.string({ unit: 'binary' })), (source) =>
      endsWell(() => parseFormula(source)),
    );
  });
});
