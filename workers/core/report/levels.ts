import { RecordColumn, type ColumnTable } from '../data/columns/column-table.ts';
import { isScalarColumn } from '../data/columns/column-views.ts';
import { compareText } from '../data/order.ts';
import { fieldNames, getField } from '../data/record.ts';
import { isRecord, isScalar, type Value, type ValueRecord } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { hasCrossTable, hasGroups, inKeyOrder, totalOf } from './pivot-fields.ts';
import { sampleEvenly, type Indexed } from './sample.ts';

/** Field names, from a row's item down to a part of it. */
export type FieldNames = readonly string[];

/** The values at one position of a nested value, each of which becomes a row. */
export interface Level {
  /** All of them, or a sample. */
  items: Indexed<Value>;
  /** The parts of an item that fit in a cell. */
  cells: FieldNames[];
  /** The items are the entries of a pivot. */
  isKeyed?: boolean;
  branches: Branch[];
}

/** A part of an item that holds further rows: a list's items, or a pivot's entries. */
export interface Branch {
  names: FieldNames;
  keyed: boolean;
  level: Level;
}

/** With more names than this, a mostly empty pivot is shown as rows and not as columns. */
const MANY_COLUMNS = 500;

const RECORDS_PER_SLICE = 8192;

export function holdsRows(value: Value): boolean {
  return Array.isArray(value) && !value.every(isScalar);
}

interface FieldStats {
  /** How many records have the name. */
  count: number;
  hasCell: boolean;
  records: ValueRecord[];
  lists: Value[][];
}

function* survey(records: readonly ValueRecord[]): Work<Map<string, FieldStats>> {
  const found = new Map<string, FieldStats>();
  for (let from = 0; from < records.length; from += RECORDS_PER_SLICE) {
    if (from) yield { done: from, total: records.length };
    addRecords(found, records.slice(from, from + RECORDS_PER_SLICE));
  }
  return found;
}

function addRecords(found: Map<string, FieldStats>, records: readonly ValueRecord[]): void {
  // Nearly every record has the names of the one before it, so most look-ups are one comparison.
  const lastNames: string[] = [];
  const lastFound: FieldStats[] = [];
  for (const record of records) {
    let position = 0;
    for (const name in record) {
      if (lastNames[position] !== name) {
        if (!found.has(name)) addNames(found, record);
        lastNames[position] = name;
        lastFound[position] = found.get(name) as FieldStats;
      }
      const field = lastFound[position++];
      const value = record[name];
      field.count++;
      if (typeof value !== 'object') field.hasCell = true;
      else if (value === null) continue;
      else if (!Array.isArray(value)) field.records.push(value);
      else if (holdsRows(value)) field.lists.push(value);
      else if (value.length) field.hasCell = true;
    }
  }
}

function addNames(found: Map<string, FieldStats>, record: ValueRecord): void {
  for (const name of fieldNames(record)) {
    if (!found.has(name)) found.set(name, { count: 0, hasCell: false, records: [], lists: [] });
  }
}

/** Sorts years and dates when the rows have different ones, since order of first appearance would jumble them. */
function inColumnOrder(found: Map<string, FieldStats>, recordCount: number): [string, FieldStats][] {
  const entries = [...found];
  const isPartlyShared = entries.some(([, { count }]) => count < recordCount);
  if (!isPartlyShared || !entries.every(([name]) => /^(\d|null$)/.test(name))) return entries;
  return entries.sort(([a], [b]) => Number(a) - Number(b) || compareText(a, b));
}

/** The first field name of the rows in a value that holds some. */
function rowSignature({ lists, records }: FieldStats): string | undefined {
  const first = lists[0]?.[0] ?? records.find((record) => Object.values(record).some(holdsRows));
  if (first === undefined) return undefined;
  return isRecord(first) ? (fieldNames(first)[0] ?? '') : '';
}

/** Whether the names are the keys of a pivot whose entries should be rows. */
function isKeyed(found: Map<string, FieldStats>, recordCount: number): boolean {
  const fields = [...found.values()];
  const filled = fields.reduce((sum, { count }) => sum + count, 0) / (fields.length * recordCount);
  if (fields.length > MANY_COLUMNS && filled < 0.25) return true;
  if (fields.some(({ hasCell }) => hasCell)) return false;
  const signatures = new Set(fields.filter(({ lists, records }) => lists.length || records.length).map(rowSignature));
  return signatures.size === 1 && !signatures.has(undefined);
}

/** How many of a level's items to sample, and whether any were skipped. */
export interface Sampling {
  most: number;
  hasSkipped?: boolean;
}

function itemsOf(lists: readonly Value[][], sampling: Sampling): readonly Value[] {
  const share = Math.max(2, Math.ceil(sampling.most / lists.length));
  sampling.hasSkipped ||= lists.some((list) => list.length > share);
  if (lists.length === 1) return sampleEvenly(lists[0], share);
  const items: Value[] = [];
  for (const list of lists) for (const item of sampleEvenly(list, share)) items.push(item);
  return items;
}

function* listBranch(names: FieldNames, lists: readonly Value[][], sampling: Sampling): Work<Branch> {
  return { names, keyed: false, level: yield* levelOf(itemsOf(lists, sampling), sampling) };
}

function* keyedBranch(names: FieldNames, records: readonly ValueRecord[], sampling: Sampling): Work<Branch> {
  const lists = records.map((record) => fieldNames(record).map((name) => record[name]));
  const { level } = yield* listBranch(names, lists, sampling);
  return { names, keyed: true, level: { ...level, isKeyed: true } };
}

function isPlainTable({ hasCell, lists, records }: FieldStats): boolean {
  const isCell = (value: Value): boolean => !isRecord(value) && !holdsRows(value);
  return !hasCell && !lists.length && records.every((record) => Object.values(record).every(isCell));
}

function* addFields(level: Level, records: readonly ValueRecord[], names: FieldNames, sampling: Sampling): Work<void> {
  const found = yield* survey(records);
  const isOfPivot = hasGroups(records[0]) || hasCrossTable(records[0]);
  if (!isOfPivot && isKeyed(found, records.length))
    return void level.branches.push(yield* keyedBranch(names, records, sampling));
  if (!found.size && names.length) level.cells.push(names);
  for (const [name, field] of inColumnOrder(found, records.length)) {
    const below = [...names, name];
    if (isOfPivot && totalOf(records[0], name) !== undefined && isPlainTable(field)) {
      const keys = inKeyOrder([...(yield* survey(field.records)).keys()], field.records);
      for (const key of keys) level.cells.push([...below, key]);
      continue;
    }
    if (field.hasCell || !(field.records.length || field.lists.length)) level.cells.push(below);
    if (field.records.length) yield* addFields(level, field.records, below, sampling);
    if (field.lists.length) level.branches.push(yield* listBranch(below, field.lists, sampling));
  }
}

function* levelOf(items: readonly Value[], sampling: Sampling): Work<Level> {
  const level: Level = { items, cells: [], branches: [] };
  const records = items.every(isRecord) ? (items as ValueRecord[]) : items.filter(isRecord);
  const others = records === items ? [] : items.filter((item) => !isRecord(item));
  const lists = others.filter(holdsRows) as Value[][];
  const hasCell = (item: Value): boolean => (Array.isArray(item) ? item.length > 0 && !holdsRows(item) : item !== null);
  if (others.some(hasCell) || (others.length && !records.length && !lists.length)) level.cells.push([]);
  if (records.length) yield* addFields(level, records, [], sampling);
  if (lists.length) level.branches.push(yield* listBranch([], lists, sampling));
  return level;
}

/** The cells of a table's rows, if its columns alone tell them: each holds plain values, or looked-up rows of such. */
function cellsOfTable(table: ColumnTable): FieldNames[] | undefined {
  const cells: FieldNames[] = [];
  for (const name of table.names) {
    const { column, rows } = table.held(name);
    if (column instanceof RecordColumn) {
      const isMatched = rows ? rows.some((row) => column.rows[row] >= 0) : column.rows.some((row) => row >= 0);
      const below = isMatched && column.table.names.length ? cellsOfTable(column.table) : [[]];
      if (!below) return undefined;
      for (const names of below) cells.push([name, ...names]);
    } else if (isScalarColumn(column)) cells.push([name]);
    else return undefined;
  }
  return cells;
}

/** The level of a table's rows. */
export function* tableLevel(table: ColumnTable, sampling: Sampling): Work<Level> {
  const cells = table.length ? cellsOfTable(table) : [];
  if (cells) return { items: table, cells, branches: [] };
  sampling.hasSkipped ||= table.length > sampling.most;
  return yield* levelOf(sampleEvenly(table, sampling.most), sampling);
}

/** The level whose one item is the whole value. A lone record's fields become rows, while a list's become columns. */
export function* topLevel(value: Value, sampling: Sampling): Work<Level> {
  const level: Level = { items: [value], cells: [], branches: [] };
  if (isScalar(value)) return { ...level, cells: [[]] };
  if (Array.isArray(value)) return { ...level, branches: [yield* listBranch([], [value], sampling)] };

  if (hasGroups(value) || hasCrossTable(value)) return yield* levelOf([value], sampling);

  const fields = Object.values(value);
  const hasList = fields.some(holdsRows);
  const isUniform = !fields.some(isRecord) || fields.every((field) => field === null || isRecord(field));
  if (hasList ? isKeyed(yield* survey([value]), 1) : isUniform) {
    return { ...level, branches: [yield* keyedBranch([], [value], sampling)] };
  }

  for (const name of fieldNames(value)) {
    const field = getField(value, name);
    if (holdsRows(field)) level.branches.push(yield* listBranch([name], [field as Value[]], sampling));
    else if (!isRecord(field)) level.cells.push([name]);
    else if (hasList && !Object.values(field).some(isRecord)) yield* addFields(level, [field], [name], sampling);
    else level.branches.push(yield* keyedBranch([name], [field], sampling));
  }
  return level;
}

/** The rows that a branch has under one item: a list, a pivot, or nothing. */
export function branchAt(item: Value, { names, keyed }: Branch): Value[] | ValueRecord | undefined {
  const part = partAt(item, names);
  if (keyed) return isRecord(part) ? part : undefined;
  return part !== undefined && holdsRows(part) ? (part as Value[]) : undefined;
}

/** Undefined if the item has no such field, which a report shows differently from null. */
export function partAt(item: Value, names: FieldNames): Value | undefined {
  let part = item;
  for (const name of names) {
    if (!isRecord(part) || !Object.hasOwn(part, name)) return undefined;
    part = part[name];
  }
  return part;
}
