import { keyOf } from '../data/keys.ts';
import { isNumeric, isScalar, type Value } from '../data/value.ts';
import { isAmountName, namesThings } from './figures.ts';
import { partAt, type Level, type Names } from './levels.ts';
import { spread } from './spread.ts';

const SAMPLE = 200;

function samples(level: Level, names: Names): Value[] {
  return spread(level.items, SAMPLE)
    .map((item) => partAt(item, names) ?? null)
    .filter((value) => value !== null);
}

const isText = (level: Level, names: Names): boolean =>
  samples(level, names).some((value) => typeof value === 'string');

export function variety(values: readonly Value[]): number {
  return new Set(values.filter(isScalar).map(keyOf)).size;
}

/** The cell that names a level's rows: the first, unless that is an amount, and then the first that holds text. */
export function labelCell(level: Level, isAlone = false): Names | undefined {
  const [first] = level.cells;
  if (!first) return undefined;
  const values = samples(level, first);
  const name = first.at(-1) ?? '';
  if (!isAlone && values.every((value) => !isNumeric(value))) {
    // A field that is the same throughout, such as the type of each document, tells no row from another.
    const isSameThroughout = values.length >= SAMPLE / 4 && variety(values) === 1;
    return (
      (isSameThroughout && level.cells.find((names) => isText(level, names) && variety(samples(level, names)) > 1)) ||
      first
    );
  }
  const isWhole = values.every((value) => typeof value === 'bigint' || Number.isInteger(value));
  const text = level.cells.find((names) => isText(level, names));
  if (isAlone && isWhole && namesThings(name)) return first;
  if (isAlone || !isWhole || isAmountName(name) || !first.length) return text;
  const isDistinct = variety(values) === values.length;
  return namesThings(name) || isDistinct || level.branches.length || !text ? first : text;
}
