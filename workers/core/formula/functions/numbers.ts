import { decimalOf, divideDecimals, shortNumber } from '../../data/decimal.ts';
import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import { NUMBER, numericType, WIDE } from '../../data/types/types.ts';
import { exactInteger, isNumeric, type Value } from '../../data/value.ts';
import { asInteger, asNumber } from '../runtime/arguments.ts';
import { finite } from '../runtime/arithmetic.ts';
import { scalarFunction } from './scalar.ts';

/** Rounds the digits that the number is written with, as 1.005 is a little less than that in binary. */
function roundDigits(number: number | bigint, places: number): number | bigint {
  const isInteger = typeof number === 'bigint' || Number.isSafeInteger(number);
  const written = typeof number === 'bigint' ? String(number) : number.toExponential();
  const [mantissa, exponent = mantissa.length - 1] = written.replace(/[-.](?<!e-)/g, '').split('e');
  const kept = Number(exponent) + 1 + places;
  if (kept >= mantissa.length) return number;
  if (kept < 0) return 0;
  const size = BigInt(mantissa.slice(0, kept)) + (mantissa[kept] >= '5' ? 1n : 0n);
  const digits = number < 0 ? -size : size;
  return isInteger ? exactInteger(digits * 10n ** BigInt(-places)) : finite(Number(`${digits}e${-places}`));
}

const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];

export function round(value: Value, digits: Value = 0): Value {
  const number = asNumber(value, 'round');
  const places = asInteger(digits, 'round');
  if (typeof number === 'number' && places in POWERS) {
    const scaled = number * POWERS[places];
    const nearest = Math.round(scaled);
    const isFarFromHalf = Math.abs(scaled) < 1e9 && Math.abs(scaled - nearest) < 0.4999;
    if (isFarFromHalf) return nearest / POWERS[places] + 0;
  }
  return roundDigits(number, places);
}

function toWhole(name: 'floor' | 'ceil'): (value: Value) => Value {
  return (value) => {
    const number = asNumber(value, name);
    return typeof number === 'bigint' ? number : Math[name](number) + 0;
  };
}

function abs(value: Value): Value {
  const number = asNumber(value, 'abs');
  return number < 0 ? -number : number;
}

function number(value: Value): Value {
  if (isNumeric(value)) return value;
  const text = typeof value === 'string' ? value.trim() : '';
  if (/^[+-]?\d+$/.test(text)) return exactInteger(BigInt(text));
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return finite(Number(text));
  const hint = /\d,\d/.test(text) ? ' Use replace(…) to take out the commas, or to make a decimal comma a point.' : '';
  throw dataError(`number cannot read ${describeValue(value)} as a number.${hint}`);
}

/** Beyond this many digits a power is neither a short decimal nor an integer that a double can reach. */
const MAX_POWER_DIGITS = 2000;

function exactPower(base: number | bigint, exponent: number): number | bigint | undefined {
  const decimal = Number.isInteger(exponent) && decimalOf(base);
  const times = Math.abs(exponent);
  if (!decimal || String(decimal.digits).length * times > MAX_POWER_DIGITS) return undefined;
  const product = { digits: decimal.digits ** BigInt(times), scale: decimal.scale * times };
  if (exponent >= 0) return product.scale ? shortNumber(product) : exactInteger(product.digits);
  const inverse = divideDecimals({ digits: 1n, scale: 0 }, product);
  return inverse && shortNumber(inverse);
}

/** The commonest powers have operations of their own, which round alike on every machine and in SQL. */
function plainPower(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (exponent === -1) return 1 / base;
  return exponent === 0.5 ? Math.sqrt(base) : base ** exponent;
}

function power(x: Value, y: Value): Value {
  const [base, exponent] = [asNumber(x, 'power'), Number(asNumber(y, 'power'))];
  const double = plainPower(Number(base), exponent);
  if (Number.isNaN(double) || (base === 0 && exponent < 0)) return null;
  const rounded = finite(double);
  return exactPower(base, exponent) ?? rounded;
}

function sqrt(x: Value): Value {
  const number = Number(asNumber(x, 'sqrt'));
  return number < 0 ? null : finite(Math.sqrt(number));
}

export const numberFunctions = {
  round: scalarFunction({
    args: ['number', 'digits?'],
    help: 'Rounds half away from zero, as written in decimal.',
    example: 'round(price, 2)',
    returns: (number) => numericType(number),
    apply: round,
  }),
  floor: scalarFunction({
    args: ['number'],
    help: 'Rounds down to a whole number.',
    example: 'floor(age / 10)',
    returns: (number) => numericType(number),
    apply: toWhole('floor'),
  }),
  ceil: scalarFunction({
    args: ['number'],
    help: 'Rounds up to a whole number.',
    example: 'ceil(weight)',
    returns: (number) => numericType(number),
    apply: toWhole('ceil'),
  }),
  abs: scalarFunction({
    args: ['number'],
    help: 'The number without its sign.',
    example: 'abs(balance)',
    returns: (number) => numericType(number),
    apply: abs,
  }),
  power: scalarFunction({
    args: ['number', 'exponent'],
    help: 'The number raised to a power. Empty where there is no real result.',
    example: 'power(1 + rate, years)',
    returns: WIDE,
    apply: power,
  }),
  sqrt: scalarFunction({
    args: ['number'],
    help: 'The square root. Empty for a negative number.',
    example: 'sqrt(area)',
    returns: NUMBER,
    apply: sqrt,
  }),
  number: scalarFunction({
    args: ['text'],
    help: 'Reads text such as "12.5" as a number.',
    example: 'number(code)',
    returns: WIDE,
    apply: number,
  }),
};
