import { isRealDay } from '../../../data/dates.ts';

// Forms of cell that are common in long columns, and that can be told from their bytes. All the cells of one form give
// a survey the same evidence.

export const OTHER = 0;
/** `2024-12-31`, or with a time to the second. It is its own value. */
export const ISO_DATE = 1;
/** The same with a space for the `T`. */
export const SPACED_DATE = 2;
const DIGITS = 3;
const ZERO_PADDED = 4;

const [PLUS, DASH, POINT, ZERO, COLON, SPACE, T, Z] = [...'+-.0: TZ'].map((character) => character.charCodeAt(0));
const MAX_DIGITS = 15;
const MAX_DATE_LENGTH = 40;

const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;

/** Two digits as a number. Anything else gives more than 99. */
export function pair(bytes: Uint8Array, at: number): number {
  return isDigit(bytes[at]) && isDigit(bytes[at + 1]) ? bytes[at] * 10 + bytes[at + 1] - 528 : 100;
}

export function formOf(bytes: Uint8Array, start: number, end: number): number {
  const length = end - start;
  if (length >= 10 && bytes[start + 4] === DASH) return length <= MAX_DATE_LENGTH ? dateForm(bytes, start, end) : OTHER;
  if (length > MAX_DIGITS) return OTHER;
  for (let at = start; at < end; at++) if (!isDigit(bytes[at])) return OTHER;
  return length > 1 && bytes[start] === ZERO ? ZERO_PADDED : DIGITS;
}

function dateForm(bytes: Uint8Array, start: number, end: number): number {
  const century = pair(bytes, start);
  const year = pair(bytes, start + 2);
  const month = pair(bytes, start + 5);
  const day = pair(bytes, start + 8);
  if (century > 99 || year > 99 || bytes[start + 7] !== DASH || month < 1 || month > 12 || day < 1) return OTHER;
  if (day > 28 && !isRealDay({ year: century * 100 + year, month, day })) return OTHER;
  if (end - start === 10) return ISO_DATE;

  if (end - start < 19 || bytes[start + 13] !== COLON || bytes[start + 16] !== COLON) return OTHER;
  if (pair(bytes, start + 11) > 23 || pair(bytes, start + 14) > 59 || pair(bytes, start + 17) > 59) return OTHER;
  let at = start + 19;
  if (at + 1 < end && bytes[at] === POINT && isDigit(bytes[at + 1]))
    for (at += 2; at < end && isDigit(bytes[at]);) at++;
  if (at < end && !isOffset(bytes, at, end)) return OTHER;
  return bytes[start + 10] === T ? ISO_DATE : bytes[start + 10] === SPACE ? SPACED_DATE : OTHER;
}

function isOffset(bytes: Uint8Array, at: number, end: number): boolean {
  if (end - at !== 6) return end - at === 1 && bytes[at] === Z;
  const hasSigns = (bytes[at] === PLUS || bytes[at] === DASH) && bytes[at + 3] === COLON;
  return hasSigns && pair(bytes, at + 1) < 20 && pair(bytes, at + 4) < 60;
}
