import {
  nameAllocator,
  partsOf,
  fieldPathOf,
  printFormula,
  type Expression,
  type PivotField,
  type PivotValue,
} from '../../../../workers/core/descriptions.ts';
import type { FieldType } from '../../../../workers/web/protocol.ts';
import { valuesOrCount, type Wells } from '../../../graph/pivot-codec.ts';
import { figureFormula } from '../../../pickers/figures.ts';
import { tryParse, typeOfTerm, type Items } from '../../../pickers/terms.ts';
import { groupingFormula, groupingName, ownOrder } from './groupings.ts';
import { valueName } from './measures.ts';

export type WellName = keyof Wells;
export type Entry = PivotField & PivotValue;

export interface Place {
  well: WellName;
  index: number;
}

const entryAt = (wells: Wells, { well, index }: Place): Entry | undefined => wells[well].at(index);

function suggestedName(well: WellName, entry: Omit<Entry, 'name'>): string {
  return well === 'values' ? valueName(entry) : groupingName(entry.expr);
}

export function isSameFormula(a: string | undefined, b: string | undefined): boolean {
  const [one, other] = [tryParse(a), tryParse(b)];
  return one && other ? printFormula(one) === printFormula(other) : a === b;
}

export function removeEntry(wells: Wells, { well, index }: Place): Wells {
  return { ...wells, [well]: wells[well].toSpliced(index, 1) };
}

/** A name that another entry has gets a number. */
function insert(wells: Wells, { well, index }: Place, { name, ...rest }: Partial<Entry> & { expr: string }): Wells {
  const taken = [...wells.rows, ...wells.columns, ...wells.values].map((entry) => entry.name);
  const keys = Object.entries(rest).filter(([, setting]) => setting !== undefined);
  const entry = { name: nameAllocator({ taken })(name || suggestedName(well, rest)), ...Object.fromEntries(keys) };
  return { ...wells, [well]: wells[well].toSpliced(index, 0, entry as Entry) };
}

export function addEntry(wells: Wells, place: Place, expr: string): Wells {
  return insert(wells, place, { expr, sortBy: place.well === 'values' ? undefined : ownOrder(expr) });
}

/** A name that the user gave stays, and a suggested one follows the formula. So does a field's own order. */
export function changeEntry(wells: Wells, place: Place, patch: Partial<Entry>): Wells {
  const old = entryAt(wells, place);
  if (!old) return wells;
  const suggested = suggestedName(place.well, old);
  const name = [old.name, old.name.replace(/_\d+$/, '')].includes(suggested) ? undefined : old.name;
  const isReordered = place.well !== 'values' && patch.expr !== undefined && isInOwnOrder(old);
  const order = isReordered ? { sortBy: ownOrder(patch.expr as string) } : {};
  return insert(removeEntry(wells, place), place, { ...old, name, ...order, ...patch });
}

export function isInOwnOrder({ expr, sortBy }: PivotField): boolean {
  return sortBy === undefined || isSameFormula(sortBy, ownOrder(expr));
}

/** A column of the data, as it first stands in a well. As in a spreadsheet, numbers are summed and the rest counted. */
export function formulaIn(well: WellName, path: readonly string[], type: FieldType | undefined): string {
  if (well === 'values') return figureFormula({ is: type === 'number' ? 'sum' : 'count', path });
  return groupingFormula({ path, period: type === 'date' ? 'year' : undefined });
}

function firstPath(expression: Expression): readonly string[] | undefined {
  return fieldPathOf(expression) ?? partsOf(expression).map(firstPath).find(Boolean);
}

/** The column that an entry is about. A count of rows has none, and so cannot become rows or columns. */
export function columnOf({ expr }: Entry): readonly string[] | undefined {
  const expression = tryParse(expr);
  return expression && firstPath(expression);
}

/** `to` is a place in the wells as they are before the move. */
export function moveEntry(wells: Wells, from: Place, to: Place, items: Items): Wells {
  const entry = entryAt(wells, from);
  if (!entry) return wells;
  const rest = removeEntry(wells, from);
  const place = { ...to, index: to.index - Number(from.well === to.well && from.index < to.index) };
  if ((from.well === 'values') === (to.well === 'values')) return insert(rest, place, entry);
  const path = columnOf(entry);
  return path ? addEntry(rest, place, formulaIn(to.well, path, typeOfTerm({ path }, items))) : wells;
}

export function swapped(wells: Wells): Wells {
  return { ...wells, rows: wells.columns, columns: wells.rows };
}

/** What each value has become in an edit: the one of its name, or else the one that took its place. */
export function successors(before: Wells, after: Wells): Map<PivotValue, PivotValue | undefined> {
  const [old, now] = [valuesOrCount(before.values), valuesOrCount(after.values)];
  const named = (value: PivotValue): PivotValue | undefined => now.find(({ name }) => name === value.name);
  return new Map(
    old.map((value, index) => [value, named(value) ?? (old.length === now.length ? now[index] : undefined)]),
  );
}

/** A field that is ordered by a value stays so when the value changes. If it goes, the first value takes over. */
export function withOrdersFollowing(before: Wells, after: Wells): Wells {
  const next = [...successors(before, after)];
  const values = valuesOrCount(after.values);
  const follow = (field: PivotField): PivotField => {
    const leading = isInOwnOrder(field) ? [] : next.filter(([{ expr }]) => isSameFormula(expr, field.sortBy));
    return leading.length ? { ...field, sortBy: (leading.find(([, now]) => now)?.[1] ?? values[0]).expr } : field;
  };
  return { ...after, rows: after.rows.map(follow), columns: after.columns.map(follow) };
}
