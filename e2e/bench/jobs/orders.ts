import assert from 'node:assert/strict';
import { hash } from 'node:crypto';
import { equalValues } from '../../../workers/core/data/keys.ts';
import { run, suggest } from '../../../workers/node/index.ts';
import { orders, type Order } from '../data.ts';
import type { Job } from './job.ts';
import { halves, onTwoThreads } from './two-threads.ts';

function orderSpec(ids: object) {
  const mapping = {
    table: 'orders',
    ...ids,
    map: {
      id: true,
      placed: true,
      customer: { table: 'customers', linkType: 'n-1', ...ids, map: ['id', 'name', 'city'] },
      lines: { table: 'lines', linkType: '1-n', ...ids, map: ['id', 'sku', 'qty', 'price'] },
      tags: { table: 'tags', linkType: 'n-m', ...ids, map: ['id', 'label'] },
    },
  };
  return {
    espalier: 1,
    inputs: { data: {} },
    flows: [{ name: 'tables', from: 'data', steps: [{ op: 'tablemap', mapping }] }],
  };
}

/** Each row is written with its columns in alphabetical order, so that plain JSON is the canonical JSON. */
function hashedByHand(data: Order[]) {
  const tables = { orders: new Map(), customers: new Map(), lines: new Map(), tags: new Map(), orders_tags: new Map() };
  const add = (table, row) => {
    const id = hash('sha256', JSON.stringify(row)).slice(0, 32);
    if (!table.has(id)) table.set(id, Object.assign(row, { _id: id }));
    return id;
  };
  for (const { id, placed, customer: buyer, lines, tags } of data) {
    const customer = add(tables.customers, { city: buyer.city, id: buyer.id, name: buyer.name });
    const order = add(tables.orders, { customer, id, placed });
    for (const { id, price, qty, sku } of lines) add(tables.lines, { id, lines_of: order, price, qty, sku });
    for (const { id, label } of tags)
      add(tables.orders_tags, { tags: add(tables.tags, { id, label }), tags_of: order });
  }
  return Object.entries(tables).map(([name, rows]) => ({ name, rows: [...rows.values()] }));
}

const rowsByTable = (tables) => Object.fromEntries(tables.map(({ name, rows }) => [name, rows]));

function assertCounts(rows, data: Order[]): void {
  const distinct = (things) => new Set(things.map(({ id }) => id)).size;
  const counts = ['orders', 'lines', 'customers', 'tags'].map((table) => Object.keys(rows[table]).length);
  const [customers, tags] = [data.map((order) => order.customer), data.flatMap((order) => order.tags)];
  assert.deepEqual(counts, [data.length, 3 * data.length, distinct(customers), distinct(tags)]);
}

async function assertLossless(spec, data: Order[]): Promise<void> {
  assert.ok(equalValues((await run(spec, { data }, { flow: 'restored' })).result, data));
}

function entry(prepare: (data: Order[]) => (() => unknown) | Promise<() => unknown>, check): Job[string] {
  return async (size) => {
    const data = orders(size);
    return { run: await prepare(data), check: (result) => check(result, data) };
  };
}

const tablesOf = async (spec, data) => (await run(spec, { data }, { flow: 'tables' })).result.tables;

export const ordersJob: Job = {
  'hashing loop': entry(
    (data) => () => hashedByHand(data),
    (tables, data) => assertCounts(rowsByTable(tables), data),
  ),
  'hash ids': entry(
    (data) => () => tablesOf(orderSpec({}), data),
    (tables, data) => assert.ok(equalValues(rowsByTable(tables), rowsByTable(hashedByHand(data)))),
  ),
  'two threads': entry(
    (data) =>
      onTwoThreads(
        orderSpec({}).flows[0].steps,
        halves(data).map((half) => ({ kind: 'value', data: half })),
      ),
    (results, data) => results.forEach(({ tables }, half) => assertCounts(rowsByTable(tables), halves(data)[half])),
  ),
  normalizr: entry(async (data) => {
    const { normalize, schema } = (await import('normalizr')).default;
    const [customer, line, tag] = ['customers', 'lines', 'tags'].map((name) => new schema.Entity(name));
    const order = new schema.Entity('orders', { customer, lines: [line], tags: [tag] });
    return () => normalize(data, [order]).entities;
  }, assertCounts),
  'own ids': entry(
    (data) => () => tablesOf(orderSpec({ idType: 'attr', idAttr: 'id' }), data),
    (tables, data) => {
      assertCounts(rowsByTable(tables), data);
      assert.equal(rowsByTable(tables).orders_tags.length, 2 * data.length);
    },
  ),
  suggest: entry((data) => async () => (await suggest(data, { name: 'orders' })).result, assertLossless),
  'suggested tablemap': entry(
    async (data) => {
      const spec = (await suggest(data, { name: 'orders' })).result;
      return () => tablesOf(spec, data);
    },
    (tables, data) => assertCounts(rowsByTable(tables), data),
  ),
};
