import { readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { dataError, specError } from '../core/data/problem.ts';
import { fitsWildcard, inNaturalOrder, isHiddenFile } from '../core/data/wildcard.ts';
import { fileError } from './file-errors.ts';

/** A file, standard input or a database; or a list of files whose rows follow one another. */
export type Location = string | string[];

const hasWildcard = (path: string): boolean => /[*?]/.test(path);

/** A path that cannot be looked at is reported when it is read. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function entriesOf(folder: string, pattern: string): string[] {
  const fold = (name: string): string => (process.platform === 'win32' ? name.toLowerCase() : name);
  try {
    const names = readdirSync(folder).filter((name) => !isHiddenFile(name) && fitsWildcard(fold(pattern), fold(name)));
    return inNaturalOrder(names, (name) => name).map((name) => join(folder, name));
  } catch (error) {
    throw fileError(error, `read ${folder}`);
  }
}

/** A name that exists is never a pattern. */
function pathsMatching(pattern: string): string[] {
  if (statOf(pattern)) return [pattern];
  if (!hasWildcard(pattern)) return [];
  const folders = pathsMatching(dirname(pattern)).filter((path) => statOf(path)?.isDirectory());
  return folders.flatMap((folder) => entriesOf(folder, basename(pattern)));
}

/** The files of a folder or a pattern. Any other place stands for itself. */
export function expand(place: string): Location {
  const found = statOf(place);
  if (found ? !found.isDirectory() : !hasWildcard(place)) return place;
  // A broken link is kept, so that it is reported and not passed over.
  const files = (found ? entriesOf(place, '*') : pathsMatching(place)).filter((path) => statOf(path)?.isFile() ?? true);
  if (!files.length) throw dataError(found ? `The folder ${place} has no files.` : `No file matches ${place}.`);
  return files;
}

export function assertDistinct(input: string, paths: readonly string[]): void {
  const seen = new Set<string>();
  for (const path of paths) {
    const real = statOf(path)?.isFile() ? realpathSync(path) : path;
    if (seen.has(real))
      throw specError(`${path} is given twice for the input "${input}", and its rows would count twice.`);
    seen.add(real);
  }
}
