import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OPERATIONS } from '../../formula/runtime/operators.ts';
import { runStepsNow } from '../../spec/run.ts';
import { faultOf, traceOf } from '../../testing/run.ts';

const run = (data, other, keys) =>
  runStepsNow(
    [{ op: 'join', from: 'other', ...keys }],
    { kind: 'value', data },
    { others: { other: { kind: 'value', data: other } } },
  );
const joined = (...args) => run(...args).dataset.data;

/** The join as its definition says it, row against row. */
function byDefinition(data, other, { on, type, match }) {
  const holds = ({ left, right, compare }, a, b) =>
    a[left] !== null &&
    b[right] !== null &&
    (compare === 'contains' ? a[left].includes(b[right]) : OPERATIONS[compare](a[left], b[right]));
  const taken = new Set();
  const pairs = data.flatMap((a) => {
    let found = other.filter((b) => on.every((condition) => holds(condition, a, b)));
    if (type === 'semi' || type === 'anti') return found.length > 0 === (type === 'semi') ? [[a.no, null]] : [];
    const distance = (b) => Math.abs(a[on.at(-1).left] - b[on.at(-1).right]);
    if (match === 'closest') found = found.toSorted((b, c) => distance(b) - distance(c));
    if (match !== 'all') found = found.slice(0, 1);
    found.forEach((b) => taken.add(b));
    return found.length || type === 'inner' ? found.map((b) => [a.no, b.id]) : [[a.no, null]];
  });
  return type === 'full' ? [...pairs, ...other.filter((b) => !taken.has(b)).map((b) => [null, b.id])] : pairs;
}

test('every kind of join gives what its definition says', () => {
  const number = fc.option(
    fc.integer({ min: -4, max: 8 }).map((n) => n / 2),
    { freq: 8 },
  );
  const text = fc.option(fc.constantFrom('a', 'ab', 'b', 'abc'), { freq: 8 });
  const rows = (id, [x, y, t]) =>
    fc
      .array(fc.record({ [x]: number, [y]: number, [t]: text }), { maxLength: 25, size: 'max' })
      .map((list) => list.map((row, at) => ({ ...row, [id]: at })));
  const numeric = fc.record({
    left: fc.constantFrom('a', 'b'),
    right: fc.constantFrom('x', 'y'),
    compare: fc.constantFrom('=', '<', '<=', '>', '>='),
  });
  const textual = fc.constantFrom('=', 'contains', '>').map((compare) => ({ left: 's', right: 't', compare }));
  const keys = fc.record({
    on: fc
      .tuple(fc.array(fc.oneof(numeric, textual), { maxLength: 3 }), numeric)
      .map(([first, last]) => [...first, last]),
    type: fc.constantFrom('left', 'inner', 'full', 'semi', 'anti'),
    match: fc.constantFrom('all', 'first', 'closest'),
  });
  fc.assert(
    fc.property(rows('no', 'abs'), rows('id', 'xyt'), keys, (data, other, step) => {
      expect(joined(data, other, step).map(({ no = null, id = null }) => [no, id])).toEqual(
        byDefinition(data, other, step),
      );
    }),
    { numRuns: 1500 },
  );
});

const on = [{ left: 'k', right: 'k' }];

test('a key of the same name stands once, and another taken name is numbered', () => {
  const [data, other] = [
    [{ k: 1, v: 'a', v_2: 'b' }],
    [
      { k: 1, v: 'c' },
      { k: 2, v: 'd' },
    ],
  ];
  expect(joined(data, other, { on, type: 'full' })).toEqual([
    { k: 1, v: 'a', v_2: 'b', v_3: 'c' },
    { k: 2, v: null, v_2: null, v_3: 'd' },
  ]);
});

test('a time matches its plain day, also as the latest on or before it', () => {
  const [data, other] = [
    [{ k: '2026-01-31T14:00:00' }],
    [
      { k: '2026-01-30', v: 1 },
      { k: '2026-01-31', v: 2 },
      { k: '2026-02-01', v: 3 },
    ],
  ];
  expect(joined(data, other, { on })[0].v).toBe(2);
  expect(joined(data, other, { on: [{ ...on[0], compare: '<=' }], match: 'closest' })[0].v).toBe(2);
});

test('days, times and words in any mixture match as the operators compare them', () => {
  const times = ['2026-01-30T23:00:00', '2026-01-31 00:00', '2026-01-31T14:00', '2026-01-31T14:00:00', null];
  const value = fc.constantFrom('2026-01-30', '2026-01-31', '2026-02-01', ...times, 'open');
  const rows = (id) =>
    fc.array(value, { maxLength: 4 }).map((list) => ['2026-01-29', ...list].map((k, at) => ({ k, [id]: at })));
  const compare = fc.constantFrom('=', '<', '<=', '>', '>=');
  fc.assert(
    fc.property(rows('no'), rows('id'), compare, fc.constantFrom('all', 'first'), (data, other, compare, match) => {
      const step = { on: [{ ...on[0], compare }], type: 'inner', match };
      expect(joined(data, other, step).map(({ no, id }) => [no, id])).toEqual(byDefinition(data, other, step));
    }),
    { numRuns: 400 },
  );
});

test.each(['', '-05:00'])('the latest on or before a day is the last of its times%s', (offset) => {
  const rates = ['01-31T09:00', '01-31T23:30', '01-31T12:00', '02-01T00:00'].map((time, v) => ({
    k: `2026-${time}${offset}`,
    v,
  }));
  const closest = (k, compare) => joined([{ k }], rates, { on: [{ ...on[0], compare }], match: 'closest' })[0].v;
  expect([closest('2026-01-31', '>='), closest('2026-02-01', '>'), closest('2026-01-31', '<')]).toEqual([1, 1, 3]);
});

test('sides that have no order are refused at the condition', () => {
  expect(faultOf(() => joined([{ k: 1 }], [{ k: '2' }], { on: [{ ...on[0], compare: '<' }] }))).toMatchObject({
    message: expect.stringContaining('no order'),
    spec: ['steps', 0, 'on', 0, 'left'],
  });
});

test('a join that would explode is refused, with its key', () => {
  const rows = Array.from({ length: 9000 }, (_, at) => ({ k: at < 8000 ? 'n/a' : at }));
  expect(faultOf(() => joined(rows, rows, { on })).message).toMatch(
    /64,001,000 rows.*"n\/a" alone has 8,000 rows here and 8,000 rows there/,
  );
});

test('rows that multiply, and keys that nearly match, get a note with a fix', () => {
  const { warnings } = run([{ k: 'A' }, { k: 'b ' }], [{ k: 'A' }, { k: 'A' }, { k: 'B' }], { on });
  expect(warnings).toMatchObject([
    { severity: 'note', fixes: [{ edits: [{ path: ['steps', 0, 'match'], value: 'first' }] }] },
    { severity: 'note', message: expect.stringContaining('"b " and "B"'), fixes: [{ edits: [{ value: true }] }] },
  ]);
  expect(run([{ k: 'A' }, { k: 'C' }], [{ k: 'A' }], { on }).warnings).toEqual([]);
});

test('a row leads to both sides, and a cell to its own', () => {
  const inputs = { data: [{ k: 1 }, { k: 2, v: 'a' }], other: [{ k: 2, v: 'b' }] };
  const trace = (place) => traceOf(inputs, [{ op: 'join', from: 'other', on, type: 'inner' }], place);
  expect(trace([0])).toEqual({ data: [[1]], other: [[0]] });
  expect(trace([0, 'v_2'])).toEqual({ data: [[1]], other: [[0, 'v']] });
  expect(trace([0, 'v'])).toEqual({ data: [[1, 'v']] });
});

test('a row from before the first rate gets a note', () => {
  const rates = [{ since: '2024-02-01', rate: 2 }];
  const keys = { on: [{ left: 'day', compare: '>=', right: 'since' }], match: 'closest' };
  expect(run([{ day: '2024-02-03' }, { day: '2024-01-31' }], rates, keys).warnings).toMatchObject([
    { severity: 'note', message: expect.stringContaining('No closest match in "other" for 1 row') },
  ]);
  expect(run([{ day: '2024-02-03' }], rates, keys).warnings).toEqual([]);
  expect(run([{ day: '2024-01-31' }], rates, { ...keys, type: 'anti' }).warnings).toEqual([]);
});
