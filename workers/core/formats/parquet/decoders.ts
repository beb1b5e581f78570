import type { SchemaElement } from 'hyparquet';
import { hasTooManyDigits } from '../../data/json-parser.ts';
import { parseJson } from '../../data/parse-json.ts';
import { warning } from '../../data/problem.ts';
import { recordOf } from '../../data/record.ts';
import { exactInteger, type Value } from '../../data/value.ts';
import { base64, viewOf } from '../bytes/bytes.ts';
import type { ReadContext } from '../format.ts';

/** Turns what the library gives for one element of the schema into a value. It never gets null. */
export type Decode = (stored: never) => Value;
/** Warns, once for each column, of what its values lose. */
export type WarnOfLoss = (loss: string) => void;

const DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

export const textOf = (bytes: Uint8Array): string => utf8.decode(bytes);

export function isUnsigned32({ converted_type: converted, logical_type: logical }: SchemaElement): boolean {
  return converted === 'UINT_32' || (logical?.type === 'INTEGER' && logical.bitWidth === 32 && !logical.isSigned);
}

/** The timestamps that reach these are the old 96-bit ones, and those inside variants. */
export const parsers = {
  stringFromBytes: textOf,
  timestampFromMilliseconds: (ticks: bigint): string | undefined => isoOfTicks(ticks, 3),
  timestampFromMicroseconds: (ticks: bigint): string | undefined => isoOfTicks(ticks, 6),
  timestampFromNanoseconds: (ticks: bigint): string | undefined => isoOfTicks(ticks, 9),
  dateFromDays: (days: number): string | undefined => isoOfTicks(BigInt(days) * 86_400n, 0)?.slice(0, 10),
};

export function lossWarner(column: string, { warn }: ReadContext): WarnOfLoss {
  const told = new Set<string>();
  return (loss) => {
    if (!told.has(loss) && told.add(loss)) warn(warning(`The column "${column}" ${loss}.`));
  };
}

/** What a column's stored values mean, from the old annotation or the new. `digits` are those of a second's fraction. */
export function logicalType(element: SchemaElement): { name: string; digits: number; zone: string; scale: number } {
  const { converted_type: converted = '', logical_type: logical } = element;
  const isSigned = logical ? logical.type === 'INTEGER' && logical.isSigned : converted.startsWith('INT_');
  return {
    name: isSigned ? 'SIGNED' : (logical?.type ?? converted.replace(/_(MILLIS|MICROS)$/, '').replace('UTF8', 'STRING')),
    digits: DIGITS[logical && 'unit' in logical ? logical.unit : converted.endsWith('MILLIS') ? 'MILLIS' : 'MICROS'],
    zone: logical && 'isAdjustedToUTC' in logical && !logical.isAdjustedToUTC ? '' : 'Z',
    scale: logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0),
  };
}

/** A decoder for the types that the library would round or refuse. It takes the raw integers or bytes. */
export function exactDecoder(element: SchemaElement, warnOfLoss: WarnOfLoss): Decode | undefined {
  const { name: type, digits, zone, scale } = logicalType(element);
  const moment = (ticks: bigint, digits: number, spell: (iso: string) => string): Value => {
    const iso = isoOfTicks(ticks, digits);
    if (!iso) warnOfLoss('has dates that are infinite or out of range. They are read as null');
    return iso ? spell(iso) : null;
  };
  if (type === 'DECIMAL') return (stored: number | bigint | Uint8Array) => decimalOf(stored, scale, warnOfLoss);
  if (type === 'DATE')
    return (days: number) => moment(BigInt(days) * 86_400n, 0, (iso) => iso.slice(0, iso.indexOf('T')));
  if (type === 'TIMESTAMP') return (ticks: bigint) => moment(ticks, digits, (iso) => iso + zone);
  if (type === 'TIME') return (ticks: number | bigint) => moment(BigInt(ticks), digits, (iso) => iso.slice(11));
  if (type === 'JSON')
    return (bytes: Uint8Array) =>
      parseJson(textOf(bytes), { warn: ({ message }) => warnOfLoss(`holds doubtful JSON. ${message.slice(0, -1)}`) });
  if (isUnsigned32(element)) return (stored: number | bigint) => Number(BigInt.asUintN(32, BigInt(stored)));
  if (type === 'ENUM') return textOf;
  if (type === 'BSON') return base64;
  if (type === 'INTERVAL') return durationOf;
  if (element.type === 'FLOAT') return (float: number) => plainValue(shortestFloat(float), warnOfLoss);
  return undefined;
}

/** Converts a value that the library decoded itself. */
export function plainValue(stored: unknown, warnOfLoss: WarnOfLoss): Value {
  if (stored === null || stored === undefined) return null;
  if (typeof stored === 'bigint') return exactInteger(stored);
  if (typeof stored === 'number' && !Number.isFinite(stored)) {
    warnOfLoss('has NaN or Infinity, which is read as null');
    return null;
  }
  if (typeof stored !== 'object') return stored as Value;
  if (stored instanceof Uint8Array) return base64(stored);
  if (Array.isArray(stored)) return stored.map((item) => plainValue(item, warnOfLoss));
  return recordOf(Object.entries(stored).map(([name, field]) => [name, plainValue(field, warnOfLoss)]));
}

/** `digits` is how many of the number's last digits are the fraction of a second. */
export function isoOfTicks(ticks: bigint, digits: number): string | undefined {
  const unit = 10n ** BigInt(digits);
  const rest = ((ticks % unit) + unit) % unit;
  const time = new Date(Number((ticks - rest) / unit) * 1000);
  if (!(time.getUTCFullYear() >= 0 && time.getUTCFullYear() <= 9999)) return undefined;
  const fraction = rest
    ? `.${String(rest)
        .padStart(digits, '0')
        .replace(/(000)+$/, '')}`
    : '';
  return time.toISOString().slice(0, 19) + fraction;
}

function decimalOf(stored: number | bigint | Uint8Array, scale: number, warnOfLoss: WarnOfLoss): Value {
  const unscaled =
    stored instanceof Uint8Array
      ? BigInt.asIntN(
          stored.length * 8,
          stored.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n),
        )
      : BigInt(stored);
  const digits = String(unscaled);
  if (!/[1-9]/.test(digits.slice(Math.max(0, digits.length - scale))))
    return exactInteger(unscaled && unscaled / 10n ** BigInt(scale));
  if (hasTooManyDigits(digits)) warnOfLoss('has fractions of more than 17 digits. They are rounded');
  return Number(`${digits}e-${scale}`);
}

/** 0.1 as a 32-bit float is 0.10000000149011612 as a double. */
function shortestFloat(float: number): number {
  for (let digits = 6; digits < 10; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
  return float;
}

function durationOf(bytes: Uint8Array): string {
  const [months, days, milliseconds] = [0, 4, 8].map((at) => viewOf(bytes).getUint32(at, true));
  return `P${months}M${days}DT${milliseconds / 1000}S`;
}
