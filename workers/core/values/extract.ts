import { isRecord, type Value } from '../data/value.ts';
import type { CompiledFormula, Evaluate } from '../formula/compile.ts';
import type { Scope } from '../spec/step.ts';
import { codeOf, keyCoder, type KeyCoder } from './key-coder.ts';

/** A number for each row, the same for equal keys, counting from 0 in order of first appearance. */
export interface KeyColumn {
  codes: Int32Array;
  keyCount: number;
  /** Room for `partition` to work in, a zero for each key. */
  scratch?: Int32Array;
}

/** Integers so small that any sum of them is exact, with `NO_INTEGER` for null; else any numbers, with NaN for null. */
export type NumberColumn = Int32Array | Float64Array;

export const NO_INTEGER = -(2 ** 31) | 0;

// Rows are read a block at a time, as V8 compiles a short function that is called often sooner than one long loop.
const BLOCK = 1024;

/** A plain field is read without calling its formula, once the formula's probe has nothing more to learn. */
const plainField = ({ fieldName, probes }: CompiledFormula): string | undefined =>
  fieldName !== undefined && probes[0].isFound ? fieldName : undefined;

function valueOf(item: Value, name: string | undefined, evaluate: Evaluate, scope: Scope): Value {
  return name !== undefined && isRecord(item) ? (item[name] ?? null) : evaluate(item, scope);
}

export function extractKeys(list: Value[], formula: CompiledFormula, scope: Scope): KeyColumn {
  const [codes, coder] = [new Int32Array(list.length), keyCoder(list.length)];
  for (let from = 0; from < list.length; from += BLOCK) {
    putCodes(list, from, plainField(formula), formula.evaluate, scope, coder, codes);
  }
  return { codes, keyCount: coder.codes.size };
}

function putCodes(
  list: Value[],
  from: number,
  name: string | undefined,
  evaluate: Evaluate,
  scope: Scope,
  coder: KeyCoder,
  codes: Int32Array,
): void {
  const to = Math.min(from + BLOCK, list.length);
  for (let row = from; row < to; row++) codes[row] = codeOf(coder, valueOf(list[row], name, evaluate, scope));
}

/** Nothing, if a value is neither a plain number nor null. */
export function extractNumbers(list: Value[], formula: CompiledFormula, scope: Scope): NumberColumn | undefined {
  const integers = new Int32Array(list.length);
  let from = 0;
  while (from < list.length && putIntegers(list, from, plainField(formula), formula.evaluate, scope, integers))
    from += BLOCK;
  if (from >= list.length) return integers;
  const numbers = new Float64Array(list.length);
  const name = plainField(formula);
  for (let row = 0; row < numbers.length; row++) {
    const value = valueOf(list[row], name, formula.evaluate, scope) ?? NaN;
    if (typeof value !== 'number') return undefined;
    numbers[row] = value;
  }
  return numbers;
}

/** Stops, with false, at a value that does not fit. */
function putIntegers(
  list: Value[],
  from: number,
  name: string | undefined,
  evaluate: Evaluate,
  scope: Scope,
  integers: Int32Array,
): boolean {
  const to = Math.min(from + BLOCK, list.length);
  const most = Math.min(2 ** 31 - 1, Number.MAX_SAFE_INTEGER / list.length) | 0;
  for (let row = from; row < to; row++) {
    const value = valueOf(list[row], name, evaluate, scope);
    if (typeof value === 'number' && (value | 0) === value && value <= most && value >= -most) integers[row] = value;
    else if (value === null) integers[row] = NO_INTEGER;
    else return false;
  }
  return true;
}
