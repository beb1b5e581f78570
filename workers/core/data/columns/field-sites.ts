import type { Value, ValueRecord } from '../value.ts';

const SITES = 12;
const names: string[] = [];

/** The place in `readAt` that is kept for this name. Once all are taken, further names share one. */
export function siteOf(name: string): number {
  if (!names.includes(name) && names.length < SITES) names.push(name);
  return names.indexOf(name);
}

/**
 * `record[name]`, for an interned name. V8 makes that as quick as `record.name` in a place where it has only ever seen
 * one name, and over twice as slow elsewhere, so the same read is written out once for each name.
 */
export function readAt(site: number, record: ValueRecord, name: string): Value | undefined {
  // prettier-ignore
  switch (site) {
    case 0: return record[name];
    case 1: return record[name];
    case 2: return record[name];
    case 3: return record[name];
    case 4: return record[name];
    case 5: return record[name];
    case 6: return record[name];
    case 7: return record[name];
    case 8: return record[name];
    case 9: return record[name];
    case 10: return record[name];
    case 11: return record[name];
    default: return record[name];
  }
}
