import type { Compressors, SchemaElement } from 'hyparquet';
import { blankCodes } from '../../data/columns/codes.ts';
import { DictionaryColumn, NO_ROW, NumberColumn, type Column } from '../../data/columns/column.ts';
import type { Value } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import type { WarnOfLoss } from './decoders.ts';
import { ensure, openPage, PLAIN_DICTIONARY, RLE_DICTIONARY, type Chunk } from './pages.ts';
import { readRuns } from './runs.ts';
import { storedValues, type ValuePage } from './stored-values.ts';

/** With fewer stored values than this to a row, a column stays a dictionary. */
const DICTIONARY_SHARE = 1 / 4;

/**
 * A column that is neither nested nor repeated. The values of its dictionaries and plain pages are decoded as one list,
 * in which each row has a place.
 */
export function* readColumn(
  element: SchemaElement,
  chunks: readonly Chunk[],
  compressors: Compressors,
  warnOfLoss: WarnOfLoss,
): Work<Column> {
  const places = new Int32Array(chunks.reduce((sum, { rows }) => sum + rows, 0));
  const widths = [0, element.repetition_type === 'REQUIRED' ? 0 : 1];
  const stored: ValuePage[] = [];
  let [row, size, isInOrder] = [0, 0, true];
  for (const { column, rows, pages } of chunks) {
    ensure(Number(column.num_values) === rows);
    let dictionary = { start: 0, count: 0 };
    for (const page of pages) {
      const { count, encoding, isDictionary } = page;
      if (!count) continue;
      const { levels, values: bytes } = openPage(page, isDictionary ? [] : widths, column, compressors);
      if (isDictionary) {
        stored.push({ bytes, count, encoding });
        [dictionary, size, isInOrder] = [{ start: size, count }, size + count, false];
        continue;
      }
      const own = places.subarray(row, (row += count));
      const present = widths[1] ? presentRows(levels[1], count) : undefined;
      const filled = own.subarray(0, present?.count);
      if (encoding !== PLAIN_DICTIONARY && encoding !== RLE_DICTIONARY) {
        if (filled.length) stored.push({ bytes, count: filled.length, encoding });
        countUp(filled, size);
        size += filled.length;
      } else if (filled.length)
        ensure(readRuns(bytes.subarray(1), bytes[0], filled, dictionary.start) < dictionary.count);
      if (present) spread(own, present.levels, present.count);
      isInOrder &&= !present;
    }
    yield { done: row, total: places.length };
  }
  const values = storedValues(element, stored, size, warnOfLoss);
  if (isInOrder) return values;
  const repeats = size <= places.length * DICTIONARY_SHARE && !(values instanceof NumberColumn);
  return repeats ? dictionaryOf(values, places) : values.take(places);
}

/** Undefined if no row is null. */
function presentRows(runs: Uint8Array, rows: number): { levels: Int32Array; count: number } | undefined {
  if (isOneRunOfOnes(runs, rows)) return undefined;
  const levels = new Int32Array(rows);
  ensure(readRuns(runs, 1, levels) <= 1);
  const count = sumOf(levels);
  return count < rows ? { levels, count } : undefined;
}

function isOneRunOfOnes(runs: Uint8Array, rows: number): boolean {
  let [at, header] = [0, rows * 2];
  for (; header > 127; header >>>= 7) if (runs[at++] !== ((header & 127) | 128)) return false;
  return runs[at] === header && runs[at + 1] === 1;
}

function sumOf(levels: Int32Array): number {
  let sum = 0;
  for (let row = 0; row < levels.length; row++) sum += levels[row];
  return sum;
}

function countUp(places: Int32Array, first: number): void {
  for (let at = 0; at < places.length; at++) places[at] = first + at;
}

/** Moves the first `count` places to the rows that are not null. */
function spread(places: Int32Array, levels: Int32Array, count: number): void {
  for (let row = places.length - 1; row >= 0; row--) places[row] = levels[row] ? places[--count] : NO_ROW;
}

/** Each row group has a dictionary of its own, so equal entries are joined. */
function dictionaryOf(values: Column, places: Int32Array): DictionaryColumn {
  const known = new Map<Value, number>();
  const codeOf = (value: Value): number => known.get(value) ?? known.set(value, known.size).size - 1;
  // Shifted by one, so that `NO_ROW` has a code too.
  const recoded = new Int32Array(values.length + 1);
  for (let place = 0; place < values.length; place++) recoded[place + 1] = codeOf(values.at(place));
  if (places.includes(NO_ROW)) recoded[0] = codeOf(null);
  const codes = blankCodes(places.length, known.size);
  recode(places, recoded, codes);
  return new DictionaryColumn(codes, [...known.keys()]);
}

function recode(places: Int32Array, recoded: Int32Array, codes: DictionaryColumn['codes']): void {
  for (let row = 0; row < places.length; row++) codes[row] = recoded[places[row] + 1];
}
