import type { Cell } from '../grid/cell.ts';
import { clockOfSerial, isoOfSerial, roundedIso, serialOfClock, serialOfEarlyIso } from './serial-date.ts';

/** What a cell's number format says about its value. */
export interface CellFormat {
  number(value: number | bigint): Cell;
  text(value: string): Cell;
  /** It shows a time and no day. */
  isTime?: boolean;
  currency?: string;
}

const LITERAL = /"[^"]*"|\\.|[_*].|\[(?!h+\]|m+\]|s+\])[^\]]*\]/gi;
/** How LibreOffice marks true and false. */
const BOOLEAN_FORMAT = /^("TRUE";"TRUE";"FALSE"|BOOLEAN)$/i;
const CODE_PART = /"([^"]*)"|\\(.)|([-/ ()+0])|./gs;

const plain: CellFormat = { number: (value) => value, text: (value) => value };

/** The formats that a workbook refers to by number alone, as far as they are dates, times or text. */
export function builtInFormat(id: number): string {
  if (id === 22) return 'yyyy-mm-dd hh:mm';
  const within = (...ranges: [number, number][]): boolean => ranges.some(([from, to]) => id >= from && id <= to);
  if (within([18, 21], [32, 35], [45, 47])) return 'hh:mm:ss';
  if (within([14, 17], [27, 31], [36, 36], [50, 58])) return 'yyyy-mm-dd';
  return id === 49 ? '@' : 'General';
}

export function cellFormat(code: string, is1904: boolean): CellFormat {
  if (code === '@') return { ...plain, text: (text) => (text.trim() ? { type: 'text', text } : text) };
  if (BOOLEAN_FORMAT.test(code)) return { ...plain, number: Boolean };
  const [symbols] = code
    .replace(LITERAL, '')
    .replace(/general|AM\/PM|A\/P/gi, '')
    .split(';');
  const hasTime = /[hs]/i.test(symbols);
  const hasDate = /[yd]/i.test(symbols) || (/m/i.test(symbols) && !hasTime);
  if ((hasDate || hasTime) && !/[#?]|(?<![s.,0])0/i.test(symbols)) {
    const shown = { hasDate, hasTime, is1904 };
    // Days repeat, and one cell for each saves making and comparing its text again.
    const days = new Map<number, Cell>();
    const dayCell = (serial: number): Cell =>
      days.get(serial) ?? (days.set(serial, dateCell(serial, shown)).get(serial) as Cell);
    const number = (value: number | bigint): Cell =>
      !hasTime && Number.isInteger(value) ? dayCell(Number(value)) : dateCell(Number(value), shown);
    return { ...plain, isTime: !hasDate, number };
  }
  const pattern = codePattern(code);
  return pattern ? { ...plain, number: (value) => codeCell(value, pattern) } : { ...plain, currency: currencyOf(code) };
}

const CURRENCY =
  /(?:US|[ACRS]|AU|CA|HK|MX|NZ)?\$|\p{Sc}|\b(?:EUR|USD|GBP|JPY|CHF|CAD|AUD|CNY|INR|[DNS][KOE]K|PLN|CZK|kr)\b|zł|Kč/u;
const SYMBOLS: Record<string, string> = {
  EUR: '€',
  USD: '$',
  US$: '$',
  GBP: '£',
  JPY: '¥',
  '￥': '¥',
  INR: '₹',
  PLN: 'zł',
  CZK: 'Kč',
};

/** From `[$€-407]`, `"CHF"` or a bare `$`. `[$-409]` names only a language, and `_€` a space as wide as the sign. */
function currencyOf(code: string): string | undefined {
  const shown = code.replace(/\[\$-[^\]]*\]|_.|["\\]/g, '');
  const currency = /\[\$([^\]-]+)/.exec(shown)?.[1].trim() ?? CURRENCY.exec(shown)?.[0];
  return currency && (Object.hasOwn(SYMBOLS, currency) ? SYMBOLS[currency] : currency);
}

/** A cell that strict Office Open XML stores as an ISO 8601 date, time or duration. */
export function isoCell(stored: string, format: CellFormat): Cell {
  const iso = roundedIso(stored);
  const serial = iso && format.isTime && /^1899-12-3|^1900/.test(iso) ? serialOfEarlyIso(iso) : serialOfClock(stored);
  if (serial !== undefined) return { type: 'text', text: clockOfSerial(serial) };
  return iso ? { type: 'date', text: iso } : stored;
}

function dateCell(serial: number, { hasDate, hasTime, is1904 }: Record<string, boolean>): Cell {
  if (!(Math.abs(serial) < 3e6)) return serial;
  // Beyond ten years, a cell formatted as a time is a timestamp and not a duration.
  const iso = (hasDate || serial > 3650) && isoOfSerial(serial, is1904);
  if (iso) return { type: 'date', text: hasTime ? iso : withoutMidnight(iso) };
  return hasTime ? { type: 'text', text: clockOfSerial(serial) } : serial;
}

export function withoutMidnight(iso: string): string {
  return iso.endsWith('T00:00:00') ? iso.slice(0, 10) : iso;
}

/** The parts of a format such as `00000` or `"INV-"000-000`, with null for each digit. */
function codePattern(code: string): (string | null)[] | undefined {
  const parts = [...code.matchAll(CODE_PART)].map(([, quoted, escaped, bare]) =>
    bare === '0' ? null : (quoted ?? escaped ?? bare),
  );
  const isCode = !parts.includes(undefined as never) && parts.filter((part) => part === null).length > 1;
  return isCode ? parts : undefined;
}

function codeCell(value: number | bigint, pattern: (string | null)[]): Cell {
  if (!/^\d+$/.test(String(value))) return value;
  const places = pattern.filter((part) => part === null).length;
  const digits = String(value).padStart(places, '0');
  let [from, to] = [0, digits.length - places];
  return { type: 'text', text: pattern.map((part) => part ?? digits.slice(from, (from = ++to))).join('') };
}
