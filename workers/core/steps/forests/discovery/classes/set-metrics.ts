import { compareText } from '../../../../data/order.ts';
import type { DiscoverySettings } from '../settings.ts';

/** How alike two sorted lists of names are, from 0 to 1. A name is there twice if it is both a value and a list. */
export type SetMetric = (a: readonly string[], b: readonly string[]) => number;

function sharedCount(a: readonly string[], b: readonly string[]): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const order = compareText(a[i], b[j]);
    if (order === 0) shared++;
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return shared;
}

const jaccard: SetMetric = (a, b) => {
  const shared = sharedCount(a, b);
  return shared && shared / (a.length + b.length - shared);
};

/** The longest common subsequence of two sorted sets is what they share. */
const levenshtein: SetMetric = (a, b) => {
  const shared = sharedCount(a, b);
  return shared && (2 * shared) / (a.length + b.length);
};

const WINKLER = { threshold: 0.7, longestPrefix: 4, weight: 0.1 };

/** Jaro-Winkler. Matches in two sorted sets are never transposed. */
const jaro: SetMetric = (a, b) => {
  const window = Math.max(0, Math.floor(Math.max(a.length, b.length) / 2) - 1);
  const places = new Map(b.map((name, i) => [name, i]));
  const matches = a.filter((name, i) => Math.abs((places.get(name) ?? Infinity) - i) <= window).length;
  if (!matches) return 0;
  const plain = (matches / a.length + matches / b.length + 1) / 3;
  if (plain <= WINKLER.threshold) return plain;
  let prefix = 0;
  while (prefix < Math.min(WINKLER.longestPrefix, a.length) && a[prefix] === b[prefix]) prefix++;
  return plain + prefix * WINKLER.weight * (1 - plain);
};

export const setMetrics: Record<DiscoverySettings['metric'], SetMetric> = { jaccard, levenshtein, jaro };
