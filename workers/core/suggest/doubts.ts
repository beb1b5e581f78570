import { counted, showValue } from '../data/describe.ts';
import { equalValues, keyOf, type Key } from '../data/keys.ts';
import { note, showDataPlace, type Problem } from '../data/problem.ts';
import { fieldNames, getField } from '../data/record.ts';
import { isRecord, type Path, type Value, type ValueRecord } from '../data/value.ts';

/** A key that decides a column in all but a few items, which are usually typing mistakes. */
export interface Doubt {
  /** The attribute that holds the items, unless they are the input's own. */
  holder?: string;
  key: string;
  /** With dots, if it is nested. */
  column: string;
  disagreements: Disagreement[];
}

/** The values that the items with one id have, the commonest first. */
export interface Disagreement {
  id: Value;
  sides: { value: Value; count: number; paths: Path[] }[];
}

/** Records with an attribute that is called an id, and that could not be used as one. */
export interface RefusedId {
  holder: string | undefined;
  key: string;
  records: readonly ValueRecord[];
}

export const MAX_DISAGREEMENTS = 50;
export const ROWS_SHOWN = 5;
const FEW_IDS = { count: 3, share: 0.05 };

function firstDifference(a: Value, b: Value): string[] | undefined {
  if (!isRecord(a) || !isRecord(b)) return equalValues(a, b) ? undefined : [];
  for (const name of new Set([...fieldNames(a), ...fieldNames(b)])) {
    const below = firstDifference(getField(a, name), getField(b, name));
    if (below) return [name, ...below];
  }
  return undefined;
}

/** Why an id was refused. Nothing if many ids disagree: then it is a number within each list, and no mistake. */
export function explainRefusal({ holder, key, records }: RefusedId, input: Value): Doubt[] {
  const firsts = new Map<Key, ValueRecord>();
  const broken = new Map<Key, string[]>();
  for (const record of records) {
    const id = keyOf(getField(record, key));
    const first = firsts.get(id);
    if (!first) firsts.set(id, record);
    const difference = first && id !== null && !broken.has(id) && firstDifference(first, record);
    if (difference && broken.set(id, difference).size > MAX_DISAGREEMENTS) return [];
  }
  if (!broken.size || broken.size > Math.min(firsts.size / 2, Math.max(FEW_IDS.count, firsts.size * FEW_IDS.share)))
    return [];

  const involved = records.filter((record) => broken.has(keyOf(getField(record, key))));
  const paths = pathsOf(new Set(involved), input);
  const doubts = new Map<string, Doubt>();
  for (const [id, path] of broken) {
    const sides = new Map<Key, Disagreement['sides'][number]>();
    for (const record of involved.filter((each) => keyOf(getField(each, key)) === id)) {
      const value = path.reduce<Value>((outer, name) => (isRecord(outer) ? getField(outer, name) : null), record);
      const side = sides.get(keyOf(value)) ?? { value, count: 0, paths: [] };
      if (side.count++ < ROWS_SHOWN) side.paths.push(paths.get(record) ?? []);
      sides.set(keyOf(value), side);
    }
    const column = path.join('.');
    const doubt = doubts.get(column) ?? { holder, key, column, disagreements: [] };
    doubt.disagreements.push({
      id: getField(firsts.get(id) as ValueRecord, key),
      sides: [...sides.values()].sort((a, b) => b.count - a.count),
    });
    doubts.set(column, doubt);
  }
  return [...doubts.values()];
}

function pathsOf(wanted: ReadonlySet<Value>, input: Value): Map<Value, Path> {
  const found = new Map<Value, Path>();
  const path: (string | number)[] = [];
  const visit = (value: Value): void => {
    if (typeof value !== 'object' || value === null || found.size === wanted.size) return;
    if (wanted.has(value) && !found.has(value)) found.set(value, [...path]);
    for (const [step, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      path.push(step);
      visit(inner);
      path.pop();
    }
  };
  visit(input);
  return found;
}

/** What the doubt cost the proposal. */
export function describeDoubt({ holder, key, column, disagreements }: Doubt): string {
  const but = `with ${counted(disagreements.length, 'exception')}`;
  return holder === undefined
    ? `"${key}" decides "${column}", ${but}, so "${column}" could not move to a table with that id.`
    : `"${key}" is not used as the id of "${holder}", because items with the same "${key}" disagree in "${column}".`;
}

const IDS_NAMED = 3;

export function doubtNote(doubt: Doubt): Problem {
  const side = ({ value, count, paths: [path] }: Disagreement['sides'][number]): string =>
    `${value === null ? 'nothing' : showValue(value, 60)} in ${showDataPlace({ path })}${count > 1 ? ` and ${count - 1} more` : ''}`;
  const cases = doubt.disagreements
    .slice(0, IDS_NAMED)
    .map(({ id, sides }) => `${showValue(id, 60)} has ${sides.slice(0, IDS_NAMED).map(side).join(', but ')}.`);
  return note([describeDoubt(doubt), ...cases].join(' '));
}
