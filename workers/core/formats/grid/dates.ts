import { isRealDay } from '../../data/dates.ts';
import type { DateOrder } from '../../spec/reading-options.ts';
import { monthNumber, WEEKDAY } from './month-names.ts';

/** A date in ISO 8601, under each order that it fits. The two are equal if it is unambiguous. */
export interface DateReading extends Partial<Record<DateOrder, string>> {
  /** What stands between the day and the month, where both are numbers before the year. */
  separator?: string;
  /** `31/12/24`: a date only in a column that is declared to hold dates. */
  hasShortYear?: boolean;
}

const ISO = /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?Z?)?$/;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)/;
const DAY_FIRST =
  /^(\d\d?)(?:st|nd|rd|th|er|\.?[º°]|\.)?[-/\s]?(?:de )?([\p{L}\p{M}]{3,10})\.?,?[-/\s]?(?:del? )?(\d{4}|\d\d)(?!\d)/iu;
const MONTH_FIRST = /^([\p{L}\p{M}]{3,10})\.?[-\s](\d\d?)(?:st|nd|rd|th)?(?:,\s?|[-\s])(\d{4})(?!\d)/iu;
const TIME =
  /^(?:T|,?\s+)(\d\d?):([0-5]\d)(?::([0-5]\d|60)(?:[.,](\d+))?)?\s?(?:([ap])\.?m\.?)?\s?(?:(Z|UTC|GMT)|([-+][01]\d)(?::?([0-5]\d))?)?$/i;

/** A fast test for a date that is already in ISO 8601. False for days 29 to 31, which need a calendar check. */
export function isPlainDate(text: string): boolean {
  return text.charCodeAt(4) === 45 && ISO.test(text);
}

/** Reads trimmed text as a date, with or without a time. */
export function readDate(typed: string): DateReading | undefined {
  if (typed.length < 6 || typed.length > 60) return undefined;
  // "mar" is a month, and in three languages a day of the week.
  return readDay(typed) ?? (WEEKDAY.test(typed) ? readDay(typed.replace(WEEKDAY, '')) : undefined);
}

function readDay(text: string): DateReading | undefined {
  if (isCode(text)) return undefined;
  let match;
  if ((match = YEAR_FIRST.exec(text))) return unambiguous(match, match[1], Number(match[3]), Number(match[4]));
  if ((match = DAY_FIRST.exec(text))) return unambiguous(match, match[3], monthNumber(match[2]), Number(match[1]));
  if ((match = MONTH_FIRST.exec(text))) return unambiguous(match, match[3], monthNumber(match[1]), Number(match[2]));
  if (!(match = YEAR_LAST.exec(text))) return undefined;
  const [, first, separator, second, year] = match;
  const dmy = isoDate(match, year, Number(second), Number(first));
  const mdy = isoDate(match, year, Number(first), Number(second));
  return dmy || mdy ? { dmy, mdy, separator, hasShortYear: year.length === 2 } : undefined;
}

/** Text such as `10.1.7601` or `1234-5-6` is a code, unless its year is plausible or 9999 (for "never"). */
function isCode(text: string): boolean {
  if (text.length > 9 || !/^[\d.-]+$/.test(text)) return false;
  const year = Number(/\d{4}/.exec(text)?.[0] ?? 2000);
  return year !== 9999 && (year < 1500 || year > 2199);
}

function unambiguous(match: RegExpExecArray, year: string, month: number, day: number): DateReading | undefined {
  const iso = isoDate(match, year, month, day);
  return iso ? { dmy: iso, mdy: iso, hasShortYear: year.length === 2 } : undefined;
}

const twoDigits = (number: number): string => (number < 10 ? `0${number}` : String(number));

/** The time is what follows the match. */
function isoDate(match: RegExpExecArray, typedYear: string, month: number, day: number): string | undefined {
  const year = typedYear.length === 4 ? typedYear : (Number(typedYear) < 69 ? '20' : '19') + typedYear;
  if (!isRealDay({ year: Number(year), month, day })) return undefined;
  const time = isoTime(match.input.slice(match[0].length));
  return time === undefined ? undefined : `${year}-${twoDigits(month)}-${twoDigits(day)}${time}`;
}

function isoTime(text: string): string | undefined {
  if (!text) return '';
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, typedHour, minute, second = '00', fraction, half, utc, offsetHours, offsetMinutes = '00'] = match;
  if (Number(typedHour) > (half ? 12 : 23)) return undefined;
  const hour = half ? (Number(typedHour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(typedHour);
  const offset = utc ? 'Z' : offsetHours ? `${offsetHours}:${offsetMinutes}` : '';
  return `T${twoDigits(hour)}:${minute}:${second}${fraction ? `.${fraction}` : ''}${offset}`;
}
