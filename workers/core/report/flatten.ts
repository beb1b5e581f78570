import { nameAllocator } from '../data/names.ts';
import { recordOf } from '../data/record.ts';
import type { Value, ValueRecord } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { partAt, type FieldNames } from './levels.ts';
import { outlineOf, type Outline } from './outline.ts';
import { allRows, type OutlineRow } from './rows.ts';

/** One record for each innermost entry of a nested value, with the keys of the levels above it and none of their figures. */
export function* flatRows(value: Value): Work<Value> {
  const outline = yield* outlineOf(value);
  if (outline.isFlat) return value;
  const rows: ValueRecord[] = [];
  for (const { row, isGroup } of allRows(outline.rows)) {
    if (isGroup) continue;
    const levels: OutlineRow[] = [];
    for (let at: OutlineRow | undefined = row; at; at = at.parent) levels.unshift(at);
    const allocate = nameAllocator();
    rows.push(
      recordOf(
        levels.flatMap((each) => cellsOf(outline, each, each === row)).map(([name, cell]) => [allocate(name), cell]),
      ),
    );
  }
  return rows;
}

function cellsOf(
  { columns, labels }: Outline,
  { level, item, key, via }: OutlineRow,
  isInnermost: boolean,
): [string, Value][] {
  if (!level) return [];
  const label = labels.get(level);
  // Years and ids are written plainly, and are keys although they are numbers.
  const isKey = (names: FieldNames): boolean =>
    names === label ||
    columns.some(
      ({ sources, numeric, automatic }) => sources.get(level) === names && (!numeric || automatic.style === 'plain'),
    );
  const hasFigures = isInnermost && !level.branches.length;
  const cells = level.cells
    .filter((names) => hasFigures || isKey(names))
    .map((names): [string, Value] => [names.join('.') || 'value', partAt(item, names) ?? null]);
  return level.isKeyed ? [[via.join('.') || 'key', key], ...cells] : cells;
}
