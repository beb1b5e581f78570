import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { linesOf } from '../support/rows.ts';
import { endingOf, specOf, workspace } from '../support/workspace.ts';
import { newDatabase } from './servers.ts';

function orders(conflictPolicy = 'raise') {
  const customer = {
    table: 'customers',
    linkType: 'n-1',
    idType: 'attr',
    idAttr: 'id',
    conflictPolicy,
    map: ['id', 'city', 'note'],
  };
  const map = { no: true, extra: true, customer, tags: { table: 'tags', map: 'tag' } };
  return specOf([{ op: 'tablemap', mapping: { table: 'orders', map } }]);
}

const order = (no: number, customer: object) => ({ no, customer, tags: ['a', `t${no % 7}`] });
const many = (from: number, count: number) =>
  Array.from({ length: count }, (_, i) => order(from + i, { id: (from + i) % 500, city: `City ${(from + i) % 500}` }));

async function setUp(files = {}) {
  const db = await newDatabase();
  const space = workspace({
    'raise.json': orders(),
    'ignore.json': orders('ignore'),
    'override.json': orders('override'),
    ...files,
  });
  const load = (spec: string, data: object[] | string, options = {}) => {
    if (typeof data !== 'string') space.save('data.json', data);
    return space.attempt(
      `run ${spec}.json --input ${typeof data === 'string' ? data : 'data.json'} --out ${db.url}`,
      options,
    );
  };
  return { db, space, load };
}

test('creates tables with their keys, and a second load changes nothing', async () => {
  const { db, space, load } = await setUp();
  const text =
    '[{"no": 9007199254740993, "extra": {"a": [1, "\'; --"]}, "customer": {"id": 7, "city": "O\\"slo\\\\\\n😀", "note": 0.1}, "tags": ["x", ""]}]';
  space.save('odd.json', text);
  expect(await load('raise', 'odd.json')).toMatchObject({ status: 0, err: '6 rows added, 0 rows changed.\n' });
  const before = await db.contents();
  expect((await load('raise', 'odd.json')).err).toBe('0 rows added, 0 rows changed.\n');
  expect(await db.contents()).toEqual(before);

  space.save('copy.json', specOf([]));
  const sorted = (json: string) =>
    json
      .split('\n')
      .map((line) => line.replace(/,$/, ''))
      .sort();
  expect(sorted(await space.espalier(`run copy.json --input ${db.url}`))).toEqual(
    sorted(await space.espalier('run raise.json --input odd.json')),
  );
});

test("follows each table's conflict policy, and a null never overwrites", async () => {
  const { db, load } = await setUp();
  const customers = () => db.rows('SELECT city, note FROM customers');
  await load('raise', [order(1, { id: 7, city: 'Oslo' })]);
  const before = await db.contents();
  const moved = [order(2, { id: 7, city: 'Bergen', note: 'new' })];
  expect(await load('raise', moved)).toMatchObject({
    status: 1,
    err: expect.stringMatching(/"customers" with the id 7 .* "city": "Oslo" in the database, and "Bergen"/),
  });
  expect(await db.contents()).toEqual(before);
  await load('ignore', moved);
  expect(await customers()).toEqual([{ city: 'Oslo', note: 'new' }]);
  await load('override', [order(3, { id: 7, city: 'Bergen' })]);
  expect(await customers()).toEqual([{ city: 'Bergen', note: 'new' }]);
});

test('widens a column where nothing is lost, and refuses where something would be', async () => {
  const { db, load } = await setUp();
  for (const data of [[], [order(1, { id: 1, note: 2 })], [order(2, { id: 2, note: 2.5 })]])
    expect((await load('raise', data)).status).toBe(0);
  expect(await db.rows('SELECT _id, note::text FROM customers')).toEqual([
    { _id: '1', note: '2' },
    { _id: '2', note: '2.5' },
  ]);
  expect(await db.rows(`SELECT FROM pg_constraint WHERE contype = 'f'`)).toHaveLength(3);
  await db.rows('ALTER TABLE customers ALTER note TYPE numeric(9, 1), ALTER city TYPE varchar(3)');
  const before = await db.contents();
  expect((await load('raise', [order(3, { id: 3, note: 'two' })])).err).toContain(
    '"note" of "customers" is of the type numeric(9,1), but the new rows have text',
  );
  expect((await load('raise', [order(3, { id: 3, note: 2.25 })])).err).toContain('cannot hold 2.25 exactly');
  expect((await load('raise', [order(3, { id: 3, city: 'Bergen' })])).err).toMatch(
    /"city" of "customers".*cannot hold "Bergen"/,
  );
  expect(await db.contents()).toEqual(before);
});

test('takes loads from several machines at once', async () => {
  const files = Object.fromEntries([0, 1, 2, 3].map((i) => [`${i}.jsonl`, linesOf(many(i * 500, 1000))]));
  const { db, load } = await setUp(files);
  const endings = await Promise.all(Object.keys(files).map((file) => load('raise', file)));
  expect(endings.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
  expect(
    await db.rows('SELECT count(*)::int AS orders, count(DISTINCT customer)::int AS customers FROM orders'),
  ).toEqual([{ orders: 2500, customers: 500 }]);
});

test('streams a large file in little memory, and merges rows across its batches', async () => {
  const rows = [order(-1, { id: 1, note: 1 }), ...many(0, 60_000), order(-2, { id: 1, note: 2.5 })];
  const { db, load } = await setUp({ 'big.jsonl': linesOf(rows) });
  const nodeFlags = ['--max-old-space-size=48'];
  expect((await load('raise', 'big.jsonl', { nodeFlags })).err).toContain(
    '"note": 1 earlier in the data, and 2.5 later',
  );
  expect(await db.contents()).toEqual({});
  expect((await load('override', 'big.jsonl', { nodeFlags })).err).toBe('180,516 rows added, 0 rows changed.\n');
  expect(await db.rows('SELECT city, note FROM customers WHERE _id = 1')).toEqual([{ city: 'City 1', note: 2.5 }]);
});

test.for(['Ctrl-C', 'a lost connection'])('is left as it was by %s', async (mishap) => {
  const { db, space, load } = await setUp({ 'more.json': many(10, 10) });
  await load('raise', many(0, 10));
  const before = await db.contents();
  // The load gets as far as this table.
  await db.rows('BEGIN; LOCK orders_tags IN SHARE MODE');
  const child = space.start(`run raise.json --input more.json --out ${db.url}`);
  const ending = endingOf(child);
  const waiting = `FROM pg_locks WHERE NOT granted AND relation = 'orders_tags'::regclass`;
  while (child.exitCode === null && !(await db.rows(`SELECT ${waiting}`)).length) await setTimeout(20);
  if (mishap === 'Ctrl-C') child.kill('SIGINT');
  else await db.rows(`SELECT pg_terminate_backend(pid) ${waiting}`);
  expect(await ending).toMatchObject(
    mishap === 'Ctrl-C' ? { status: 'SIGINT' } : { status: 1, err: expect.stringMatching(/was lost.*as it was/) },
  );
  await db.rows('COMMIT; BEGIN; LOCK orders, orders_tags; COMMIT');
  expect(await db.contents()).toEqual(before);
});

test('never shows a password', async () => {
  const { db, space } = await setUp({ 'data.json': [] });
  const { host, pathname } = new URL(db.url);
  for (const line of [
    `run raise.json --input data.json --out postgres://espalier:s3cret@${host}${pathname}`,
    `run raise.json --input postgres://espalier@${host}${pathname}?password=s3cret`,
    `run raise.json --engine postgres://espalier:s3cret%@${host}${pathname}`,
    `run raise.json --input data.json --otu=postgres://espalier:s3cret@${host}${pathname}`,
    `check postgres://espalier:s3cret@${host}${pathname}`,
  ]) {
    const { status, err } = await space.attempt(line);
    expect(status).not.toBe(0);
    expect(err).toMatch(/^error: /);
    expect(err).not.toContain('s3cret');
  }
});
