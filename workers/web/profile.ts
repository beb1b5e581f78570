import { NumberColumn, type Column } from '../core/data/columns/column.ts';
import type { ColumnTable } from '../core/data/columns/column-table.ts';
import { isScalarColumn } from '../core/data/columns/column-views.ts';
import { NULL_END, TextColumn } from '../core/data/columns/text-column.ts';
import { DAY_LENGTH } from '../core/data/dates.ts';
import { getField, recordOf } from '../core/data/record.ts';
import { isRecord, isScalar, type Value } from '../core/data/value.ts';
import { finishInSlices, type Work } from '../core/data/work.ts';
import { prefetchColumns } from './columns.ts';
import { results } from './result-store.ts';
import { dateBins, numberBins } from './histogram.ts';
import type { Field, FieldProfile, Handle } from './protocol.ts';
import type { Stage } from './stage.ts';
import { summaryOf } from './summary.ts';
import { columnIn, commonestFirst, tallyOf } from './tally.ts';

type Distribution = FieldProfile['distribution'];

const COMMONEST = 50;
/** Beyond this many distinct values a field is probably an id, and new values are not counted. */
const MAX_COUNTED = 50_000;

const profiles = new WeakMap<Stage, Promise<FieldProfile[]>>();

/** Each field with its share of empty values and its distribution, over all the data. */
export function profile(handle: Handle): Promise<FieldProfile[]> {
  const stage = results.get(handle);
  const known = profiles.get(stage) ?? finishInSlices(profileStage(stage), { onProgress: () => {} });
  profiles.set(stage, known);
  return known;
}

function* profileStage(stage: Stage): Work<FieldProfile[]> {
  const { dataset } = stage;
  const { fields } = summaryOf(stage);
  if (dataset.table) return yield* profileTable(fields, dataset.table);
  if (dataset.kind === 'value') {
    const profiled = yield* profileFields(fields, itemsIn([dataset.data]));
    if (!stage.origin && Array.isArray(dataset.data)) yield* prefetchColumns(dataset.data, profiled);
    return profiled;
  }
  const tables = dataset.kind === 'tables' ? dataset.data.tables : [];
  const found: FieldProfile[] = [];
  for (const [index, { rows }] of tables.entries()) {
    const columns = yield* profileFields(fields[index].fields ?? [], rows);
    found.push({ ...fields[index], emptyShare: 0, distribution: [], fields: columns });
  }
  return found;
}

function* profileTable(fields: readonly Field[], table: ColumnTable): Work<FieldProfile[]> {
  const found: FieldProfile[] = [];
  for (const field of fields) {
    // The page's other questions, for the first rows above all, are answered in between.
    yield { done: found.length, total: fields.length };
    const { name, type } = field;
    const column = columnIn(table, name);
    if (isScalarColumn(column)) {
      const { emptyCount, distribution } = profileColumn(column, field);
      found.push({ name, type, emptyShare: 1 - (table.length - emptyCount) / table.length, distribution });
    } else {
      const items = Array.from({ length: table.length }, (_, row) => recordOf([[name, column.at(row)]]));
      found.push(...(yield* profileFields([field], items)));
    }
  }
  return found;
}

function profileColumn(column: Column, { type }: Field): { emptyCount: number; distribution: Distribution } {
  if (column instanceof NumberColumn) {
    const numbers = new Float64Array(column.length);
    return { emptyCount: unscale(column, numbers), distribution: numberBins(numbers) };
  }
  const tally = tallyOf(type === 'date' && column instanceof TextColumn ? daysOf(column) : column);
  const { counts } = tally;
  if (type === 'number' || type === 'date') {
    const values = Array.from(counts, (_, code) => tally.at(code));
    const emptyCount = values.reduce<number>((sum, value, code) => sum + (isEmpty(value) ? counts[code] : 0), 0);
    const measured = values.map((value) => (isEmpty(value) ? NaN : value));
    return { emptyCount, distribution: (type === 'date' ? dateBins : numberBins)(measured, counts) };
  }
  const distribution: Distribution = [];
  for (const code of commonestFirst(tally)) {
    const value = tally.at(code);
    if (!isEmpty(value) && distribution.push({ label: String(value), count: counts[code] }) === COMMONEST) break;
  }
  return { emptyCount: countEmpty(column), distribution };
}

const isEmpty = (value: Value): boolean => value === null || value === '';

/** Gives the number of nulls. */
function unscale({ values, unit }: NumberColumn, numbers: Float64Array): number {
  let nulls = 0;
  for (let row = 0; row < values.length; row++) if (Number.isNaN((numbers[row] = values[row] / unit))) nulls++;
  return nulls;
}

function countEmpty(column: Column): number {
  let count = 0;
  if (column instanceof TextColumn) {
    const { starts, ends } = column;
    for (let row = 0; row < ends.length; row++) if (ends[row] === NULL_END || ends[row] === starts[row]) count++;
  } else for (let row = 0; row < column.length; row++) if (isEmpty(column.at(row))) count++;
  return count;
}

/** Times hardly repeat, but their days do. */
function daysOf({ bytes, starts, ends }: TextColumn): TextColumn {
  const dayEnds = ends.map((end, row) => (end === NULL_END ? end : Math.min(end, starts[row] + DAY_LENGTH)));
  return new TextColumn(bytes, starts, dayEnds);
}

function itemsIn(values: Value[]): Value[] {
  if (!values.some(Array.isArray)) return values;
  return itemsIn(values.length === 1 ? (values[0] as Value[]) : ((values as unknown[]).flat() as Value[]));
}

function* profileFields(fields: readonly Field[], items: readonly Value[]): Work<FieldProfile[]> {
  const found: FieldProfile[] = [];
  for (const { fields: inner, ...field } of fields) {
    const present = valuesOf(field.name, items);
    yield { done: found.length, total: fields.length };
    const values = field.type === 'list' || field.type === 'mixed' ? itemsIn(present) : present;
    const type = field.itemType ?? field.type;
    found.push({
      ...field,
      emptyShare: items.length && 1 - present.length / items.length,
      distribution: type === 'number' ? numberBins(values) : type === 'date' ? dateBins(values) : commonest(values),
      ...(inner && { fields: yield* profileFields(inner, values) }),
    });
    yield { done: found.length, total: fields.length };
  }
  return found;
}

function valuesOf(name: string, items: readonly Value[]): Value[] {
  const values: Value[] = [];
  for (const item of items) {
    const value = isRecord(item) ? getField(item, name) : null;
    if (value !== null && value !== '' && !(Array.isArray(value) && !value.length)) values.push(value);
  }
  return values;
}

function commonest(values: readonly Value[]): Distribution {
  const tallies = new Map<Value, { count: number }>();
  for (const value of values) {
    const tally = tallies.get(value);
    if (tally) tally.count++;
    else if (isScalar(value) && tallies.size < MAX_COUNTED) tallies.set(value, { count: 1 });
  }
  const sorted = [...tallies].sort(([, a], [, b]) => b.count - a.count);
  return sorted.slice(0, COMMONEST).map(([value, { count }]) => ({ label: String(value), count }));
}
