import { addTo } from '../classes/names.ts';

export interface Agreement {
  /** Adjusted mutual information, normalized by the mean of the two entropies. */
  ami: number;
  /** 1 when no old class is split among new classes. */
  completeness: number;
}

/** Compares two clusterings of the same items. */
export function agreement<Class>(before: readonly Class[], after: readonly Class[]): Agreement {
  const total = before.length;
  const rows = new Map<Class, Map<Class, number>>();
  const [oldSizes, newSizes] = [new Map<Class, number>(), new Map<Class, number>()];
  before.forEach((old, i) => {
    if (!rows.has(old)) rows.set(old, new Map());
    addTo(rows.get(old) as Map<Class, number>, after[i]);
    addTo(oldSizes, old);
    addTo(newSizes, after[i]);
  });
  const cells = [...rows.values()].flatMap((row) => [...row.values()]);
  if (cells.length === oldSizes.size && cells.length === newSizes.size) return { ami: 1, completeness: 1 };

  const entropy = (sizes: Iterable<number>): number =>
    [...sizes].reduce((sum, size) => sum - (size / total) * Math.log(size / total), 0);
  const [oldEntropy, newEntropy] = [entropy(oldSizes.values()), entropy(newSizes.values())];
  const mutual = Math.max(0, oldEntropy + newEntropy - entropy(cells));
  const expected = expectedMutual(oldSizes.values(), newSizes.values(), total);
  return {
    ami: (mutual - expected) / ((oldEntropy + newEntropy) / 2 - expected),
    completeness: newSizes.size === 1 ? 1 : Math.min(1, mutual / newEntropy),
  };
}

/** The expected mutual information of two random clusterings with these class sizes. Each overlap is hypergeometric. */
function expectedMutual(oldSizes: Iterable<number>, newSizes: Iterable<number>, total: number): number {
  const logFactorial = new Float64Array(total + 1);
  for (let n = 2; n <= total; n++) logFactorial[n] = logFactorial[n - 1] + Math.log(n);
  const logChoose = (n: number, k: number): number => logFactorial[n] - logFactorial[k] - logFactorial[n - k];
  const bySize = (sizes: Iterable<number>): Map<number, number> => {
    const counts = new Map<number, number>();
    for (const size of sizes) addTo(counts, size);
    return counts;
  };

  let sum = 0;
  const news = bySize(newSizes);
  for (const [a, timesA] of bySize(oldSizes)) {
    for (const [b, timesB] of news) {
      const mean = (a * b) / total;
      // Overlaps further than this from the mean are too unlikely to show in a double.
      const reach = 12 * Math.sqrt(mean) + 40;
      const last = Math.min(a, b, mean + reach);
      for (let n = Math.max(1, a + b - total, Math.floor(mean - reach)); n <= last; n++) {
        const chance = Math.exp(logChoose(a, n) + logChoose(total - a, b - n) - logChoose(total, b));
        sum += timesA * timesB * (n / total) * Math.log(n / mean) * chance;
      }
    }
  }
  return sum;
}
