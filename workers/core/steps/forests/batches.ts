import type { Work } from '../../data/work.ts';

const BATCH = 128;

/** Maps trees, or what they are made from, as work that can be watched and cancelled. */
export function* mapInBatches<In, Out>(items: readonly In[], change: (item: In, number: number) => Out): Work<Out[]> {
  const results: Out[] = [];
  for (let i = 0; i < items.length; i++) {
    results.push(change(items[i], i));
    if (i % BATCH === BATCH - 1) yield { done: i, total: items.length };
  }
  return results;
}
