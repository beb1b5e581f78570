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
  return time < END ? new Date(time).toISOString().replace(/(\.000)?Z$/, '') : undefined;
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
