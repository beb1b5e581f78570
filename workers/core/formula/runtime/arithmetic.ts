import {
  aligned,
  decimalOf,
  DIGIT_LIMIT,
  divideDecimals,
  LONG,
  POWERS_OF_TEN,
  scaleOf,
  shortNumber,
  type BigDecimal,
} from '../../data/decimal.ts';
import { dataError } from '../../data/problem.ts';
import { exactInteger, type Value } from '../../data/value.ts';
import { asNumber } from './arguments.ts';

// Integers are exact at any size, and so is any result on decimals that has at most 15 digits. The rest are doubles.

/** Adding zero turns −0 into 0, which would otherwise print and sort apart in places. */
export function finite(number: number): number {
  if (Number.isFinite(number)) return number + 0;
  throw dataError('The result is too large for a number.');
}

interface Arithmetic {
  sign: string;
  onDoubles(a: number, b: number): number;
  /** On two decimals with their scales, in doubles alone. NaN where those do not suffice. */
  onScaled(a: number, aScale: number, b: number, bScale: number): number;
  /** Undefined where the digits never end. */
  onDecimals(a: BigDecimal, b: BigDecimal): BigDecimal | undefined;
}

const isInteger = (number: number | bigint): boolean => typeof number === 'bigint' || Number.isSafeInteger(number);

function operation({ sign, onDoubles, onScaled, onDecimals }: Arithmetic): (a: Value, b: Value) => Value {
  const divides = sign === '/' || sign === '%';
  function inGeneral(left: Value, right: Value): Value {
    const a = left === null ? null : asNumber(left, sign);
    const b = right === null ? null : asNumber(right, sign);
    if (a === null || b === null || (divides && b === 0)) return null;
    const [x, y] = [decimalOf(a), decimalOf(b)];
    const exact = x && y && onDecimals(x, y);
    const unit = exact && isInteger(a) && isInteger(b) && 10n ** BigInt(exact.scale);
    if (exact && unit && exact.digits % unit === 0n) return exactInteger(exact.digits / unit);
    return finite((exact && shortNumber(exact)) ?? onDoubles(Number(a), Number(b)));
  }
  return (a, b) => {
    if (typeof a !== 'number' || typeof b !== 'number' || (divides && b === 0)) return inGeneral(a, b);
    if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) {
      const result = onDoubles(a, b);
      return Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result + 0 : inGeneral(a, b);
    }
    const aScale = scaleOf(a);
    const bScale = scaleOf(b);
    if (aScale === LONG || bScale === LONG) return finite(onDoubles(a, b));
    const result = aScale < 0 || bScale < 0 ? NaN : onScaled(a, aScale, b, bScale);
    return Number.isNaN(result) ? inGeneral(a, b) : result + 0;
  };
}

/** The number's digits as an integer at this scale; NaN if they are too many to be sure of. */
function scaled(number: number, scale: number): number {
  return withinLimit(Math.round(number * POWERS_OF_TEN[scale]));
}

const withinLimit = (integer: number): number => (Math.abs(integer) < DIGIT_LIMIT ? integer : NaN);

/** For an operation whose result has the scale of its finer operand. */
function atOneScale(
  sign: string,
  onDoubles: Arithmetic['onDoubles'],
  onIntegers: (a: bigint, b: bigint) => bigint,
): Arithmetic {
  return {
    sign,
    onDoubles,
    onScaled(a, aScale, b, bScale) {
      const scale = Math.max(aScale, bScale);
      return withinLimit(onDoubles(scaled(a, scale), scaled(b, scale))) / POWERS_OF_TEN[scale];
    },
    onDecimals(a, b) {
      const [left, right, scale] = aligned(a, b);
      return { digits: onIntegers(left, right), scale };
    },
  };
}

/** Whether the digits of a quotient of integers end, as they do if the divisor adds no factors but 2 and 5. */
function terminates(dividend: number, divisor: number): boolean {
  let rest = divisor;
  while (rest % 2 === 0) rest /= 2;
  while (rest % 5 === 0) rest /= 5;
  return dividend % rest === 0;
}

function remainder(a: number, b: number): number {
  const rest = a % b;
  return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest;
}

export const add = operation(
  atOneScale(
    '+',
    (a, b) => a + b,
    (a, b) => a + b,
  ),
);

export const subtract = operation(
  atOneScale(
    '-',
    (a, b) => a - b,
    (a, b) => a - b,
  ),
);

/** With the sign of the divisor. */
export const modulo = operation(atOneScale('%', remainder, (a, b) => ((a % b) + b) % b));

export const multiply = operation({
  sign: '*',
  onDoubles: (a, b) => a * b,
  onScaled: (a, aScale, b, bScale) =>
    withinLimit(scaled(a, aScale) * scaled(b, bScale)) / (POWERS_OF_TEN[aScale + bScale] ?? NaN),
  onDecimals: (a, b) => ({ digits: a.digits * b.digits, scale: a.scale + b.scale }),
});

export const divide = operation({
  sign: '/',
  onDoubles: (a, b) => a / b,
  onScaled(a, aScale, b, bScale) {
    if (!terminates(scaled(a, aScale), scaled(b, bScale))) return a / b;
    const scale = Math.max(aScale, bScale);
    const quotient = scaled(a, scale) / scaled(b, scale);
    // A quotient of 16 digits or more can round to a double that prints shorter.
    const places = scaleOf(quotient);
    const isSure =
      places >= 0 && withinLimit(scaled(quotient, places) * scaled(b, bScale)) / POWERS_OF_TEN[places + bScale] === a;
    return isSure ? quotient : NaN;
  },
  onDecimals: divideDecimals,
});
