// A workbook counts days from 1900 or 1904, with the time as the fraction, and knows no time zones.

const DAY = 86_400_000;
const ZERO_1900 = Date.UTC(1899, 11, 30);
const ZERO_1904 = Date.UTC(1904, 0, 1);
const END = Date.UTC(10_000, 0, 1);
/** The 1900 system counts a 29 February 1900, which did not exist, as day 60. */
const FALSE_LEAP_DAY = 60;

const ISO = /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(\.\d{3})?)?$/;

/** `2024-12-31T08:30:00`, with milliseconds if there are any; undefined if the number is no date. */
export function isoOfSerial(serial: number, is1904: boolean): string | undefined {
  if (serial < 0 || (!is1904 && (serial < 1 || Math.floor(serial) === FALSE_LEAP_DAY))) return undefined;
  const zero = is1904 ? ZERO_1904 : ZERO_1900 + (serial < FALSE_LEAP_DAY ? DAY : 0);
  const time = zero + Math.round(serial * DAY);
  return time < END ? isoOfTime(time) : undefined;
}

const TWO_DIGITS = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));
const MAX_KNOWN_DAYS = 20_000;
/** Each day's midnight. `toISOString` would take a tenth of the time that a sheet with dates takes to read. */
const midnights = new Map<number, string>();

function isoOfTime(time: number): string {
  const day = Math.floor(time / DAY);
  let midnight = midnights.get(day);
  if (!midnight) {
    if (midnights.size === MAX_KNOWN_DAYS) midnights.clear();
    midnights.set(day, (midnight = new Date(day * DAY).toISOString().slice(0, 19)));
  }
  const rest = time - day * DAY;
  if (!rest) return midnight;
  const [seconds, fraction] = [Math.floor(rest / 1000), rest % 1000];
  const clock = `${TWO_DIGITS[Math.floor(seconds / 3600)]}:${TWO_DIGITS[Math.floor(seconds / 60) % 60]}:${TWO_DIGITS[seconds % 60]}`;
  return midnight.slice(0, 11) + clock + (fraction ? `.${String(fraction).padStart(3, '0')}` : '');
}

/** `08:30:00`, with as many hours as it takes. */
export function clockOfSerial(serial: number): string {
  const total = Math.round(Math.abs(serial) * DAY);
  const rest = new Date(total % 3_600_000).toISOString().slice(13, -1).replace('.000', '');
  return (serial < 0 ? '-' : '') + String(Math.floor(total / 3_600_000)).padStart(2, '0') + rest;
}

/** The serial number in the 1900 system, if the text survives a round trip through it. */
export function serialOfIso(text: string): number | undefined {
  if (text.charCodeAt(4) !== 45 || !ISO.test(text)) return undefined;
  const withTime = text.length > 10 ? text : `${text}T00:00:00`;
  const serial = (Date.parse(`${withTime}Z`) - ZERO_1900) / DAY;
  return serial > FALSE_LEAP_DAY && isoOfSerial(serial, false) === withTime ? serial : undefined;
}

/** An ISO date and time, to the millisecond. Undefined for any other text, and for a time with an offset. */
export function roundedIso(text: string): string | undefined {
  const [, whole, fraction = '0'] = /^(\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d)?)(\.\d+)?Z?$/.exec(text) ?? [];
  const time = Date.parse(`${whole}Z`) + Math.round(Number(fraction) * 1000);
  return whole && time < END ? isoOfTime(time) : undefined;
}

const CLOCK = /^()()T?(\d+):(\d\d)(?::([\d.]+))?Z?$/;
const DURATION = /^(-?)P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;

/** The days in `08:30:00.5` or `PT8H30M0.5S`. */
export function serialOfClock(text: string): number | undefined {
  const match = CLOCK.exec(text) ?? DURATION.exec(text);
  if (!match) return undefined;
  const [days, hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  const serial = days + (hours * 3600 + minutes * 60 + seconds) / 86_400;
  return Number.isFinite(serial) ? (match[1] ? -serial : serial) : undefined;
}

/** The serial number of a time on one of the days around the start of 1900, which stand for no day at all. */
export function serialOfEarlyIso(iso: string): number {
  return (Date.parse(`${iso}Z`) - ZERO_1900) / DAY - (iso < '1899-12-31' ? 0 : 1);
}
