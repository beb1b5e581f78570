import { describeValue } from '../../data/describe.ts';
import { equalValues } from '../../data/keys.ts';
import { compareValues } from '../../data/order.ts';
import { dataError } from '../../data/problem.ts';
import { exactInteger, isNumeric, isRecord, type Value } from '../../data/value.ts';
import type { BinaryOperator } from '../syntax/expression.ts';
import { asNumber, textOf } from './arguments.ts';

type Operation = (a: Value, b: Value) => Value;

const MAX_SAFE = Number.MAX_SAFE_INTEGER;

const isExact = (number: number | bigint): boolean => typeof number === 'bigint' || Number.isSafeInteger(number);

/** Adding zero turns −0 into 0, which would otherwise print and sort apart in places. */
export function finite(number: number): number {
  if (Number.isFinite(number)) return number + 0;
  throw dataError('The result is too large for a number.');
}

/** `exact` gives undefined where the result is no integer. */
function arithmetic(
  sign: string,
  rounded: (a: number, b: number) => number,
  exact: (a: bigint, b: bigint) => bigint | undefined,
): Operation {
  const divides = sign === '/' || sign === '%';
  return (left, right) => {
    if (typeof left === 'number' && typeof right === 'number') {
      const result = rounded(left, right);
      if (result <= MAX_SAFE && result >= -MAX_SAFE) return result + 0;
    }
    const a = left === null ? null : asNumber(left, sign);
    const b = right === null ? null : asNumber(right, sign);
    if (a === null || b === null || (divides && b === 0)) return null;
    const integer = isExact(a) && isExact(b) ? exact(BigInt(a), BigInt(b)) : undefined;
    return integer === undefined ? finite(rounded(Number(a), Number(b))) : exactInteger(integer);
  };
}

function remainder(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

/** Negative if `a` comes first. Values of different types have no order. */
export function compareAlike(a: Value, b: Value): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  const isAlike = (isNumeric(a) && isNumeric(b)) || (typeof a === typeof b && !isRecord(a) && !isRecord(b));
  if (!isAlike) throw dataError(`There is no order between ${describeValue(a)} and ${describeValue(b)}.`);
  return compareValues(a, b);
}

function isIn(item: Value, list: Value): boolean {
  if (Array.isArray(list)) return list.some((each) => equalValues(each, item));
  if (list === null) return false;
  const hint = typeof list === 'string' ? ' To search in text, use contains(text, part).' : '';
  throw dataError(`"in" needs a list such as [1, 2] on its right, but got ${describeValue(list)}.${hint}`);
}

export const OPERATIONS: Record<Exclude<BinaryOperator, 'and' | 'or'>, Operation> = {
  '+': arithmetic(
    '+',
    (a, b) => a + b,
    (a, b) => a + b,
  ),
  '-': arithmetic(
    '-',
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  '*': arithmetic(
    '*',
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  '/': arithmetic(
    '/',
    (a, b) => a / b,
    (a, b) => (a % b === 0n ? a / b : undefined),
  ),
  '%': arithmetic('%', remainder, (a, b) => ((a % b) + b) % b),
  '&': (a, b) => textOf(a) + textOf(b),
  '=': equalValues,
  '!=': (a, b) => !equalValues(a, b),
  '<': (a, b) => a !== null && b !== null && compareAlike(a, b) < 0,
  '<=': (a, b) => a !== null && b !== null && compareAlike(a, b) <= 0,
  '>': (a, b) => a !== null && b !== null && compareAlike(a, b) > 0,
  '>=': (a, b) => a !== null && b !== null && compareAlike(a, b) >= 0,
  in: isIn,
};
