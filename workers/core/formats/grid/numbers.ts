import { hasTooManyDigits } from '../../data/json-parser.ts';
import { exactInteger } from '../../data/value.ts';
import type { Decimal } from '../../spec/reading-options.ts';

export interface Numeral {
  value: number | bigint;
  /** A currency, `%`, or empty. */
  unit: string;
  /** `007`, `4E2` or `+4712345678`: a number only in a column that is declared to hold numbers. */
  isCode: boolean;
  isRounded: boolean;
}

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** A fast path, with no regular expression, for plain numbers such as `-1234.5`. NaN for anything else. */
export function readPlainNumber(text: string, mark: number): number {
  const { length } = text;
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  if (length === start) return NaN;
  if (length - start > 15)
    return mark === 46 ? readLongFraction(text) : text.includes('.') ? NaN : readLongFraction(text.replace(',', '.'));
  let digits = 0;
  let point = length;
  for (let i = start; i < length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 48 && code <= 57) digits = digits * 10 + (code - 48);
    else if (code === mark && point === length && i > start && i < length - 1) point = i;
    else return NaN;
  }
  if (point - start > 1 && text.charCodeAt(start) === 48) return NaN;
  // Both operands are exact, so the quotient is rounded as Number(text) is.
  const size = point === length ? digits : digits / POWERS_OF_TEN[length - point - 1];
  return start && size ? -size : size;
}

/** A double as programs print it, such as `0.30000000000000004`. */
function readLongFraction(text: string): number {
  const isPlain = /^-?(?:0|[1-9]\d{0,14})\.\d{1,24}$/.test(text) && !hasTooManyDigits(text.replace(/[-.]/g, ''));
  return isPlain ? Number(text) || 0 : NaN;
}

const CURRENCY = String.raw`(?:US|[ACRS]|AU|CA|HK|MX|NZ)?\$|\p{Sc}|(?:CHF|EUR|GBP|USD|kr\.?|zł|Kč)(?!\d)`;
const FORMATTED = new RegExp(
  String.raw`^([-+−–]?)\s?(?:(${CURRENCY})\s*)?([-+−–(]?)([\d.,](?:[\d.,'’\s]*\d)?)(?:[eE]([-+]?\d+))?([-)]?)(?:\s?(${CURRENCY}|%))?$`,
  'u',
);

/** How a spreadsheet's accounting format shows zero: `$ -`. */
const ACCOUNTING_ZERO = new RegExp(String.raw`^(?:(${CURRENCY})\s*[-–]|[-–]\s*(${CURRENCY}))$`, 'u');

function accountingZero(text: string): Numeral | undefined {
  const match = ACCOUNTING_ZERO.exec(text);
  return match ? { value: 0, unit: match[1] ?? match[2], isCode: false, isRounded: false } : undefined;
}

function digitsPattern(mark: string, otherMark: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}([${otherMark}'’ \u00a0\u202f\u2009])\d{3}(?:\2\d{3})*`;
  const lakhs = mark === '.' ? String.raw`|[1-9]\d?(?:,\d\d)+,\d{3}` : '';
  return new RegExp(String.raw`^(\d*|${grouped}${lakhs})(?:[${mark}](\d+))?$`);
}

const DIGITS = { '.': digitsPattern('.', ','), ',': digitsPattern(',', '.') };
const PHONE_DIGITS = 7;

/** Reads trimmed text as a number with this decimal mark, allowing grouping, currencies, percent signs and brackets. */
export function readNumeral(text: string, decimal: Decimal): Numeral | undefined {
  const isBracketed = text.startsWith('(') && text.endsWith(')');
  const formatted = FORMATTED.exec(isBracketed ? text.slice(1, -1).trim() : text);
  if (!formatted) return accountingZero(text);
  const [, outerSign, before = '', innerSign, body, exponent, lastSign, after = ''] = formatted;
  const parts = DIGITS[decimal].exec(body);
  const sign = (isBracketed ? '()' : '') + outerSign + innerSign + lastSign;
  if (!parts || (before && after) || !/^(\(\)|[-+−–])?$/.test(sign)) return undefined;

  const [whole, fraction = ''] = [parts[1].replace(/\D/g, ''), parts[3]];
  const unit = before || after;
  const minus = sign && sign !== '+' ? '-' : '';
  const value = valueOf(minus + (whole || '0'), fraction, Number(exponent ?? 0) - (unit === '%' ? 2 : 0));
  if (value === undefined) return undefined;
  const isCode =
    (whole.length > 1 && whole[0] === '0') ||
    (!fraction && exponent !== undefined && /^\d/.test(exponent)) ||
    (!fraction && !unit && (lastSign === '-' || (sign === '+' && whole.length >= PHONE_DIGITS)));
  return { value, unit, isCode, isRounded: typeof value === 'number' && hasTooManyDigits(whole + fraction) };
}

function valueOf(whole: string, fraction: string, power: number): number | bigint | undefined {
  if (power === 0 && !/[1-9]/.test(fraction))
    return whole.length < 16 ? Number(whole) || 0 : exactInteger(BigInt(whole));
  const value = Number(`${whole}.${fraction}e${power}`);
  const isLost = !Number.isFinite(value) || (value === 0 && /[1-9]/.test(whole + fraction));
  return isLost ? undefined : value || 0;
}
