import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DictionaryColumn, NumberColumn } from '../../../data/columns/column.ts';
import { TextColumn } from '../../../data/columns/text-column.ts';
import { EspalierError } from '../../../data/problem.ts';
import { isUtf8 } from '../../bytes/utf8.ts';
import { readData } from '../../read.ts';
import { openRows } from '../../stream.ts';
import { bytesOf, read, refusal } from '../../testing/files.ts';

const RUNS = Number(process.env.RUNS ?? 1);

function problemsOf(error) {
  if (error instanceof EspalierError) return error.problems;
  throw error;
}

async function byColumns(bytes, request) {
  const { dataset, ...findings } = await readData(bytes, request);
  return { ...findings, data: dataset.data };
}

async function byRows(bytes, request) {
  const { batches, ...findings } = await openRows(() => [bytes], request);
  const data = [];
  for await (const batch of batches()) data.push(...batch);
  return { ...findings, data };
}

async function expectSame(text, options) {
  const [bytes, request] = [bytesOf(text), { fileName: 'data.csv', options }];
  const [columns, rows] = await Promise.all([byColumns, byRows].map((by) => by(bytes, request).catch(problemsOf)));
  expect(columns).toEqual(rows);
  return columns;
}

/** In a pattern, `9` stands for any digit. */
const PATTERNS = [
  ['9', '99', '-999', '999999999999'],
  ['9.99', '99.9', '-9.99', '9', '.9', '-0.00'],
  ['9.999', '99.999', '999'],
  ['9,999', '9,99', '9.999,99', '9 999,9', '99,99-'],
  ['$9,999.99', '$ -', '($9.99)', ' $ 99.99 ', '$9'],
  ['9.999,99\u00a0€', '9 €', '−9,9 €'],
  ['99%', '9.9%', '9e9', '9.9E+19', '１9'],
  ['0.9999999999999999', '99999999999999999999', '9.9999999999999999999', '9,9999999999999999', '999.999.999.999'],
  ['1.1', '1.10', '9.9', '9.90'],
  ['2099-09-19', '2024-02-29', '2024-12-39T19:09:09', '2024-01-19 19:59:09.99', '2024-01-01T19:00:00+09:00'],
  ['19/09/2024', '09/19/2024', '09.09.2024', '9 mars 2024', '19/09/24'],
  ['true', 'FALSE'],
  [
    'a',
    'Müller 9',
    'a, "b"',
    'two\nlines',
    'x\r\ny',
    'a rather long text with 9 in the middle of it',
    'Total',
    'Nord Summe',
  ],
];
const STRAYS = ['', '', '', ' ', '\u00a0', 'NA', '-', 'x', '007', 'a;b', 'Total', '9', '9.9', '9,9'];

const cellOf = (patterns) =>
  fc.tuple(fc.constantFrom(...patterns), fc.nat(), fc.boolean()).map(([pattern, seed, isQuoted]) => ({
    text: pattern.replace(/9/g, () => (seed = (seed * 48_271 + 1) % 2_147_483_647) % 10),
    isQuoted,
  }));

const columnOf = (height) =>
  fc
    .tuple(
      fc.constantFrom(...PATTERNS).chain((all) => fc.subarray(all, { minLength: 1 })),
      fc.subarray(STRAYS, { maxLength: 2 }),
    )
    .chain(([patterns, strays]) =>
      fc.array(cellOf([...patterns, ...patterns, ...patterns, ...strays]), { minLength: height, maxLength: height }),
    );

const type = fc.constantFrom('text', 'number', 'number', 'date', 'boolean');
const sometimes = (value) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, value);
const file = fc.record({
  columns: fc
    .integer({ min: 0, max: 12 })
    .chain((height) => fc.array(columnOf(height), { minLength: 1, maxLength: 4 })),
  delimiter: fc.constantFrom(',', ';', '\t', ', '),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
  top: fc.constantFrom('', '', '\ufeff', 'A title\n\n'),
  bottom: fc.constantFrom('', '', '\n', '\n', '\r\n\x1a', '\nshort', '\n,,,,,', '\n1,2,3,4,5', '\n"6" nail', '\n"open'),
  options: fc.record({
    headerRow: sometimes(fc.constantFrom(0, 1)),
    footerRows: sometimes(fc.nat(3)),
    totals: sometimes(fc.constant('skip')),
    decimal: sometimes(fc.constantFrom('.', ',')),
    dateOrder: sometimes(fc.constantFrom('dmy', 'mdy')),
    invalid: fc.constantFrom(undefined, 'empty'),
    columns: sometimes(fc.record({ c0: type, c1: type }, { requiredKeys: ['c0'] })),
  }),
});

function textOf({ columns, delimiter, lineEnd, top, bottom }) {
  const quoted = ({ text, isQuoted }) =>
    isQuoted || /[,;"\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const rows = columns[0].map((_, row) => columns.map((cells) => quoted(cells[row])));
  return top + [columns.map((_, i) => `c${i}`), ...rows].map((cells) => cells.join(delimiter)).join(lineEnd) + bottom;
}

test('columns have the values, findings and problems of the rows', async () => {
  await fc.assert(
    fc.asyncProperty(file, async (drawn) => void (await expectSame(textOf(drawn), drawn.options))),
    { numRuns: 400 * RUNS },
  );
});

test('a column in use is read as it is among all the others', async () => {
  const holds = async (drawn) => {
    const [bytes, request] = [bytesOf(textOf(drawn)), { fileName: 'data.csv', options: drawn.options }];
    const [all, one] = await Promise.all(
      [undefined, ['c0']].map((only) => byColumns(bytes, { ...request, only }).catch(problemsOf)),
    );
    const essence = (outcome) => (outcome.data ? [outcome.data.map(({ c0 }) => c0), outcome.totalRow] : outcome);
    expect(essence(one)).toEqual(essence(all));
  };
  await fc.assert(fc.asyncProperty(file, holds), { numRuns: 200 * RUNS });
});

const LONG = 12_000;
const moment = (i) => new Date(Date.UTC(2024, 0, 1) + i * 3_601_000).toISOString().slice(0, 19);
const longFile = (cells, last = cells) =>
  [
    Object.keys(cells),
    ...Array.from({ length: LONG }, (_, i) => Object.values(i < LONG - 1 ? cells : last).map((cell) => cell(i))),
  ].join('\n');
const KINDS = {
  id: (i) => `R-${i}`,
  note: (i) => (i % 100 ? `Grüße ${i}` : i % 200 ? `"say ""${i}""\nagain"` : ' '),
  code: (i) => `0${i}`,
  iso: (i) => moment(i),
  spaced: (i) => (i % 500 ? moment(i).replace('T', ' ') : i % 1000 ? '1 Feb 2024' : 'NA'),
  dotted: (i) => moment(i).replace(/(....)-(..)-(..)T0?(.*?)(:00)?$/, '$3.$2.$1 $4'),
  american: (i) =>
    moment(i).replace(
      /(....)-0?(.+)-0?(.+)T(..)(.*)/,
      (_, year, month, day, hour, rest) =>
        `${month}/${day}/${year} ${hour % 12 || 12}${rest} ${hour < 12 ? 'AM' : 'PM'}`,
    ),
  late: (i) => (i < 300 ? '' : i / 4),
  amount: (i) => (i / 100).toFixed(2),
  town: (i) => `Town ${i % 700}`,
};

test.each([
  [{}, {}],
  [{ totals: 'skip', footerRows: 2 }, {}],
  [
    {},
    {
      amount: () => 'x',
      iso: () => '2023-02-29T00:00:00',
      dotted: () => '01.01.2024 24:00',
      american: () => '1/1/2024 13:00 PM',
    },
  ],
  [{ columns: { iso: 'date', amount: 'number', code: 'number' } }, { amount: () => 'x', iso: () => 'x' }],
  [
    { columns: { iso: 'date', late: 'number', amount: 'text' }, invalid: 'empty' },
    { late: () => 'x', iso: () => 'x' },
  ],
])('a long file is read alike under %j', (options, last) =>
  expectSame(longFile(KINDS, { ...KINDS, ...last }), options),
);

test('each column takes the form that suits it', async () => {
  const { table } = (await read(longFile(KINDS), 'csv')).dataset;
  const forms = ['id', 'iso', 'amount', 'town'].map((name) => table.column(name).constructor);
  expect(forms).toEqual([TextColumn, TextColumn, NumberColumn, DictionaryColumn]);
  expect(table.column('amount').scale).toBe(2);
});

test('columns that are not in use are left out, and their faults are not', async () => {
  const text = 'k,v,w\na,1,x\nb,2,y';
  const namesOf = async (only) => (await read(text, 'csv', {}, { only })).dataset.table.names;
  expect(await namesOf(['v'])).toEqual(['v']);
  expect(await namesOf(['v', 'kk'])).toEqual(['k', 'v', 'w']);
  expect((await read(`${text}\nTotal,3,`, 'csv', {}, { only: ['w'] })).said).toContain('looks like a total');
  expect(await refusal(`${text}\nc,3,z,z`, 'csv', {}, { only: ['v'] })).toContain('4 cells');
  expect(await refusal(text, 'csv', { columns: { u: 'text' } }, { only: ['v'] })).toContain('"u" is missing');
});

test("a name that may be another input's adds only the columns that it could mean", async () => {
  const request = { only: ['id', 'region', 'tax'], mayLack: ['region', 'tax'] };
  const { dataset } = await read('id,amount,T_A_X_,note\n1,2,3,x', 'csv', {}, request);
  expect(dataset.table.names).toEqual(['id', 'T_A_X_']);
});

test('UTF-8 is checked as a decoder checks it', () => {
  const byte = fc.constantFrom(
    0x41,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc1,
    0xc2,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
  );
  const holds = (before, tail) => {
    const bytes = Uint8Array.from([...bytesOf('x'.repeat(before)), ...tail]);
    expect(isUtf8(bytes)).toBe(!new TextDecoder().decode(bytes).includes('\ufffd'));
  };
  fc.assert(fc.property(fc.nat(40), fc.array(byte, { maxLength: 4 }), holds), { numRuns: 3000 });
});
