import type { GroupRows } from './instances.ts';

/** The mean Jaccard index over all pairs of groups. */
export function groupOverlap(groups: readonly GroupRows[]): number {
  let sum = 0;
  groups.forEach(({ columns: a }, i) => {
    for (const { columns: b } of groups.slice(i + 1)) {
      const shared = [...a.keys()].filter((entity) => b.has(entity)).length;
      if (shared) sum += shared / (a.size + b.size - shared);
    }
  });
  return groups.length < 2 ? 0 : sum / ((groups.length * (groups.length - 1)) / 2);
}

/** 1 − σ/μ of the groups' numbers of entities. */
export function groupBalance(groups: readonly GroupRows[]): number {
  const sizes = groups.map((group) => group.columns.size);
  const mean = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
  if (!mean) return 1;
  return 1 - Math.sqrt(sizes.reduce((sum, size) => sum + (size - mean) ** 2, 0) / sizes.length) / mean;
}
