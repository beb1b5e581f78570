import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareValues } from '../../data/order.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { ColumnCache } from '../../formula/runtime/column-cache.ts';
import { runSteps, runStepsNow } from '../../spec/run.ts';
import { reportSteps, salesRows } from '../../testing/arbitraries.ts';
import { faultOf, resultOf } from '../../testing/run.ts';

const pets = [
  { kind: 'cat', age: 3 },
  { kind: 'dog', age: 9 },
  { kind: 'cat', age: 1 },
];
const apply = (expr) => ({ op: 'apply', expr });

describe('groupby', () => {
  test('gives an entry for each key, in order of first appearance', () => {
    const each = [
      {
        op: 'dict',
        fields: [
          { name: 'kind', steps: [{ op: 'groupkey' }] },
          { name: 'share', expr: 'count() / outer(count())' },
        ],
      },
    ];
    expect(resultOf(pets, { op: 'groupby', key: 'kind', each })).toEqual([
      { kind: 'cat', share: 2 / 3 },
      { kind: 'dog', share: 1 / 3 },
    ]);
  });

  test('outer within outer goes up a level more', () => {
    const inner = { op: 'groupby', key: 'age', each: [apply('[key(1), outer(sum(age)), outer(outer(sum(age)))]')] };
    expect(resultOf(pets, { op: 'groupby', key: 'kind', each: [inner] })[0][0]).toEqual(['cat', 4, 13]);
  });

  test('a pivot keeps the order and the spelling of any key', () => {
    const pivot = resultOf([2025, 2024, null, '__proto__'], {
      op: 'groupby',
      key: '$',
      as: 'object',
      each: [apply('count()')],
    });
    expect(stringifyJson(pivot)).toBe('{"2025":1,"2024":1,"null":1,"__proto__":1}');
  });

  test('a pivot refuses two keys with one text', () => {
    expect(faultOf(() => resultOf([null, 'null'], { op: 'groupby', key: '$', as: 'object' })).message).toContain(
      'null and the text "null"',
    );
  });

  test('a fault inside a group names the row of the whole list', () => {
    const rows = Array.from({ length: 500 }, (_, i) => ({ k: i % 7, v: i === 321 ? 'n/a' : i }));
    const each = [apply('sum(v)')];
    expect(faultOf(() => resultOf(rows, { op: 'groupby', key: 'k', each }))).toMatchObject({
      spec: ['steps', 0, 'each', 0, 'expr'],
      data: { path: [321] },
    });
  });

  test('a row that a filter leaves out causes no fault', () => {
    const rows = Array.from({ length: 500 }, (_, i) => ({ v: i ? 1 : 'n/a' }));
    const each = [{ op: 'filter', expr: 'v != "n/a"' }, apply('sum(v * 2)')];
    expect(resultOf(rows, { op: 'groupby', key: '1', each })).toEqual([998]);
  });

  test('columns, fresh or kept from an earlier run, give what the plain path gives', () => {
    fc.assert(
      fc.property(salesRows, reportSteps(2), reportSteps(3), (data, ...edits) => {
        const columns = new ColumnCache(0);
        for (const steps of [...edits, edits[0]]) {
          const plain = runStepsNow(steps, { kind: 'value', data }, { columns: new ColumnCache(Infinity) });
          const fast = runStepsNow(steps, { kind: 'value', data }, { columns });
          expect(stringifyJson(fast.dataset.data)).toBe(stringifyJson(plain.dataset.data));
          const absent = ({ warnings }) => warnings.filter((w) => w.message.includes('"absent"')).map((w) => w.spec);
          expect(absent(fast)).toEqual(absent(plain));
        }
      }),
      { numRuns: 150 },
    );
  });

  test('columns of many blocks, and of items that are no records, give what the plain path gives', () => {
    fc.assert(
      fc.property(salesRows, reportSteps(1), (rows, steps) => {
        const data = Array.from({ length: 2500 }, (_, i) => (i === 2400 ? null : (rows[i % rows.length] ?? null)));
        const [plain, fast] = [Infinity, 0].map((least) =>
          runStepsNow(steps, { kind: 'value', data }, { columns: new ColumnCache(least) }),
        );
        expect(stringifyJson(fast.dataset.data)).toBe(stringifyJson(plain.dataset.data));
      }),
      { numRuns: 40 },
    );
  });

  test.each([255, 256, 257, 65_536, 65_537])('%i keys stay apart, also where the last comes late', (keyCount) => {
    const data = Array.from({ length: keyCount + 3000 }, (_, i) => ({ k: Math.max(0, i - 3000), side: i % 2 }));
    const count = (key, ...each) => ({ op: 'groupby', key, each: [...each, apply('count()')] });
    expect(resultOf(data, count('k')).join()).toBe(`3001${',1'.repeat(keyCount - 1)}`);
    expect(resultOf(data, count('side', count('k')))).toEqual([Math.ceil(keyCount / 2), (keyCount >> 1) + 1]);
  });

  test.each([2 ** 15, 2 ** 31].flatMap((edge) => [edge - 1, edge, 1 - edge, -edge, -edge - 1]))(
    'a late %i among small numbers and nulls is summed as it is',
    (late) => {
      const data = Array.from({ length: 3000 }, (_, i) => ({ v: i === 2998 ? late : i % 2 ? null : 1 }));
      const figures = apply('[sum(v), avg(v)]');
      const expected = [1499 + late, (1499 + late) / 1500];
      expect(resultOf(data, figures)).toEqual(expected);
      const each = [{ op: 'limit', count: 2999 }, figures];
      expect(resultOf(data, { op: 'groupby', key: '1', each })).toEqual([expected]);
    },
  );
});

describe('steps for lists', () => {
  test('take null as the empty list, and refuse anything else', () => {
    expect(resultOf(null, { op: 'sort' }, { op: 'limit', count: 1 })).toEqual([]);
    expect(faultOf(() => resultOf({ hits: [] }, { op: 'distinct' }))).toMatchObject({
      message: expect.stringContaining('"hits"'),
      spec: ['steps', 0],
    });
  });

  test('sort is a stable sort by each criterion in turn, with nulls last', () => {
    const descending = (a, b) => (a === null || b === null ? compareValues(a, b) : compareValues(b, a));
    fc.assert(
      fc.property(salesRows, (rows) => {
        const expected = rows.toSorted(
          (a, b) => descending(a.units ?? null, b.units ?? null) || compareValues(a.shop, b.shop),
        );
        expect(resultOf(rows, { op: 'sort', by: [{ expr: 'units', desc: true }, { expr: 'shop' }] })).toEqual(expected);
      }),
    );
  });

  test('compute leaves its input alone, and a field may hold the record so far', () => {
    const fields = [
      { name: 'age', expr: 'age + 1' },
      { name: 'was', steps: [] },
      { name: '0', value: null },
    ];
    const computed = resultOf([Object.freeze({ age: 1 })], { op: 'compute', fields });
    expect(stringifyJson(computed)).toBe('[{"age":2,"was":{"age":2},"0":null}]');
  });

  test('unnest gives a record for each element', () => {
    const rows = [{ tags: ['a', 'b'] }, { tags: [] }, {}];
    expect(resultOf(rows, { op: 'unnest', field: 'tags' })).toEqual([{ tags: 'a' }, { tags: 'b' }]);
    expect(resultOf(rows, { op: 'unnest', field: 'tags', keepEmpty: true }, apply('tags'))).toEqual([
      'a',
      'b',
      null,
      null,
    ]);
    expect(faultOf(() => resultOf([{ tags: 'a' }], { op: 'unnest', field: 'tags' })).message).toContain('the text "a"');
  });

  test('lookup warns when keys differ only in type', () => {
    const others = { kinds: { kind: 'value', data: [{ id: '9' }, { id: 3 }] } };
    const steps = [{ op: 'lookup', from: 'kinds', key: 'age', on: 'id', as: 'found' }, apply('found')];
    const { dataset, warnings } = runStepsNow(steps, { kind: 'value', data: pets }, { others });
    expect(dataset.data).toEqual([{ id: 3 }, null, null]);
    expect(warnings.map((w) => w.message)).toEqual([
      expect.stringContaining('numbers here and text in "kinds"'),
      'No match for 1 row, such as 1.',
    ]);
  });
});

describe('hierarchy', () => {
  const step = { op: 'hierarchy', id: 'id', parent: 'up', children: 'below' };
  const line = (length) => Array.from({ length }, (_, id) => ({ id, up: id - 1 }));

  test('nests up to the limit', () => {
    expect(resultOf(line(2), step)).toEqual([{ id: 0, up: -1, below: [{ id: 1, up: 0, below: [] }] }]);
    expect(stringifyJson(resultOf(line(1000), step))).toContain('"id":999');
    expect(faultOf(() => resultOf(line(1001), step)).message).toContain('1,000 levels');
  });

  test.each([
    [1, '1', 'they are text and the ids are numbers'],
    ['1', 1, 'they are numbers and the ids are text'],
    [9007199254740993n, '9007199254740993', 'they are text'],
  ])('warns where the id %o is named as %o', (id, up, words) => {
    const { warnings } = runStepsNow([step], { kind: 'value', data: [{ id }, { id: 'b', up }, { id: 'c', up }] });
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
  });

  test('names the ids of a cycle, and a repeated id', () => {
    const rows = [
      { id: 'leaf', up: 'a' },
      { id: 'a', up: 'b' },
      { id: 'b', up: 'a' },
    ];
    expect(faultOf(() => resultOf(rows, step)).message).toContain(': "a" → "b" → "a".');
    expect(faultOf(() => resultOf([{ id: 4 }, { id: 4 }], step))).toMatchObject({
      message: 'The id 4 is also that of item 1.',
      data: { path: [1] },
    });
  });
});

test('a long run can be cancelled', async () => {
  const stop = new AbortController();
  let seen = 0;
  const slow = () => {
    if (++seen === 1) for (const until = performance.now() + 60; performance.now() < until;);
  };
  const input = { kind: 'value', data: new Array(100_000).fill(0) };
  const run = runSteps([{ op: 'map', expr: slow }], input, { signal: stop.signal, onProgress: () => stop.abort() });
  await expect(run).rejects.toMatchObject({ name: 'AbortError' });
  expect(seen).toBeLessThan(100_000);
});
