import { keyOf, type Key } from '../../data/keys.ts';
import { getField } from '../../data/record.ts';
import type { Value, ValueRecord } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';

/** A column of flat rows, with each distinct value replaced by a small number. */
export interface Column {
  name: string;
  /** Its place in the sheet. */
  index: number;
  /** For each row, the index of its value in `values`. */
  codes: Int32Array;
  /** In order of first appearance, after null. */
  values: Value[];
}

export const NULL_CODE = 0;
const ROWS_PER_SLICE = 4096;

export function* encodeColumns(records: readonly ValueRecord[], names: readonly string[]): Work<Column[]> {
  const columns = names.map((name, index): Column => ({
    name,
    index,
    codes: new Int32Array(records.length),
    values: [null],
  }));
  const coders = columns.map(({ values }) => coder(values));
  for (let from = 0; from < records.length; from += ROWS_PER_SLICE) {
    yield { label: 'Comparing the columns', done: from, total: records.length };
    const to = Math.min(from + ROWS_PER_SLICE, records.length);
    for (const { name, index, codes } of columns) {
      const codeOf = coders[index];
      let [last, code]: [Value, number] = [null, NULL_CODE];
      for (let row = from; row < to; row++) {
        const value = getField(records[row], name);
        if (value !== last) code = codeOf((last = value));
        codes[row] = code;
      }
    }
  }
  return columns;
}

/** A `Map` holds no more. Later values each count as new, which can only hide a dependency's key. */
const MAX_REMEMBERED = 2 ** 24 - 1;

function coder(values: Value[]): (value: Value) => number {
  const known = new Map<Key, number>([[null, NULL_CODE]]);
  return (value) => {
    const key = keyOf(value);
    let code = known.get(key);
    if (code !== undefined) return code;
    code = values.push(value) - 1;
    if (known.size < MAX_REMEMBERED) known.set(key, code);
    return code;
  };
}

/** The rows that differ from all before them. A row that was exported twice is no evidence of anything. */
export function distinctRows(columns: readonly Column[], length: number): Int32Array {
  const rows = new Int32Array(length).map((_, row) => row);
  if (columns.some(({ values }) => values.length > length)) return rows;
  const hashes = new Int32Array(length);
  for (const { codes } of columns) {
    for (let row = 0; row < length; row++) {
      const mixed = Math.imul(hashes[row] ^ codes[row], 0x9e3779b1);
      hashes[row] = mixed ^ (mixed >>> 15);
    }
  }
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * length))).fill(-1);
  const mask = slots.length - 1;
  return rows.filter((row) => {
    let at = hashes[row] & mask;
    for (; slots[at] >= 0; at = (at + 1) & mask) {
      const other = slots[at];
      if (hashes[other] === hashes[row] && columns.every(({ codes }) => codes[other] === codes[row])) return false;
    }
    slots[at] = row;
    return true;
  });
}
