import { nearest } from '../data/spelling.ts';
import { looseName } from './reading-options.ts';

/** The header that a column most likely has now: one that adds to its name or cuts it short, else a near spelling. */
export function likelyNewName(name: string, headers: readonly string[]): string | undefined {
  const old = looseName(name);
  const overlaps = (now: string): boolean =>
    Math.min(old.length, now.length) > 2 && (now.includes(old) || old.includes(now));
  const overlapping = headers.filter((header) => overlaps(looseName(header)));
  return nearest(name, overlapping.length ? overlapping : headers.filter((header) => looseName(header)[0] === old[0]));
}
