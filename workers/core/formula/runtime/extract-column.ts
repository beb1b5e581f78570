import { blankCodes, hasRoom, type Codes, type KeyColumn } from '../../data/columns/codes.ts';
import { codeOf, keyCoder, type KeyCoder } from '../../data/columns/key-coder.ts';
import type { Value } from '../../data/value.ts';
import { visitBlocks } from './blocks.ts';
import type { CompiledFormula } from './compiled-formula.ts';
import type { Scope } from './scope.ts';

/** So small that any sum of them is exact. The least that the array can hold stands for null. */
export type Integers = Int16Array | Int32Array;

/** In a `Float64Array`, NaN stands for null. */
export type NumberColumn = Integers | Float64Array;

export const nullIn = (integers: Integers): number => -1 << (8 * integers.BYTES_PER_ELEMENT - 1);

export function extractKeys(list: Value[], formula: CompiledFormula, scope: Scope): KeyColumn {
  const coder = keyCoder(list.length);
  let codes = blankCodes(list.length, 0);
  visitBlocks(list, formula, scope, (values, from) => {
    putCodes(values, coder, codes, from);
    if (!hasRoom(codes, coder.codes.size)) {
      const earlier = codes.subarray(0, from);
      (codes = blankCodes(list.length, coder.codes.size)).set(earlier);
      putCodes(values, coder, codes, from);
    }
    return true;
  });
  return { codes, keyCount: coder.codes.size };
}

function putCodes(values: Value[], coder: KeyCoder, codes: Codes, from: number): void {
  for (let at = 0; at < values.length; at++) codes[from + at] = codeOf(coder, values[at]);
}

/** Nothing, if a value is neither a plain number nor null. */
export function extractNumbers(list: Value[], formula: CompiledFormula, scope: Scope): NumberColumn | undefined {
  for (const Width of [Int16Array, Int32Array]) {
    const integers = new Width(list.length);
    if (visitBlocks(list, formula, scope, (values, from) => putIntegers(values, integers, from))) return integers;
  }
  const numbers = new Float64Array(list.length);
  return visitBlocks(list, formula, scope, (values, from) => putNumbers(values, numbers, from)) ? numbers : undefined;
}

/** Stops, with false, at a value that does not fit. */
function putIntegers(values: Value[], integers: Integers, from: number): boolean {
  const none = nullIn(integers);
  const most = Math.min(~none, Number.MAX_SAFE_INTEGER / integers.length) | 0;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (typeof value === 'number' && (value | 0) === value && value <= most && value >= -most)
      integers[from + at] = value;
    else if (value === null) integers[from + at] = none;
    else return false;
  }
  return true;
}

function putNumbers(values: Value[], numbers: Float64Array, from: number): boolean {
  for (let at = 0; at < values.length; at++) {
    const value = values[at] ?? NaN;
    if (typeof value !== 'number') return false;
    numbers[from + at] = value;
  }
  return true;
}
