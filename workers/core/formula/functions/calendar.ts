import { calendarDayOf, dayNumber, type CalendarDay } from '../../data/dates.ts';
import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';

// Dates and times as they are written. The machine's time zone plays no part.

export const pad = (number: number | string, width = 2): string => String(number).padStart(width, '0');

export function asDay(value: Value, user: string): CalendarDay {
  const day = typeof value === 'string' ? calendarDayOf(value) : undefined;
  if (day) return day;
  throw dataError(
    `${user} needs a date such as 2024-12-31, but got ${describeValue(value)}. ` +
      'A date in another form is read with its pattern: date(…, "dd/MM/yyyy").',
  );
}

export function dayText({ year, month, day }: CalendarDay): string {
  if (!(year >= 0 && year <= 9999)) throw dataError('The result is a date outside the years 0 to 9999.');
  return `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
}

export function plusDays(day: CalendarDay, count: number): CalendarDay {
  const date = new Date((dayNumber(day) + count) * 86_400_000);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export function lastOfMonth({ year, month }: CalendarDay): CalendarDay {
  return plusDays({ year, month: month + 1, day: 1 }, -1);
}

export function plusMonths({ year, month, day }: CalendarDay, count: number): CalendarDay {
  const last = lastOfMonth({ year, month: month + count, day });
  return { ...last, day: Math.min(day, last.day) };
}

/** Monday is 1. Day 0 was a Thursday. */
export const weekdayOf = (day: CalendarDay): number => (((dayNumber(day) % 7) + 10) % 7) + 1;

export interface Moment {
  /** Absent for a time alone. */
  day?: CalendarDay;
  hour: number;
  minute: number;
  second: number;
  /** The digits after the point. */
  fraction: string;
  /** In minutes east of UTC. */
  offset?: number;
}

const TIME = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?(?:(Z)|([+-])(\d\d)(?::?(\d\d))?)?$/;

/** A date, a time, or both. A plain day is at midnight. */
export function asMoment(value: Value, user: string): Moment {
  const text = typeof value === 'string' ? value : '';
  const day = calendarDayOf(text);
  const parts = TIME.exec(day ? text.slice(11) || '0:00' : text);
  if (!parts) {
    throw dataError(
      `${user} needs a date or a time such as 2024-12-31T14:30 or 14:30, but got ${describeValue(value)}. ` +
        'A date in another form is read with its pattern: date(…, "dd/MM/yyyy HH:mm").',
    );
  }
  const [, hour, minute, second = 0, fraction = '', utc, sign, hours, minutes = 0] = parts;
  const offset = sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) : utc ? 0 : undefined;
  return { day, hour: Number(hour), minute: Number(minute), second: Number(second), fraction, offset };
}
