import { getField, interned, isInherited } from '../record.ts';
import { isRecord, isScalar, type Value, type ValueRecord } from '../value.ts';
import { blankCodes, type Codes } from './codes.ts';
import { numberColumn, type Column } from './column.ts';
import { columnByKey } from './column-keys.ts';

/** So many records stay in the processor's cache while each field is taken from them. */
const BLOCK = 512;

/** Takes a field from records: as numbers for as long as it has nothing else, and from then on as codes. */
class Extractor {
  /** Whether it has met a list or a record at the start of a block. */
  isNested = false;
  private numbers?: Float64Array;
  private codes?: Codes;
  private readonly known = new Map<Value, number>();
  private readonly firstRows: number[] = [];
  private readonly entries: Value[] = [];

  constructor(private readonly length: number) {}

  add(values: readonly Value[], from: number, count: number): void {
    this.isNested ||= !isScalar(values[0]);
    // Even memory that is never used makes V8 look for garbage.
    if (!this.codes && (from > 0 || typeof (values[0] ?? 0) === 'number')) {
      if (copyNumbers(values, count, (this.numbers ??= new Float64Array(this.length)), from)) return;
      const before = Array.from(this.numbers.subarray(0, from), (number) => (Number.isNaN(number) ? null : number));
      this.numbers = undefined;
      this.encode(before, 0, from);
    }
    this.encode(values, from, count);
  }

  private encode(values: readonly Value[], from: number, count: number): void {
    const { known, firstRows, entries } = this;
    this.codes ??= new Uint8Array(this.length);
    for (let at = 0; (at = encodeKnown(values, at, count, known, this.codes, from)) < count;) {
      const code = entries.push(values[at]) - 1;
      known.set(values[at], code);
      firstRows.push(from + at);
      if (code !== 2 ** 8 && code !== 2 ** 16) continue;
      const narrower: Codes = this.codes.subarray(0, from + at);
      this.codes = blankCodes(this.length, code + 1);
      this.codes.set(narrower);
    }
  }

  finish(): Column {
    const { numbers, codes, entries, firstRows } = this;
    if (!codes) return numberColumn(numbers ?? new Float64Array());
    const distinct = { codes, keyCount: entries.length, firstRows: new Int32Array(firstRows) };
    return columnByKey(
      distinct,
      entries,
      entries.every((entry) => entry === null || typeof entry === 'string'),
    );
  }
}

/** Goes on up to the first value that has no code yet, and gives its place. */
function encodeKnown(
  values: readonly Value[],
  start: number,
  count: number,
  known: ReadonlyMap<Value, number>,
  codes: Codes,
  from: number,
): number {
  for (let at = start; at < count; at++) {
    const code = known.get(values[at]);
    if (code === undefined) return at;
    codes[from + at] = code;
  }
  return count;
}

function copyNumbers(values: readonly Value[], count: number, numbers: Float64Array, from: number): boolean {
  for (let at = 0; at < count; at++) {
    const value = values[at] ?? NaN;
    if (typeof value !== 'number') return false;
    numbers[from + at] = value;
  }
  return true;
}

function readField(records: readonly ValueRecord[], from: number, to: number, name: string, values: Value[]): void {
  if (isInherited(name)) for (let row = from; row < to; row++) values[row - from] = getField(records[row], name);
  else for (let row = from; row < to; row++) values[row - from] = records[row][name] ?? null;
}

/** With more fields than this to each that is wanted, going through them all is the slower way. */
const MOST_PASSED = 4;

/**
 * Reads records that have the same fields in the same order, which V8 does far quicker than a field by a name that
 * varies. False if they differ.
 */
function readAlike(
  records: readonly ValueRecord[],
  from: number,
  to: number,
  blocks: ReadonlyMap<string, Value[]>,
): boolean {
  const names = Object.keys(records[from]);
  const targets = names.map((name) => blocks.get(name));
  if (targets.filter(Boolean).length < blocks.size || names.length > MOST_PASSED * blocks.size) return false;
  for (let row = from; row < to; row++) {
    const record = records[row];
    let position = 0;
    for (const name in record) {
      if (name !== names[position]) return false;
      const values = targets[position++];
      if (values) values[row - from] = record[name] ?? null;
    }
    if (position < names.length) return false;
  }
  return true;
}

function areRecords(items: readonly Value[], from: number, to: number): boolean {
  for (let row = from; row < to; row++) if (!isRecord(items[row])) return false;
  return true;
}

/**
 * Fields as columns, in one pass over the items, or undefined unless they are all records. A field that none of them
 * has gets no column. A `likely` field is left out if it is nested, as its column would seldom be of use.
 */
export function extractColumns(
  items: readonly Value[],
  wanted: readonly string[],
  likely: readonly string[] = [],
): Map<string, Column | undefined> | undefined {
  const records = items as readonly ValueRecord[];
  const extractors = new Map([...wanted, ...likely].map((name) => [interned(name), new Extractor(items.length)]));
  const blocks = new Map([...extractors.keys()].map((name) => [name, new Array<Value>(BLOCK).fill(null)]));
  for (let from = 0; from < items.length; from += BLOCK) {
    const to = Math.min(from + BLOCK, items.length);
    if (!areRecords(items, from, to)) return undefined;
    const isRead = readAlike(records, from, to, blocks);
    for (const [name, extractor] of extractors) {
      const values = blocks.get(name) as Value[];
      if (!isRead) readField(records, from, to, name, values);
      extractor.add(values, from, to - from);
      if (extractor.isNested && !wanted.includes(name)) for (const each of [extractors, blocks]) each.delete(name);
    }
  }
  const isThere = (name: string): boolean => records.some((record) => Object.hasOwn(record, name));
  return new Map([...extractors].map(([name, extractor]) => [name, isThere(name) ? extractor.finish() : undefined]));
}
