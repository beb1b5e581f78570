import { calendarDayOf, DAY_LENGTH, mayBeIsoDate, utcTextOf } from '../../data/dates.ts';
import { describeValue, showValue } from '../../data/describe.ts';
import { equalValues } from '../../data/keys.ts';
import { compareText, compareValues } from '../../data/order.ts';
import { dataError } from '../../data/problem.ts';
import { isNumeric, isRecord, type Value } from '../../data/value.ts';

/** Negative if `a` comes first. Values of different types have no order. */
export function compareAlike(a: Value, b: Value): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (typeof a === 'string' && typeof b === 'string') return compareInstants(a, b) ?? compareText(a, b);
  const isAlike = (isNumeric(a) && isNumeric(b)) || (typeof a === typeof b && !isRecord(a) && !isRecord(b));
  if (!isAlike) throw dataError(`There is no order between ${describeValue(a)} and ${describeValue(b)}.`);
  return compareValues(a, b);
}

/** As `compareAlike`, for `<` and its kin, which take a date with a time as its day beside a plain day. */
export function compareOperands(a: Value, b: Value): number {
  if (typeof a !== 'string' || typeof b !== 'string') return compareAlike(a, b);
  if (mayBeIsoDate(a) !== mayBeIsoDate(b))
    refuseLocalDate(...((mayBeIsoDate(a) ? [a, b] : [b, a]) as [string, string]));
  return compareDates(a, b) ?? compareText(a, b);
}

export function areEqual(a: Value, b: Value): boolean {
  if (typeof a === 'string' && typeof b === 'string') return a === b || compareDates(a, b) === 0;
  return equalValues(a, b);
}

/** Undefined unless both are dates, and their text alone would give another answer. */
function compareDates(a: string, b: string): number | undefined {
  if (!mayBeIsoDate(a) || !mayBeIsoDate(b) || (a.length === DAY_LENGTH && b.length === DAY_LENGTH)) return undefined;
  if (a.length > DAY_LENGTH && b.length > DAY_LENGTH) return compareInstants(a, b) ?? compareLocalTimes(a, b);
  return calendarDayOf(a) && calendarDayOf(b) && compareText(a.slice(0, DAY_LENGTH), b.slice(0, DAY_LENGTH));
}

function compareInstants(a: string, b: string): number | undefined {
  const first = utcTextOf(a);
  const second = first && utcTextOf(b);
  return first && second ? compareText(first, second) : undefined;
}

/** `14:30` is `14:30:00`, and a space before the time is a `T`. */
function compareLocalTimes(a: string, b: string): number | undefined {
  if (a.length === b.length && a[DAY_LENGTH] === b[DAY_LENGTH]) return undefined;
  const [first, second] = [utcTextOf(`${a}Z`), utcTextOf(`${b}Z`)];
  return first && second ? compareText(first, second) : undefined;
}

const LOCAL_DATE =
  /^\s*(\d\d?([./-])\d\d?\2\d\d(\d\d)?|\d{4}([./])\d\d?\4\d\d?|\d{4}-(\d-\d\d?|\d\d-\d)|\d\d?[ .-]+\p{L}{3,}[ .,-]+\d\d(\d\d)?|\p{L}{3,}\.? \d\d?,? \d{4})(\s|$)/u;

export const isLocalDate = (text: string): boolean => LOCAL_DATE.test(text);

/** As text, every date of this century comes after "01.02.2024". */
function refuseLocalDate(date: string, other: string): void {
  if (!isLocalDate(other) || !calendarDayOf(date)) return;
  throw dataError(
    `The date ${date} cannot be compared with ${showValue(other, 40)}, which is written another way. ` +
      'Write it year first, as in "2024-12-31", or read it with its pattern: date(…, "dd.MM.yyyy").',
  );
}
