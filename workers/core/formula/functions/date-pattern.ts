import { isRealDay, MONTHS } from '../../data/dates.ts';
import { dataError } from '../../data/problem.ts';
import { pad } from './calendar.ts';
import { remembering } from './fixed.ts';

// Date libraries parse into the machine's time zone, where some times do not exist. This goes from text to text.

const twoDigits = (letters: string): string => (letters.length === 2 ? '\\d\\d' : '\\d\\d?');

/** People leave out the leading zero, which is safe wherever a separator shows where the number ends. */
const digits = (letters: string, isApart: boolean): string => (isApart ? '\\d\\d?' : twoDigits(letters));

/** What a run of each pattern letter matches. */
const LETTERS: Record<string, (letters: string, isApart: boolean) => string> = {
  y: (letters) => (letters.length === 2 ? '\\d\\d' : '\\d{4}'),
  M: (letters, isApart) => (letters.length > 2 ? '[a-z]{3,9}' : digits(letters, isApart)),
  d: digits,
  E: () => '(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*',
  H: digits,
  h: digits,
  m: twoDigits,
  s: twoDigits,
  S: () => '\\d+',
  a: () => '[ap]m',
  X: () => 'Z|[+-]\\d\\d(?::?\\d\\d)?',
};

function regexOf(pattern: string): RegExp {
  const seen = new Set<string>();
  const fault = (cause: string): Error =>
    dataError(`The date pattern "${pattern}" ${cause}. Write it like "dd/MM/yyyy HH:mm", where MM is the month.`);
  const escape = (text: string): string => text.replace(/[^\w\s]/g, '\\$&');
  const source = pattern.replace(
    /([a-zA-Z])\1*|'((?:[^']|'')*)'|[^]/g,
    (run, letter: string | undefined, quoted: string | undefined, at: number) => {
      if (!letter) return escape(quoted ? quoted.replaceAll("''", "'") : run.replace("''", "'"));
      if (!LETTERS[letter]) throw fault(`has "${run}", which stands for nothing`);
      if (seen.has(letter)) throw fault(`has "${letter}" twice`);
      seen.add(letter);
      const isApart = !/[a-z\d]/i.test(pattern.charAt(at - 1) + pattern.charAt(at + run.length));
      return `(?<${letter}>${LETTERS[letter](run, isApart)})`;
    },
  );
  if (!seen.has('y')) throw fault('has no year');
  if (seen.has('d') && !seen.has('M')) throw fault('has no month');
  if (seen.has('m') && !seen.has('H') && !seen.has('h')) throw fault('has minutes but no hour');
  if (seen.has('h') !== seen.has('a')) throw fault('needs H for 24 hours, or h with a for AM and PM');
  return new RegExp(`^${source}$`, 'i');
}

const regexFor = remembering(regexOf);

export const checkDatePattern = (pattern: string): void => void regexFor(pattern);

function timeOf({ H, h, a = '', m = '0', s = '0', S, X = '' }: Partial<Record<string, string>>): string | undefined {
  if (H === undefined && h === undefined) return '';
  const hour = H === undefined ? (Number(h) % 12) + (a.toLowerCase() === 'pm' ? 12 : 0) : Number(H);
  if (hour > 23 || Number(h) > 12 || Number(h) < 1 || Number(m) > 59 || Number(s) > 59) return undefined;
  const offset = X.length > 1 ? `${X.slice(0, 3)}:${X.length > 3 ? X.slice(-2) : '00'}` : X.toUpperCase();
  return `T${pad(hour)}:${pad(m)}:${pad(s)}${S ? `.${S}` : ''}${offset}`;
}

/** The ISO 8601 form of a date in a Unicode pattern, or nothing if it does not fit or does not exist. */
export function readDate(text: string, pattern: string): string | undefined {
  const parts = regexFor(pattern).exec(text.trim())?.groups;
  if (!parts) return undefined;
  const { y, M = '1', d = '1' } = parts;
  const year = Number(y) + (y.length > 2 ? 0 : Number(y) < 69 ? 2000 : 1900);
  const month = M.length > 2 ? MONTHS.findIndex((name) => name.startsWith(M.toLowerCase())) + 1 : Number(M);
  const time = timeOf(parts);
  if (time === undefined || !isRealDay({ year, month, day: Number(d) })) return undefined;
  return `${pad(year, 4)}-${pad(month)}-${pad(d)}${time}`;
}
