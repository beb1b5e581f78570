import { keyOf } from '../data/keys.ts';
import { isNumeric, isScalar, type Value } from '../data/value.ts';
import { isAmountName, isIdentifierName } from './figures.ts';
import { partAt, type Level, type FieldNames } from './levels.ts';
import { hasCrossTable, hasGroups } from './pivot-fields.ts';
import { sampleEvenly } from './sample.ts';

const SAMPLE = 200;

function samples(level: Level, names: FieldNames): Value[] {
  return sampleEvenly(level.items, SAMPLE)
    .map((item) => partAt(item, names) ?? null)
    .filter((value) => value !== null);
}

const isText = (level: Level, names: FieldNames): boolean =>
  samples(level, names).some((value) => typeof value === 'string');

export function distinctCount(values: readonly Value[]): number {
  return new Set(values.filter(isScalar).map(keyOf)).size;
}

/** The cell that names a level's rows: the first, unless that is an amount, and then the first that holds text. */
export function labelCell(level: Level, isAlone = false, listName?: string): FieldNames | undefined {
  const [first] = level.cells;
  if (!first) return undefined;
  // The groups of a pivot start with their key, whatever it looks like, and its total has none.
  if (listName === `by ${first[0]}` && first.length === 1) return first;
  const item = level.items.at(0);
  if (hasGroups(item) || hasCrossTable(item)) {
    const isFigure =
      level.cells.some(([name]) => name?.startsWith(`${first[0]} by `)) ||
      level.branches.some((branch) => branch.level.cells.some(([name]) => name === first[0]));
    if (!isAlone && !isFigure) return first;
    if (isAlone && isFigure) return undefined;
  }
  const values = samples(level, first);
  const name = first.at(-1) ?? '';
  if (!isAlone && values.every((value) => !isNumeric(value))) {
    // A field that is the same in every row, such as a document's type, is useless as a label.
    const isSameThroughout = values.length >= SAMPLE / 4 && distinctCount(values) === 1;
    return (
      (isSameThroughout &&
        level.cells.find((names) => isText(level, names) && distinctCount(samples(level, names)) > 1)) ||
      first
    );
  }
  const isWhole = values.every((value) => typeof value === 'bigint' || Number.isInteger(value));
  const text = level.cells.find((names) => isText(level, names));
  if (isAlone && isWhole && isIdentifierName(name)) return first;
  if (isAlone || !isWhole || isAmountName(name) || !first.length) return text;
  const isDistinct = distinctCount(values) === values.length;
  return isIdentifierName(name) || isDistinct || level.branches.length || !text ? first : text;
}
