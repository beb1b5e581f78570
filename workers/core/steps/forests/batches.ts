import type { Work } from '../../data/work.ts';

const BATCH = 128;

/** Maps the items, yielding after each batch so that the caller can report progress or cancel. */
export function* mapInBatches<In, Out>(
  items: readonly In[],
  transform: (item: In, number: number) => Out,
): Work<Out[]> {
  const results: Out[] = [];
  for (let i = 0; i < items.length; i++) {
    results.push(transform(items[i], i));
    if (i % BATCH === BATCH - 1) yield { done: i, total: items.length };
  }
  return results;
}
