import { DAY_LENGTH, dayNumber, type CalendarDay } from '../../data/dates.ts';
import { nearestDouble } from '../../data/decimal.ts';
import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import { NUMBER, TEXT } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import { asInteger, asText } from '../runtime/arguments.ts';
import { asDay, asMoment, dayText, lastOfMonth, plusDays, plusMonths, weekdayOf, type Moment } from './calendar.ts';
import { today } from './constants.ts';
import { readDate } from './date-pattern.ts';
import { checkFixed } from './fixed.ts';
import { scalarFunction } from './scalar.ts';

function date(text: Value, pattern?: Value): Value {
  if (pattern === undefined) {
    asDay(text, 'date');
    return text;
  }
  const form = asText(pattern, 'date');
  const iso = readDate(asText(text, 'date'), form);
  if (iso) return iso;
  throw dataError(`date cannot read ${describeValue(text)} as a date in the pattern "${form}".`);
}

/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (day: CalendarDay): CalendarDay => plusDays(day, 4 - weekdayOf(day));

function week(date: Value): Value {
  const thursday = thursdayOf(asDay(date, 'week'));
  return Math.floor((dayNumber(thursday) - dayNumber({ year: thursday.year, month: 1, day: 1 })) / 7) + 1;
}

const moving =
  (name: string, move: (day: CalendarDay, count: number) => CalendarDay) =>
  (date: Value, count: Value): Value =>
    dayText(move(asDay(date, name), asInteger(count, name))) + (date as string).slice(DAY_LENGTH);

type Period = (day: CalendarDay) => [first: CalendarDay, last: CalendarDay];

const months =
  (length: number): Period =>
  ({ year, month }) => {
    const first = { year, month: month - ((month - 1) % length), day: 1 };
    return [first, lastOfMonth({ ...first, month: first.month + length - 1 })];
  };

const PERIODS = new Map<Value, Period>([
  ['day', (day) => [day, day]],
  ['week', (day) => [plusDays(day, 1 - weekdayOf(day)), plusDays(day, 7 - weekdayOf(day))]],
  ['month', months(1)],
  ['quarter', months(3)],
  ['year', months(12)],
]);

function edgeOf(name: string, edge: 0 | 1): Pick<Parameters<typeof scalarFunction>[0], 'check' | 'apply'> {
  function periodOf(unit: Value): Period {
    const period = PERIODS.get(unit);
    if (period) return period;
    throw dataError(`${name} takes "day", "week", "month", "quarter" or "year", but got ${describeValue(unit)}.`);
  }
  return {
    check: ([, unit]) => checkFixed(unit, periodOf),
    apply: (date, unit) => dayText(periodOf(unit)(asDay(date, name))[edge]),
  };
}

/** The most that `addMonths` can add without passing the later day. */
function monthsBetween(from: CalendarDay, to: CalendarDay): number {
  if (dayNumber(to) < dayNumber(from)) return 0 - monthsBetween(to, from);
  const count = (to.year - from.year) * 12 + to.month - from.month;
  return count - Number(plusMonths(from, count).day > to.day);
}

function secondsBetween(from: Value, to: Value): Value {
  const [start, end] = [asMoment(from, 'secondsBetween'), asMoment(to, 'secondsBetween')];
  if (!start.day !== !end.day) {
    throw dataError(
      `secondsBetween needs two dates or two times, but got ${describeValue(from)} and ${describeValue(to)}.`,
    );
  }
  const whole = ({ day, hour, minute, second }: Moment): number =>
    (day ? dayNumber(day) : 0) * 86_400 + hour * 3600 + minute * 60 + second;
  // A time without an offset is taken to be where the other is.
  const shift = start.offset === undefined || end.offset === undefined ? 0 : (end.offset - start.offset) * 60;
  const passed = whole(end) - whole(start) - shift;
  if (!start.fraction && !end.fraction) return passed;
  const scale = Math.max(start.fraction.length, end.fraction.length);
  const [first, last] = [start, end].map(({ fraction }) => BigInt(fraction.padEnd(scale, '0')));
  return nearestDouble({ digits: BigInt(passed) * 10n ** BigInt(scale) + last - first, scale });
}

/** Undefined unless the text is a duration or a time, hours first. */
export function readSeconds(text: string): number | undefined {
  const parts = /^(-?)(\d{1,9}):([0-5]\d)(?::([0-5]\d)(\.\d+)?)?$/.exec(text.trim());
  if (!parts) return undefined;
  const [, sign, hours, minutes, rest = 0, fraction = ''] = parts;
  return Number(`${sign}${Number(hours) * 3600 + Number(minutes) * 60 + Number(rest)}${fraction}`) + 0;
}

function seconds(text: Value): Value {
  const count = typeof text === 'string' ? readSeconds(text) : undefined;
  if (count !== undefined) return count;
  throw dataError(`seconds needs a duration such as 27:15 or 1:02:03.5, but got ${describeValue(text)}.`);
}

export const dateFunctions = {
  date: scalarFunction({
    args: ['text', 'pattern?'],
    help: 'Reads a date that is written in this pattern.',
    example: 'date(shipped, "dd/MM/yyyy")',
    returns: TEXT,
    apply: date,
  }),
  year: scalarFunction({
    args: ['date'],
    help: 'The year of a date.',
    example: 'year(ordered)',
    returns: NUMBER,
    apply: (date) => asDay(date, 'year').year,
  }),
  quarter: scalarFunction({
    args: ['date'],
    help: 'The quarter, from 1 to 4.',
    example: 'quarter(ordered)',
    returns: NUMBER,
    apply: (date) => Math.ceil(asDay(date, 'quarter').month / 3),
  }),
  month: scalarFunction({
    args: ['date'],
    help: 'The month, from 1 to 12.',
    example: 'month(ordered)',
    returns: NUMBER,
    apply: (date) => asDay(date, 'month').month,
  }),
  day: scalarFunction({
    args: ['date'],
    help: 'The day of the month.',
    example: 'day(ordered)',
    returns: NUMBER,
    apply: (date) => asDay(date, 'day').day,
  }),
  weekday: scalarFunction({
    args: ['date'],
    help: 'The day of the week. Monday is 1.',
    example: 'weekday(ordered)',
    returns: NUMBER,
    apply: (date) => weekdayOf(asDay(date, 'weekday')),
  }),
  week: scalarFunction({
    args: ['date'],
    help: 'The ISO week, from 1 to 53.',
    example: 'week(ordered)',
    returns: NUMBER,
    apply: week,
  }),
  weekYear: scalarFunction({
    args: ['date'],
    help: 'The year that the ISO week belongs to.',
    example: 'weekYear(ordered)',
    returns: NUMBER,
    apply: (date) => thursdayOf(asDay(date, 'weekYear')).year,
  }),
  hour: scalarFunction({
    args: ['time'],
    help: 'The hour, from 0 to 23, of a time or a date with a time.',
    example: 'hour(ordered)',
    returns: NUMBER,
    apply: (time) => asMoment(time, 'hour').hour,
  }),
  minute: scalarFunction({
    args: ['time'],
    help: 'The minute, from 0 to 59.',
    example: 'minute(ordered)',
    returns: NUMBER,
    apply: (time) => asMoment(time, 'minute').minute,
  }),
  today,
  addDays: scalarFunction({
    args: ['date', 'days'],
    help: 'So many days later, at the same time.',
    example: 'addDays(ordered, 30)',
    returns: TEXT,
    apply: moving('addDays', plusDays),
  }),
  addMonths: scalarFunction({
    args: ['date', 'months'],
    help: 'So many months later, and at most on the last day of that month.',
    example: 'addMonths(ordered, -12)',
    returns: TEXT,
    apply: moving('addMonths', plusMonths),
  }),
  startOf: scalarFunction({
    args: ['date', 'unit'],
    help: 'The first day of its "day", "week", "month", "quarter" or "year".',
    example: 'startOf(ordered, "month")',
    returns: TEXT,
    ...edgeOf('startOf', 0),
  }),
  endOf: scalarFunction({
    args: ['date', 'unit'],
    help: 'The last day of it. Weeks end on Sunday.',
    example: 'endOf(ordered, "quarter")',
    returns: TEXT,
    ...edgeOf('endOf', 1),
  }),
  daysBetween: scalarFunction({
    args: ['from', 'to'],
    help: 'The days from one date to another.',
    example: 'daysBetween(ordered, shipped)',
    returns: NUMBER,
    apply: (from, to) => dayNumber(asDay(to, 'daysBetween')) - dayNumber(asDay(from, 'daysBetween')),
  }),
  monthsBetween: scalarFunction({
    args: ['from', 'to'],
    help: 'The whole months that have passed.',
    example: 'monthsBetween(joined, today())',
    returns: NUMBER,
    apply: (from, to) => monthsBetween(asDay(from, 'monthsBetween'), asDay(to, 'monthsBetween')),
  }),
  secondsBetween: scalarFunction({
    args: ['from', 'to'],
    help: 'The seconds from one time to another, with offsets counted.',
    example: 'secondsBetween(opened, closed) / 3600',
    returns: NUMBER,
    apply: secondsBetween,
  }),
  seconds: scalarFunction({
    args: ['text'],
    help: 'The seconds in a duration such as "27:15" or "1:02:03.5", hours first.',
    example: 'seconds(duration)',
    returns: NUMBER,
    apply: seconds,
  }),
};
