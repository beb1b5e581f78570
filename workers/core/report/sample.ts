/** A list, or a table, which makes each record as it is asked for. */
export interface Indexed<T> {
  readonly length: number;
  at(index: number): T | undefined;
}

/** An evenly spaced sample that includes the first and last items. */
export function sampleEvenly<T>(items: Indexed<T>, count: number): readonly T[] {
  const { length } = items;
  if (length <= count && Array.isArray(items)) return items as T[];
  const indexOf = (i: number): number => (length <= count ? i : Math.round((i * (length - 1)) / (count - 1)));
  return Array.from({ length: Math.min(length, count) }, (_, i) => items.at(indexOf(i)) as T);
}
