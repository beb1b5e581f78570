import { damagedFile, viewOf } from '../bytes/bytes.ts';

// The records of an .xls workbook, by their numbers in [MS-XLS].

const BEGINS = [0x009, 0x209, 0x409, 0x809];
const END = 0x00a;
const FORMULAS = [0x006, 0x206, 0x406];
const CELLS = [...FORMULAS, 0x0bd, 0x0d6, 0x0fd, 0x203, 0x204, 0x205, 0x27e];
const ENCRYPTION = 0x02f;
/** The date system, code page, sheets, styles, merged ranges, texts and their continuations, size and number formats. */
const ABOUT_CELLS = [0x022, 0x042, 0x085, 0x0e0, 0x0e5, 0x0fc, 0x207, 0x03c, 0x200, 0x41e];
const WANTED = new Set([...BEGINS, END, ...CELLS, ...ABOUT_CELLS]);
const UNKNOWN = 0x7fff;
/** In a formula's record, after its place, its result and its flags. */
const TOKENS_AT = 24;

/**
 * A copy with only the cells and their stored results, or undefined if the records are encrypted. SheetJS always parses
 * formulas, drawings and names, and loops forever on damaged ones.
 */
export function cellRecords(stream: ArrayLike<number>): Uint8Array | undefined {
  const records = Uint8Array.from(stream);
  const view = viewOf(records);
  let [at, depth, sheets] = [0, 0, 0];
  while (at + 4 <= records.length) {
    const [type, end] = [view.getUint16(at, true), at + 4 + view.getUint16(at + 2, true)];
    if (type === ENCRYPTION) return undefined;
    if (BEGINS.includes(type)) [depth, sheets] = [depth + 1, sheets + 1];
    else if (!depth) break;
    else if (type === END) depth--;
    if (!WANTED.has(type)) view.setUint16(at, UNKNOWN, true);
    if (FORMULAS.includes(type)) records.fill(0, at + TOKENS_AT, end);
    at = end;
  }
  if (depth || !sheets) throw damagedFile('workbook');
  return records.subarray(0, at);
}
