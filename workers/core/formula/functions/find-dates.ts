import { calendarDayOf, isRealDay, MONTHS } from '../../data/dates.ts';
import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import { TEXT } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import { asNumber, asText } from '../runtime/arguments.ts';
import { asMoment, dayText, pad, plusDays } from './calendar.ts';
import { checkFixed } from './fixed.ts';
import { scalarFunction } from './scalar.ts';

// Dates and times as people write them, anywhere in a text.

const MONTH = `(?<![a-z])(?<M>${MONTHS.map((name) => `${name}|${name.slice(0, 3)}`).join('|')}|sept)(?![a-z])\\.?`;
const DAY = '(?<!\\d)(?<d>\\d\\d?)(?:st|nd|rd|th)?';
const YEAR = "'?(?<y>\\d{4}|\\d\\d)(?![\\d:])";
const GAP = '[\\s,./-]{0,3}';

/** The fullest first. `a`, `b` and `c` are numbers whose meaning depends on the order. */
const SPELLINGS = [
  '(?<!\\d)(?<y>\\d{4})([-/._ ])(?<M>\\d\\d?)\\2(?<d>\\d\\d?)(?![\\d:])',
  '(?<y>\\d{4})年 ?(?<M>\\d\\d?)月 ?(?<d>\\d\\d?)',
  `(?<!\\d)(?<y>\\d{4})${GAP}${MONTH}${GAP}${DAY}(?![\\d:])`,
  `(?<![\\d:])${DAY}(?: of)?${GAP}${MONTH}${GAP}${YEAR}`,
  `${MONTH}${GAP}(?:the )?${DAY}(?!\\d)${GAP}${YEAR}`,
  '(?<![\\d:])(?<a>\\d\\d?)([-/._ ])(?<b>\\d\\d?)\\2(?<c>\\d{4}|\\d\\d)(?![\\d:])',
  `${MONTH}${GAP}${DAY}(?![\\d:]).{1,30}?(?<![\\d+-])(?<y>\\d{4})(?!\\d)`,
  `(?<![\\d:])${DAY}(?: of)?${GAP}${MONTH}.{1,30}?(?<![\\d+-])(?<y>\\d{4})(?!\\d)`,
  '(?<!\\d)(?<y>(?:19|20)\\d\\d)(?<M>0[1-9]|1[0-2])(?<d>[0-3]\\d)(?=(?:\\d{4}|\\d{6})?(?!\\d))',
  '(?<!\\d)(?<a>\\d\\d)(?<b>\\d\\d)(?<c>(?:19|20)?\\d\\d)(?!\\d)',
  `${MONTH}${GAP}(?:of )?${YEAR}`,
  `(?<!\\d)(?<y>\\d{4})${GAP}${MONTH}`,
  '(?<![\\d/.-])(?<y>\\d{4})[-/](?<M>\\d\\d?)(?![\\d/.-])',
  '(?<![\\d/.-])(?<M>\\d\\d?)[-/](?<y>\\d{4})(?!\\d)',
].map((source) => new RegExp(source, 'i'));

const ORDERS = ['dmy', 'mdy', 'ymd'];

function checkOrder(order: Value): void {
  if (!ORDERS.includes(order as string))
    throw dataError(`findDate takes "dmy", "mdy" or "ymd", but got ${describeValue(order)}.`);
}

function dayFrom(y: string, M: string, d = '1'): string | undefined {
  const year = Number(y) + (y.length > 2 ? 0 : Number(y) < 69 ? 2000 : 1900);
  const month = Number(M) || MONTHS.findIndex((name) => name.startsWith(M.toLowerCase())) + 1;
  const day = { year, month, day: Number(d) };
  return isRealDay(day) ? dayText(day) : undefined;
}

function dayIn(text: string, order?: Value): string | undefined {
  for (const spelling of SPELLINGS) {
    const match = spelling.exec(text);
    if (!match) continue;
    const { y, M, d, a, b, c } = match.groups as Partial<Record<string, string>>;
    if (y && M) return dayFrom(y, M, d);
    const [first, second, third] = [a, b, c] as string[];
    const [dmy, mdy] = [dayFrom(third, second, first), dayFrom(third, first, second)];
    if (order !== undefined) return order === 'ymd' ? dayFrom(first, second, third) : order === 'dmy' ? dmy : mdy;
    if (!dmy || !mdy || dmy === mdy) return dmy ?? mdy;
    throw dataError(
      `In "${match[0]}" either the day or the month could come first. Say which: findDate(…, "dmy") or "mdy".`,
    );
  }
  return undefined;
}

const HALF = '\\s?(?<half>[ap])\\.?m?(?![a-z])';
const CLOCKS = [
  `(?<![\\d:+])(?<h>\\d\\d?):(?<m>[0-5]\\d)(?::(?<s>[0-5]\\d)(?:[.,](?<fraction>\\d+))?)?(?!\\d)(?:${HALF})?`,
  `(?<![\\d.])(?<h>\\d\\d?)(?:[.]?(?<m>[0-5]\\d))?\\s?(?<half>[ap])\\.?m(?![a-z])`,
  '(?<!\\d)(?<h>\\d\\d?) ?h ?(?<m>[0-5]\\d)(?!\\d)',
  '(?:^|(?<=\\d{8})[T_ ]?)(?<h>[0-2]\\d)(?<m>[0-5]\\d)(?<s>[0-5]\\d)?(?:Z?$| ?h)',
].map((source) => new RegExp(source, 'i'));

function timeIn(text: string): string | undefined {
  const parts = CLOCKS.reduce<RegExpExecArray | null>((found, clock) => found ?? clock.exec(text), null)?.groups;
  if (!parts) return undefined;
  const { h, m = '0', s = '0', fraction, half } = parts as Partial<Record<string, string>>;
  const hour = half && Number(h) <= 12 ? (Number(h) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(h);
  return hour < 24 ? `${pad(hour)}:${pad(m)}:${pad(s)}${fraction ? `.${fraction}` : ''}` : undefined;
}

function findDate(value: Value, order?: Value): Value {
  if (order !== undefined) checkOrder(order);
  const text = asText(value, 'findDate');
  if (calendarDayOf(text)) return text;
  const day = dayIn(text, order);
  // Six digits alone have just been read as the day.
  const time = day && !/^\d{6}$/.test(text) && timeIn(text);
  return day ? day + (time ? `T${time}` : '') : null;
}

const SECONDS_A_DAY = 86_400;

/** Moves a time, or a date's, to another second of its day or beyond. A time alone goes round the clock. */
function withSecondOfDay(
  value: Value,
  name: string,
  change: (second: number) => number,
  keepsFraction: boolean,
): Value {
  const { day, hour, minute, second, fraction } = asMoment(value, name);
  const moved = change(hour * 3600 + minute * 60 + second);
  const days = Math.floor(moved / SECONDS_A_DAY);
  const rest = moved - days * SECONDS_A_DAY;
  const clock = [Math.floor(rest / 3600), Math.floor(rest / 60) % 60, rest % 60].map((part) => pad(part)).join(':');
  const [offset = ''] = /(?<=:\d\d(?:\.\d+)?)(?:Z|[+-]\d\d(?::?\d\d)?)$/.exec(value as string) ?? [];
  return (
    (day ? `${dayText(plusDays(day, days))}T` : '') + clock + (keepsFraction && fraction ? `.${fraction}` : '') + offset
  );
}

const secondsIn = (minutes: Value, name: string): number => Math.round(Number(asNumber(minutes, name)) * 60);

function roundTime(time: Value, minutes: Value, direction: Value = 'nearest'): Value {
  const step = secondsIn(minutes, 'roundTime');
  const round =
    direction === 'nearest' ? Math.round : direction === 'down' ? Math.floor : direction === 'up' && Math.ceil;
  if (step <= 0) throw dataError(`roundTime needs a number of minutes above 0, but got ${describeValue(minutes)}.`);
  if (!round) throw dataError(`roundTime takes "nearest", "down" or "up", but got ${describeValue(direction)}.`);
  return withSecondOfDay(time, 'roundTime', (second) => round(second / step) * step, false);
}

export const freeDateFunctions = {
  findDate: scalarFunction({
    args: ['text', 'order?'],
    help: 'The date in a text, however it is written, with any time but no offset. The order is "dmy", "mdy" or "ymd".',
    example: 'findDate(memo, "dmy")',
    returns: TEXT,
    check: ([, order]) => checkFixed(order, checkOrder),
    apply: findDate,
  }),
  findTime: scalarFunction({
    args: ['text'],
    help: 'The time of day in a text, such as 8:30 pm, as 20:30:00.',
    example: 'findTime(memo)',
    returns: TEXT,
    apply: (text) => timeIn(asText(text, 'findTime')) ?? null,
  }),
  addMinutes: scalarFunction({
    args: ['time', 'minutes'],
    help: 'A time, or a date with one, so many minutes later.',
    example: 'addMinutes(started, 90)',
    returns: TEXT,
    apply: (time, minutes) =>
      withSecondOfDay(time, 'addMinutes', (second) => second + secondsIn(minutes, 'addMinutes'), true),
  }),
  roundTime: scalarFunction({
    args: ['time', 'minutes', 'direction?'],
    help: 'Rounds to a multiple of minutes from midnight: "nearest", "down" or "up".',
    example: 'roundTime(started, 15, "down")',
    returns: TEXT,
    apply: roundTime,
  }),
};
