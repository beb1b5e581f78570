import { MONTHS, type CalendarDay } from '../../data/dates.ts';
import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import { asMoment, pad, weekdayOf, type Moment } from './calendar.ts';
import { remembering } from './fixed.ts';

export const MONTH_NAMES = MONTHS.map((name) => name[0].toUpperCase() + name.slice(1));
export const WEEKDAY_NAMES = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const nameIn = (names: readonly string[], number: number, width: number): string =>
  names[number - 1].slice(0, width > 3 ? undefined : 3);

function offsetText(offset: number | undefined, width: number): string {
  if (!offset) return offset === undefined ? '' : 'Z';
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  const rest = width > 2 ? `:${pad(minutes)}` : width > 1 || minutes ? pad(minutes) : '';
  return (offset < 0 ? '-' : '+') + pad(hours) + rest;
}

/** What a run of each letter writes, given its length. */
const DAY_LETTERS: Record<string, (day: CalendarDay, width: number) => string> = {
  y: ({ year }, width) => (width === 2 ? pad(year % 100) : pad(year, 4)),
  Q: ({ month }, width) => (width > 2 ? 'Q' : width > 1 ? '0' : '') + Math.ceil(month / 3),
  M: ({ month }, width) => (width > 2 ? nameIn(MONTH_NAMES, month, width) : pad(month, width)),
  d: ({ day }, width) => pad(day, width),
  E: (day, width) => nameIn(WEEKDAY_NAMES, weekdayOf(day), width),
};

const TIME_LETTERS: Record<string, (time: Moment, width: number) => string> = {
  H: ({ hour }, width) => pad(hour, width),
  h: ({ hour }, width) => pad(hour % 12 || 12, width),
  m: ({ minute }, width) => pad(minute, width),
  s: ({ second }, width) => pad(second, width),
  S: ({ fraction }, width) => fraction.padEnd(width, '0').slice(0, width),
  a: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  X: ({ offset }, width) => offsetText(offset, width),
};

/** Text as it stands, or a run of one letter. */
export type DatePart = string | { letter: string; width: number };

export const isDayLetter = (letter: string): boolean => letter in DAY_LETTERS;

export const datePartsOf = remembering((pattern): DatePart[] => {
  const fault = (cause: string): Error =>
    dataError(
      `The date pattern "${pattern}" ${cause}. Write it like "EEE d MMM yyyy 'at' HH:mm", ` +
        'where M is the month and words stand in single quotes.',
    );
  const parts = [...pattern.matchAll(/([a-zA-Z])\1*|''|'((?:[^']|'')*)'|[^]/g)].map(([run, letter, quoted]) => {
    if (run === "'") throw fault('has a quote that is not closed');
    if (!letter) return (quoted ?? run).replaceAll("''", "'");
    const isKnown = (isDayLetter(letter) || letter in TIME_LETTERS) && !/^[dHhms]{3}/.test(run);
    if (!isKnown) throw fault(`has "${run}", which stands for nothing`);
    return { letter, width: run.length };
  });
  const letters = parts.map((part) => (typeof part === 'string' ? '' : part.letter)).join('');
  if (!letters) throw fault('has no part of a date');
  if (letters.includes('m') && !/[Hhs]/.test(letters)) throw fault('has minutes but no hour');
  return parts;
});

export function formatDate(value: Value, pattern: string): string {
  const parts = datePartsOf(pattern);
  const moment = asMoment(value, 'format');
  const written = parts.map((part) => {
    if (typeof part === 'string') return part;
    if (!isDayLetter(part.letter)) return TIME_LETTERS[part.letter](moment, part.width);
    if (moment.day) return DAY_LETTERS[part.letter](moment.day, part.width);
    throw dataError(`The pattern "${pattern}" needs a date, but ${describeValue(value)} is only a time.`);
  });
  return written.join('');
}
