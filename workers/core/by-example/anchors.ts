import { fieldEntries, valueAt } from '../data/record.ts';
import { isRecord, isScalar, type Path, type Value } from '../data/value.ts';
import type { ExampleSample, FitContext } from './fit.ts';
import { nameSimilarity } from './similarity.ts';
import { holdsScalars, type ExampleField } from './table.ts';

/** A value in every entry of a list that could be a copy of an input field, and so identifies the entry's rows. */
export interface Anchor {
  path: Path;
  field: ExampleField;
  /** The higher, the less likely that the values match by chance. */
  weight: number;
  isText: boolean;
  /** A number that is not its entry's first value, and so is more likely an aggregate than a key. */
  isFigure: boolean;
}

const MAX_KEY_FIELDS = 4;
const ENTRIES_CHECKED = 12;

/** A short list of plain values may be a key of several fields. */
function leafPaths(value: Value, path: Path = []): Path[] {
  if (isScalar(value)) return [path];
  if (isRecord(value)) return fieldEntries(value).flatMap(([name, part]) => leafPaths(part, [...path, name]));
  return value.length <= MAX_KEY_FIELDS && value.every(isScalar) ? value.map((_, index) => [...path, index]) : [];
}

/** In the order of the entries' fields. */
export function anchorsOf({ table, budget, keys }: FitContext, samples: readonly ExampleSample<Value[]>[]): Anchor[] {
  const entries = samples
    .flatMap(({ rows, wanted }) => wanted.slice(0, ENTRIES_CHECKED).map((entry) => ({ rows, entry })))
    .slice(0, ENTRIES_CHECKED);
  const fields = table.fields.filter((field) => holdsScalars(field));
  const isOuterKey = (field: ExampleField): number => Number(keys.some((key) => key.includes(field)));
  return leafPaths(entries[0].entry).flatMap((path, position) => {
    const isText = entries.some(({ entry }) => typeof valueAt(entry, path) === 'string');
    const holdsAll = ({ values, type }: ExampleField): boolean =>
      !(isText && type === 'number') &&
      entries.every(({ rows, entry }) => {
        const wanted = valueAt(entry, path);
        if (type === 'text' && typeof wanted === 'number') return false;
        const at = rows.findIndex((row) => values[row] === wanted);
        budget.spend(at < 0 ? rows.length : at);
        return at >= 0;
      });
    const weight = Number(isText) + (position ? 0 : 0.5) - (path.some((part) => typeof part === 'number') ? 2 : 0);
    return fields.filter(holdsAll).map((field) => ({
      path,
      field,
      isText,
      isFigure: position > 0 && field.type === 'number' && !field.isDatePart,
      weight: weight + nameSimilarity(path.join(' '), field.name) - isOuterKey(field),
    }));
  });
}

const ANCHORS_COMBINED = 12;

/** Sets of anchors that could be a group's key, the smallest and the likeliest first. */
export function* keyChoices(anchors: readonly Anchor[]): Generator<Anchor[]> {
  const likeliest = anchors.toSorted((a, b) => b.weight - a.weight);
  const combined = likeliest.slice(0, ANCHORS_COMBINED);
  const weightOf = (choice: Anchor[]): number => choice.reduce((sum, { weight }) => sum + weight, 0);
  let choices = likeliest.map((anchor) => [anchor]);
  for (let size = 1; size <= MAX_KEY_FIELDS; size++) {
    for (const choice of choices) yield choice.toSorted((a, b) => anchors.indexOf(a) - anchors.indexOf(b));
    choices = choices
      .flatMap((choice) =>
        combined
          .slice(likeliest.indexOf(choice[size - 1]) + 1)
          .filter(({ path, field }) => choice.every((taken) => taken.path !== path && taken.field !== field))
          .map((anchor) => [...choice, anchor]),
      )
      .sort((a, b) => weightOf(b) - weightOf(a));
  }
}
