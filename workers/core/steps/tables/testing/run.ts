import { createHash } from 'node:crypto';
import { runStepsNow } from '../../../spec/run.ts';
import { loadHasher } from '../ids/sha256.ts';

await loadHasher();

export function mapped(data, mapping, options = {}) {
  const { dataset, warnings } = runStepsNow([{ op: 'tablemap', mapping, ...options }], { kind: 'value', data });
  return { ...dataset.data, data: dataset.data, warnings: warnings.map(({ message }) => message) };
}

/** Each table's rows, without their ids if those are hashes. */
export function rowsOf({ tables }) {
  const bare = ({ _id, ...row }) => (/^[\da-f]{32}$/.test(_id) ? row : { _id, ...row });
  return Object.fromEntries(tables.map(({ name, rows }) => [name, rows.map(bare)]));
}

export function assembled(tables, mapping, single = false) {
  return runStepsNow([{ op: 'assemble', mapping, single }], { kind: 'tables', data: tables }).dataset.data;
}

export const hashOf = (text) => createHash('sha256').update(text).digest('hex').slice(0, 32);

export const byId = (idAttr) => ({ idType: 'attr', idAttr });
