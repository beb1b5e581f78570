import type { Forest } from '../../core/data/forest.ts';
import { labelsOf, type Labels } from '../../core/steps/forests/show/labels.ts';
import { treePager, type TreePage, type TreeQuery } from '../../core/steps/forests/show/pages.ts';
import { reachOfTables, type TableReach } from '../../core/steps/tables/reach.ts';
import { held } from '../held.ts';
import type { Handle, Held } from '../protocol.ts';

const NO_TREES: Forest = { trees: [] };

const forestIn = (source?: Held): Forest | undefined =>
  source?.dataset.kind === 'forest' ? source.dataset.data : undefined;

/** Works something out once for as long as the data is held. */
function remembered<Result>(work: (source: Held) => Result): (handle: Handle) => Result {
  const results = new WeakMap<Held, Result>();
  return (handle) => {
    const source = held(handle);
    if (!results.has(source)) results.set(source, work(source));
    return results.get(source) as Result;
  };
}

const labels = remembered((source) => labelsOf(forestIn(source) ?? NO_TREES));
const pager = remembered((source) => treePager(forestIn(source) ?? NO_TREES, forestIn(source.madeBy?.input)));

export const forests = {
  labels: (handle: Handle): Labels => labels(handle),

  page: (handle: Handle, query: TreeQuery): TreePage => pager(handle)(query),

  reach(handle: Handle): TableReach[] {
    const { dataset } = held(handle);
    return dataset.kind === 'tables' ? reachOfTables(dataset.data) : [];
  },
};
