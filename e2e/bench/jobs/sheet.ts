import assert from 'node:assert/strict';
import { run, suggest } from '../../../workers/node/index.ts';
import { salesSheet } from '../data.ts';
import type { Job } from './job.ts';

const split = async (data: object[]) => (await suggest(data, { name: 'lines', split: true })).result;
const tablesOf = async (spec, data: object[]) => (await run(spec, { data }, { flow: 'tables' })).result.tables;

function assertFound(tables, size: number): void {
  assert.deepEqual(
    tables.map(({ name }) => name),
    ['lines', 'orders', 'customers', 'reps', 'products', 'suppliers'],
  );
  assert.deepEqual([tables[0].rows.length, tables[1].rows.length], [size, size / 4]);
}

export const sheetJob: Job = {
  split(size) {
    const data = salesSheet(size);
    return { run: () => split(data), check: async (spec) => assertFound(await tablesOf(spec, data), size) };
  },
  async tablemap(size) {
    const data = salesSheet(size);
    const spec = await split(data);
    return { run: () => tablesOf(spec, data), check: (tables) => assertFound(tables, size) };
  },
};
