import { likelyNewName } from '../../workers/core/descriptions.ts';

/**
 * Proposes one of the file's `present` columns for each missing one: a new column of a like name, else the new column
 * at the same position. `former` lists the columns of the previous file, if they are known.
 */
export function proposeMatches(
  missing: readonly string[],
  present: readonly string[],
  former: readonly string[],
): Map<string, string> {
  const free = new Set(present.filter((name) => !former.includes(name)));
  const proposed = new Map<string, string>();
  const propose = (name: string, match: string | undefined): void => {
    if (match !== undefined && !proposed.has(name) && free.delete(match)) proposed.set(name, match);
  };
  for (const name of missing) propose(name, likelyNewName(name, [...free]));
  for (const name of missing) propose(name, present[former.indexOf(name)]);
  return proposed;
}
