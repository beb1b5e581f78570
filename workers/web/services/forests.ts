import type { Forest } from '../../core/data/forest.ts';
import { labelsOf, type Labels } from '../../core/steps/forests/show/labels.ts';
import { treePager, type TreePage, type TreeQuery } from '../../core/steps/forests/show/pages.ts';
import { reachOfTables, type TableReach } from '../../core/steps/tables/reach.ts';
import { results } from '../result-store.ts';
import type { Handle, StoredResult } from '../protocol.ts';

const NO_TREES: Forest = { trees: [] };

const forestIn = (source?: StoredResult): Forest | undefined =>
  source?.dataset.kind === 'forest' ? source.dataset.data : undefined;

/** Caches a computation for as long as its result is in the store. */
function cachedByResult<Result>(work: (source: StoredResult) => Result): (handle: Handle) => Result {
  const cache = new WeakMap<StoredResult, Result>();
  return (handle) => {
    const source = results.get(handle);
    if (!cache.has(source)) cache.set(source, work(source));
    return cache.get(source) as Result;
  };
}

const labels = cachedByResult((source) => labelsOf(forestIn(source) ?? NO_TREES));
const pager = cachedByResult((source) => treePager(forestIn(source) ?? NO_TREES, forestIn(source.madeBy?.input)));

export const forests = {
  labels: (handle: Handle): Labels => labels(handle),

  page: (handle: Handle, query: TreeQuery): TreePage => pager(handle)(query),

  reach(handle: Handle): TableReach[] {
    const { dataset } = results.get(handle);
    return dataset.kind === 'tables' ? reachOfTables(dataset.data) : [];
  },
};
