import { fieldEntries, isRecord, nameAllocator, recordOf } from '../../../../workers/core/descriptions.ts';
import type { Config } from '../../../graph/index.ts';
import { namesIn } from '../column-names.ts';

/** A line of Choose columns. */
export interface ColumnChoice {
  name: string;
  isKept: boolean;
  newName: string;
}

/** Every column that arrives or is named. One that is not kept stands after the column that it arrives after. */
export function readChoices(config: Config, arriving: readonly string[]): ColumnChoice[] {
  const [keep, drop] = [namesIn(config.keep), namesIn(config.drop) ?? []];
  const renamed = new Map(isRecord(config.rename) ? fieldEntries(config.rename) : []);
  const names = [...new Set(keep ?? [...arriving, ...drop, ...renamed.keys()])];
  arriving.forEach((name, at) => names.includes(name) || names.splice(names.indexOf(arriving[at - 1]) + 1, 0, name));
  return names.map((name) => ({
    name,
    isKept: keep ? keep.includes(name) : !drop.includes(name),
    newName: String(renamed.get(name) ?? name),
  }));
}

/** With `listsKept` the step names the columns that stay, in order. Otherwise it names the rest, and new ones pass. */
export function writeChoices(choices: readonly ColumnChoice[], listsKept: boolean): Config {
  const kept = choices.filter(({ isKept }) => isKept);
  const dropped = choices.filter(({ isKept }) => !isKept).map(({ name }) => name);
  const renamed = kept.filter(({ name, newName }) => name !== newName);
  return {
    keep: listsKept ? kept.map(({ name }) => name) : undefined,
    drop: listsKept || !dropped.length ? undefined : dropped,
    rename: renamed.length ? recordOf(renamed.map(({ name, newName }) => [name, newName])) : undefined,
  };
}

/** A name that another column has gets a number, and an empty one brings the old name back. */
export function withNewName(choices: readonly ColumnChoice[], name: string, wanted: string): ColumnChoice[] {
  const taken = choices.filter((other) => other.isKept && other.name !== name).map(({ newName }) => newName);
  const newName = nameAllocator({ taken })(wanted.trim() || name);
  return choices.map((choice) => (choice.name === name ? { ...choice, newName } : choice));
}
