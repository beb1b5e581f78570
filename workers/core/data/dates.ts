export interface CalendarDay {
  year: number;
  month: number;
  day: number;
}

export const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function isRealDay({ year, month, day }: CalendarDay): boolean {
  const isLeapDay = month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return isLeapDay || (day >= 1 && day <= MONTH_LENGTHS[month - 1]);
}

/** The day of an ISO 8601 date as it is written, whatever its time and offset. */
export function calendarDayOf(text: string): CalendarDay | undefined {
  if (!ISO_DATE.test(text)) return undefined;
  const pair = (at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
  const day = { year: pair(0) * 100 + pair(2), month: pair(5), day: pair(8) };
  return isRealDay(day) ? day : undefined;
}

/** Days since 1 January 1970. */
export function dayNumber({ year, month, day }: CalendarDay): number {
  // Date.UTC takes the years 0 to 99 for 1900 to 1999, and the calendar repeats after 400 years of 146,097 days.
  return Date.UTC(year + 400, month - 1, day) / 86_400_000 - 146_097;
}

export const DAY_LENGTH = 'yyyy-mm-dd'.length;

/** A quick test that every ISO date passes, and little other text. */
export function mayBeIsoDate(text: string): boolean {
  return text.length >= DAY_LENGTH && text.charCodeAt(4) === 45 && text.charCodeAt(7) === 45;
}

const WITH_OFFSET = /^.{11}(\d\d):(\d\d)(?::(\d\d)(?:\.(\d*?)0*)?)?(?:Z|([+-])(\d\d):?(\d\d)?)$/;

/** A time that has an offset, as text in UTC which orders as the instants do. Undefined for any other text. */
export function utcTextOf(text: string): string | undefined {
  const parts = text.length > 16 && mayBeIsoDate(text) ? WITH_OFFSET.exec(text) : null;
  const day = parts && calendarDayOf(text);
  if (!day) return undefined;
  const [, hour, minute, second = '00', fraction, sign = '+', offsetHours = 0, offsetMinutes = 0] = parts;
  const offset = Number(`${sign}1`) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  const minutes = dayNumber(day) * 1440 + Number(hour) * 60 + Number(minute) - offset;
  return `${new Date(minutes * 60_000).toISOString().slice(0, -7)}${second}${fraction ? `.${fraction}` : ''}`;
}
