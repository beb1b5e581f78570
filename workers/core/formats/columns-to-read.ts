import { looseName } from '../spec/reading-options.ts';
import type { ReadRequest } from './format.ts';

/**
 * Which of a file's columns to read. Where it lacks one that is in use, all are, so that the warning can list them. If
 * that one may be another input's, only its other spellings are added, as several files match their columns by those.
 */
export function columnsToRead(
  { only, mayLack }: Pick<ReadRequest, 'only' | 'mayLack'>,
  names: readonly string[],
): Set<string> {
  if (!only) return new Set(names);
  const lacking = only.filter((name) => !names.includes(name));
  if (!lacking.every((name) => mayLack?.includes(name))) return new Set(names);
  const spellings = new Set(lacking.map(looseName));
  return new Set(names.filter((name) => only.includes(name) || spellings.has(looseName(name))));
}
