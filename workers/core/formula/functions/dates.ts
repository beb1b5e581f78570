import { calendarDayOf, dayNumber, type CalendarDay } from '../../data/dates.ts';
import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import { NUMBER, TEXT } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import { asText } from '../runtime/arguments.ts';
import { readDate } from './date-pattern.ts';
import { scalarFunction } from './scalar.ts';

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
    // Day 0 was a Thursday.
    apply: (date) => (((dayNumber(asDay(date, 'weekday')) % 7) + 10) % 7) + 1,
  }),
  daysBetween: scalarFunction({
    args: ['from', 'to'],
    help: 'The days from one date to another.',
    example: 'daysBetween(ordered, shipped)',
    returns: NUMBER,
    apply: (from, to) => dayNumber(asDay(to, 'daysBetween')) - dayNumber(asDay(from, 'daysBetween')),
  }),
};
