import { describe, expect, test } from 'vitest';
import { tableDataset } from '../data/dataset.ts';
import { ColumnCache } from '../formula/runtime/column-cache.ts';
import { f, run } from '../index.ts';
import { tableOf } from '../testing/tables.ts';
import { runStepsNow } from './run.ts';
import { runInBatches } from './run-in-batches.ts';

const rowsOf = (names, ...rows) =>
  rows.map((row) => Object.fromEntries(names.split(' ').map((name, at) => [name, row[at]])));
const column = (...values) => values.map((v) => ({ v }));
const apply = (expr) => ({ op: 'apply', expr });
const record = (expr) => ({ op: 'dict', fields: [{ name: 'x', expr }] });
const groupby = (key, ...each) => ({ op: 'groupby', key, each });
const filter = (expr) => [{ op: 'filter', expr }, apply('count()')];
const sort = (key = {}) => [{ op: 'sort', by: [{ expr: 'v', ...key }] }, apply('list(v)')];
const lookup = (key = 'v', on = 'v') => ({ op: 'lookup', from: 'other', key, on, as: 'm' });
const found = { op: 'map', expr: 'm.n' };
const specOf = (steps) => ({
  espalier: 1,
  inputs: { data: {}, other: {} },
  flows: [{ name: 'out', from: 'data', steps }],
});

function fixed(spec, { edits }) {
  const copy = structuredClone(spec);
  for (const { path, value } of edits) {
    const parent = path.slice(0, -1).reduce((part, key) => (part[key] ??= {}), copy);
    if (value === undefined) Reflect.deleteProperty(parent, path.at(-1));
    else parent[path.at(-1)] = value;
  }
  return copy;
}

/** The notes, which must be the same on records, on their columns, and on tables with text in either form. */
function notesOf(data, steps, other = []) {
  const asRecords = (rows) => ({ kind: 'value', data: rows });
  const [plain, ...others] = [
    [asRecords, Infinity],
    [asRecords, 0],
    [(rows) => tableDataset(tableOf(rows)), 0],
    [(rows) => tableDataset(tableOf(rows, true)), 0],
  ].map(
    ([held, least]) =>
      runStepsNow(steps, held(data), { others: { other: held(other) }, columns: new ColumnCache(least) }).warnings,
  );
  for (const notes of others) expect(notes).toEqual(plain);
  return plain;
}

const ledger = rowsOf('k debit credit', ['a', 10, null], ['a', null, 25], ['b', 1, 3], ['b', null, null]);
const towns = rowsOf('v k', ['Oslo ', 1], ['Oslo', 1], ['OSLO', 2], ['Oslo', 2], ['Bergen', 2]);
const count = apply('count()');

describe.each([
  // what, data, steps, other, part of the message, rows, and the result after each fix
  [
    'groups',
    towns,
    [groupby('v', count)],
    [],
    '"Oslo", "Oslo " and "OSLO"',
    2,
    [
      [4, 1],
      [4, 1],
    ],
  ],
  [
    'groups within groups',
    towns,
    [groupby('k', groupby('v', count))],
    [],
    '"Oslo"',
    2,
    [
      [[2], [2, 1]],
      [[2], [2, 1]],
    ],
  ],
  [
    'a part of a key',
    towns,
    [groupby('[k, v]', count)],
    [],
    'In "v"',
    2,
    [
      [2, 2, 1],
      [2, 2, 1],
    ],
  ],
  [
    'distinct keys',
    column('Café', 'cafe\u0301', 'CAFE', 'a  b', 'a\u00a0b'),
    [{ op: 'distinct', key: 'v' }, count],
    [],
    '1 more key',
    3,
    [2, 2],
  ],
  [
    'near matches',
    column('A ', 'c', 'B'),
    [lookup(), found],
    rowsOf('v n', ['A', 1], ['B', 2], ['C', 3]),
    '"A " is "A"',
    2,
    [[1, 3, 2]],
  ],
  [
    'a key of two parts',
    column('a', 'b'),
    [lookup('[v, 1]', '[v, 1]'), found],
    rowsOf('v n', ['A', 1], ['b', 2]),
    'near match',
    1,
    [[1, 2]],
  ],
  [
    'codes and numbers',
    column('007', '08'),
    [lookup(), found],
    rowsOf('v n', ['7', 1], ['8', 2]),
    'near match',
    2,
    [[1, 2]],
  ],
  [
    'several matches',
    column('A', 'B', 'A'),
    [lookup(), found],
    rowsOf('v n', ['A', 1], ['A', 2], ['B', 3]),
    '"A" has 2',
    2,
    [[[1, 2], [3], [1, 2]]],
  ],
  [
    'no match',
    column('A', 'Z', null),
    [lookup(), found],
    rowsOf('v n', ['A', 1]),
    'No match for 1 row, such as "Z".',
    1,
    [],
  ],
  ['a number and text', column(10, 11), filter('v = "10"'), [], 'the number 10 and the text "10"', 1, [1]],
  ['text among numbers', column('010', '11', null), filter('v in [10, 11]'), [], 'never equal', 2, [2]],
  ['codes against a number', column('10', 'A7'), filter('10 != v'), [], 'never equal', 1, [1]],
  ['two columns', rowsOf('a b', [1, '1'], [2, '3']), filter('a = b'), [], 'never equal', 1, [1]],
  [
    'a local date',
    column('2024-02-01', '2024-02-01', '2024-01-02'),
    filter('v = "01.02.2024"'),
    [],
    'two ways',
    3,
    [2, 1],
  ],
  ['the largest number', column('9', '100', 'n/a'), [apply('max(v)')], [], '"100" comes before "9"', 3, [100]],
  ['amounts', column('$1,200.50', '$900'), [apply('min(v)')], [], 'numbers', 2, [900]],
  ['the latest date', column('31/01/2024', '01/02/2024'), [apply('max(v)')], [], 'dates', 2, ['2024-02-01']],
  [
    'dates either way',
    column('03/01/2024', '01/02/2024'),
    [apply('max(v)')],
    [],
    'dates',
    2,
    ['2024-02-01', '2024-03-01'],
  ],
  ['named months', column('Jun 12 1998', 'Aug 07 1999'), [apply('max(v)')], [], 'dates', 2, ['1999-08-07']],
  [
    'times of day',
    column('1/13/2024 9:05 AM', '1/13/2024 1:00 PM'),
    [apply('max(v)')],
    [],
    'dates',
    2,
    ['2024-01-13T13:00:00'],
  ],
  ['durations', column('9:30', '27:15:01'), [apply('max(v)')], [], 'durations', 2, [98101]],
  [
    'a sort',
    column('10', '9'),
    sort(),
    [],
    'numbers',
    2,
    [
      ['9', '10'],
      ['9', '10'],
    ],
  ],
  ['a natural sort', column('1.5', '1.25'), sort({ natural: true }), [], 'numbers', 2, [['1.25', '1.5']]],
  ['blanks in a total', ledger, [groupby('k', apply('sum(credit - debit)'))], [], '"credit" or "debit"', 2, [[15, 2]]],
  [
    'blanks in a new field',
    ledger,
    [
      {
        op: 'compute',
        fields: [
          { name: 'c', expr: 'credit' },
          { name: 'debit', expr: 'c - 2 * debit' },
        ],
      },
      apply('sum(debit)'),
    ],
    [],
    '"c" or "debit"',
    2,
    [6],
  ],
  [
    'blanks in a mapped record',
    ledger,
    [{ op: 'map', steps: [record('credit - debit')] }, apply('sum(x)')],
    [],
    'blank',
    2,
    [17],
  ],
  [
    'a linked figure',
    column('A', 'A', 'B'),
    [lookup(), record('sum(m.n)')],
    rowsOf('v n', ['A', 5], ['B', 5]),
    '"m.n" is counted more than once',
    1,
    [{ x: 10 }],
  ],
])('%s', (_what, data, steps, other, said, rows, results) => {
  test('gets one note, with its rows', () => {
    expect(notesOf(data, steps, other)).toMatchObject([
      { severity: 'note', message: expect.stringContaining(said), rows: { count: rows, first: { length: rows } } },
    ]);
  });

  test('has just the fixes that mend it', async () => {
    const spec = specOf(steps);
    const { notes, warnings } = await run(spec, { data, other });
    expect(warnings).toEqual([]);
    const after = await Promise.all((notes[0].fixes ?? []).map((fix) => run(fixed(spec, fix), { data, other })));
    expect(after).toEqual(results.map((result) => ({ result, warnings: [], notes: [] })));
  });
});

test.each([
  ['different groups', column('Oslo', 'Bergen', '1.1', '1.10', '-1', '1', null), [groupby('v', count)]],
  [
    'spellings that a filter took out',
    towns,
    [groupby('k', { op: 'filter', expr: 'v = "Oslo"' }, groupby('v', count))],
  ],
  ['a word among numbers', column(1, 'n/a'), filter('v = "n/a"')],
  ['codes of one width', column('0102', '0099'), sort()],
  ['sections in natural order', column('1.1', '1.10', '1.2'), sort({ natural: true })],
  ['names and ISO dates', rowsOf('a b', ['R2', '2024-02-01'], ['R10', '2023-12-31']), [apply('[max(a), max(b)]')]],
  [
    'blanks that are dealt with',
    ledger,
    [apply('sum(coalesce(credit - debit, 0)) + sum(credit + 1) + sum(credit * debit)')],
  ],
  ['a linked price times a quantity', rowsOf('v q', ['A', 1], ['A', 2]), [lookup(), apply('sum(q * m.n) + max(m.n)')]],
  [
    'a linked figure once in each group',
    rowsOf('v q', ['A', 1], ['A', 2]),
    [lookup(), groupby('q', apply('sum(m.n)'))],
  ],
  ['all the matches, or none', column('A', 'Z'), [{ ...lookup(), many: true }]],
])('%s get no note', (_what, data, steps) => {
  expect(notesOf(data, steps, rowsOf('v n', ['A', 1]))).toEqual([]);
});

describe('a linked figure that no longer looks linked', () => {
  const lines = rowsOf('v q', ['A', 1], ['A', 2], ['B', 1], ['Z', 1], ['Z', 1]);
  const invoices = rowsOf('v n', ['A', 5], ['B', 5]);
  const add = (name, expr) => ({ op: 'compute', fields: [{ name, expr }] });
  const join = { op: 'join', from: 'other', on: [{ left: 'v', right: 'v' }] };
  const keep = { op: 'filter', expr: 'q > 0' };
  const notesAfter = async (...steps) =>
    (await run(specOf(steps), { data: lines, other: invoices })).notes.filter(({ message }) => /once/.test(message));

  test.each([
    ['copied', [lookup(), add('n', 'm.n'), keep, record('sum(n)')]],
    ['copied twice', [lookup(), add('a', 'm.n * 2'), add('n', 'a'), groupby('v', apply('sum(n)'))]],
    ['joined', [join, keep, groupby('v', apply('sum(n)'))]],
    ['joined and renamed', [join, { op: 'select', rename: { n: 'total' } }, apply('sum(total)')]],
    ['joined and copied', [join, add('gross', 'n * 1.2'), apply('sum(gross)')]],
    ['joined and pivoted', [join, { op: 'pivot', values: [{ name: 'x', expr: 'sum(n)' }] }]],
  ])('is noticed when %s', async (_how, steps) => {
    expect(await notesAfter(...steps)).toMatchObject([{ severity: 'note', rows: { count: 1 } }]);
  });

  test.each([
    ['times a quantity', [lookup(), add('n', 'm.n * q'), apply('sum(n)')]],
    ['replaced', [lookup(), add('n', 'm.n'), add('n', 'q'), apply('sum(n)')]],
    ['joined, times a quantity', [join, apply('sum(n * q) + sum(q)')]],
    ['joined, once in each group', [join, groupby('q', apply('sum(n)'))]],
    ['joined and made distinct', [join, { op: 'distinct', key: 'v' }, apply('sum(n)')]],
  ])('gets no note when %s', async (_how, steps) => expect(await notesAfter(...steps)).toEqual([]));
});

test('records that are merely alike are not taken for one linked record', () => {
  const invoice = { total: 5 };
  const lines = [1, 2].map(() => ({ invoice, size: { kg: 1 } }));
  expect(notesOf(lines, [apply('sum(size.kg) + sum(invoice.total)')])).toMatchObject([{ range: [15, 33] }]);
});

test('dates in documents are mended on the input', async () => {
  const { notes } = await run(specOf(sort()), { data: column('31/01/2024', '01/02/2024') });
  expect(notes[0].fixes[0].edits).toEqual([
    { path: ['inputs', 'data', 'columns', 'v'], value: 'date' },
    { path: ['inputs', 'data', 'dateOrder'], value: 'dmy' },
  ]);
});

test('a function for a key is taken at its word', () => {
  expect(f.groupby((town) => town.toLowerCase()).run(['Oslo', 'OSLO']).notes).toEqual([]);
});

test('a stream gets each note once, with the count of all its batches', async () => {
  const spec = specOf([lookup('k'), { op: 'compute', fields: [{ name: 'net', expr: 'credit - debit' }] }]);
  const notes = [];
  const other = { kind: 'value', data: column('b') };
  let batches = 0;
  for await (const rows of runInBatches(
    spec,
    'out',
    () => [ledger, ledger, ledger],
    { other },
    (note) => notes.push(note),
  ))
    batches += Number(rows.length > 0);
  expect([batches, ...notes.map(({ rows }) => rows.count)]).toEqual([3, 6, 6]);
});

test('an aggregate that has only its own row is noted, and one of a list is not', () => {
  const fields = [{ name: 'share', expr: 'v / sum(v)' }];
  for (const step of [
    { op: 'compute', fields },
    { op: 'window', fields },
    { op: 'filter', expr: '1 < sum(v)' },
  ])
    expect(notesOf(column(1, 3), [step])).toMatchObject([
      { severity: 'note', message: expect.stringContaining('across(sum(v))'), range: [4, 10] },
    ]);
  const total = { op: 'map', expr: 'sum(v)' };
  expect(notesOf(column(1, [2, 3]), [total])).toEqual([]);
  expect(notesOf(column(1, 3), [groupby('v'), total])).toEqual([]);
  expect(notesOf(column(1, 3), [{ op: 'window', fields: [{ name: 'all', expr: 'across(sum(v))' }] }])).toEqual([]);
});
