import { calendarDayOf, dayNumber, type CalendarDay } from '../../data/dates.ts';
import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import { asText } from '../runtime/arguments.ts';
import { readDate } from './date-pattern.ts';

function asDay(value: Value, user: string): CalendarDay {
  const day = typeof value === 'string' ? calendarDayOf(value) : undefined;
  if (day) return day;
  throw dataError(
    `${user} needs a date such as 2024-12-31, but got ${describeValue(value)}. ` +
      'A date in another form is read with its pattern: date(…, "dd/MM/yyyy").',
  );
}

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

export const dateFunctions = {
  date,
  year: (date: Value): Value => asDay(date, 'year').year,
  quarter: (date: Value): Value => Math.ceil(asDay(date, 'quarter').month / 3),
  month: (date: Value): Value => asDay(date, 'month').month,
  day: (date: Value): Value => asDay(date, 'day').day,
  // Day 0 was a Thursday.
  weekday: (date: Value): Value => (((dayNumber(asDay(date, 'weekday')) % 7) + 10) % 7) + 1,
  daysBetween: (from: Value, to: Value): Value =>
    dayNumber(asDay(to, 'daysBetween')) - dayNumber(asDay(from, 'daysBetween')),
};
