import { beforeEach, expect, test } from 'vitest';
import { results } from './result-store.ts';
import { profile } from './profile.ts';
import { cancel, choices } from './runs.ts';
import { dataAt, give, runLive, STEPS } from './testing/run.ts';

const visits = [
  { town: 'Ayr', on: '2024-01-01', guests: 2 },
  { town: 'Hull', on: '2024-01-02', guests: null },
  { town: 'Ayr', on: '2024-01-03', guests: 4, tags: ['late'] },
];
const byTown = (expr) => ({ op: 'groupby', key: 'town', each: [{ op: 'dict', fields: [{ name: 'n', expr }] }] });
const sorted = { op: 'sort', by: [{ expr: 'on', desc: true }] };
const targets = {
  first: { list: STEPS, after: 1 },
  group: { list: [...STEPS, 1, 'each'], after: 0 },
  record: { list: [...STEPS, 1, 'each'], after: 1 },
};

beforeEach(() => give({ visits }));

test('a target inside a group shows the chosen group', async () => {
  const report = await runLive([sorted, byTown('key()')], { targets, chosen: { 'flows[0].steps[1]': 1 } });
  expect(dataAt(report, 'record')).toEqual({ n: 'Hull' });
  expect(report.summaries.out.label).toBe('2 groups');
  expect(report.summaries.group).toMatchObject({
    label: '1 row',
    enclosures: [{ chosen: 1, count: 2, label: 'Hull' }],
  });
  expect(report.summaries.group.fields.map(({ name, type }) => `${name} ${type}`)).toEqual([
    'town text',
    'on date',
    'guests number',
    'tags list',
  ]);
  expect(choices([...STEPS, 1], 'HU')).toEqual([{ index: 1, label: 'Hull' }]);
});

test('an edit keeps what comes before it', async () => {
  const before = await runLive([sorted, byTown('count()')], { targets });
  const after = await runLive([sorted, byTown('sum(guests)')], { targets });
  const isKept = (target) => before.summaries[target].handle === after.summaries[target].handle;
  expect(['first', 'group', 'record', 'out'].map(isKept)).toEqual([true, true, false, false]);
  expect(dataAt(after)).toEqual([{ n: 6 }, { n: 0 }]);
});

test.each(['sum(', 'sum(town)'])(
  'the fault in %s stops only what follows, and the last good result stays',
  async (expr) => {
    const good = await runLive([sorted, byTown('count()')], { targets });
    for (const spaces of ['', ' ', '  ']) {
      const { problems, summaries } = await runLive([sorted, byTown(expr + spaces)], { targets });
      expect(problems.map(({ spec }) => spec)).toEqual([[...STEPS, 1, 'each', 0, 'fields', 0, 'expr']]);
      expect(Object.keys(summaries)).toEqual(['first', 'group']);
    }
    expect(dataAt(good)).toEqual([{ n: 2 }, { n: 1 }]);
  },
);

test('a kept step tells its warnings again', async () => {
  await runLive([byTown('sum(gests)')]);
  expect((await runLive([byTown('sum(gests)'), { op: 'limit', count: 1 }])).problems).toMatchObject([
    { severity: 'warning', spec: [...STEPS, 0, 'each', 0, 'fields', 0, 'expr'] },
  ]);
});

test('old results are let go', async () => {
  const old = await runLive([{ op: 'limit', count: 1 }]);
  for (const count of [2, 3]) await runLive([{ op: 'limit', count }]);
  expect(() => results.get(old.summaries.out.handle)).toThrow('out of date');
});

test('a cancelled run rejects', async () => {
  const running = runLive([sorted]);
  cancel();
  await expect(running).rejects.toMatchObject({ name: 'AbortError' });
});

test('a profile counts all the values of each field', async () => {
  const [town, on, guests, tags] = await profile((await runLive([])).summaries.out.handle);
  expect(town.distribution).toEqual([
    { label: 'Ayr', count: 2 },
    { label: 'Hull', count: 1 },
  ]);
  expect(on.distribution[2]).toEqual({ label: '2024-01-03', count: 1 });
  expect(guests.distribution.map(({ count }) => count)).toEqual([1, 0, 1]);
  expect(guests.emptyShare).toBeCloseTo(1 / 3);
  expect(tags).toMatchObject({ itemType: 'text', distribution: [{ label: 'late', count: 1 }] });
});

test('a changed parameter reruns the steps and columns that read it, and only those', async () => {
  give({ rows: Array.from({ length: 3000 }, (_, n) => ({ n })) });
  const total = { op: 'apply', expr: 'sum(n * 0 + param("each"))' };
  const steps = [
    { op: 'filter', expr: 'n >= 0' },
    { op: 'groupby', key: 'n < param("cut")', each: [total] },
  ];
  const runWith = (params) => runLive(steps, { targets, params });
  const first = await runWith({ cut: 1000, each: 1 });
  expect(dataAt(first)).toEqual([1000, 2000]);
  expect(dataAt(await runWith({ cut: 1000, each: 2 }))).toEqual([2000, 4000]);
  const last = await runWith({ cut: 10, each: 2 });
  expect([dataAt(last), dataAt(last, 'record')]).toEqual([[20, 5980], 20]);
  expect(last.summaries.first.handle).toBe(first.summaries.first.handle);
});
