import type { Scalar } from '../../workers/core/descriptions.ts';
import type { FieldType } from '../../workers/web/protocol.ts';
import { readNumber } from './terms.ts';

export type TypedValue = { value: Scalar } | { error: string };

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');

function isoDay(year: string, month: string | number, day: string): string | undefined {
  const text = [year, month, day].map((part) => String(part).padStart(2, '0')).join('-');
  return new Date(text).toJSON()?.startsWith(text) ? text : undefined;
}

/** Every day that the text could mean. */
function daysMeant(text: string): (string | undefined)[] {
  const parts = text.replace(/(?<=\d)(st|nd|rd|th)\b/i, '').split(/[\s,./-]+/);
  if (parts.length !== 3) return [];
  const isYearFirst = /^\d{4}$/.test(parts[0]);
  const [year, a, b] = isYearFirst ? parts : [parts[2], parts[0], parts[1]];
  if (!/^\d{4}$/.test(year)) return [];
  const monthOf = (word: string): number =>
    word.length < 3 ? 0 : MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(word.toLowerCase())) + 1;
  if (monthOf(a)) return [isoDay(year, monthOf(a), b)];
  if (monthOf(b)) return [isoDay(year, monthOf(b), a)];
  return isYearFirst ? [isoDay(year, a, b)] : [isoDay(year, b, a), isoDay(year, a, b)];
}

export function dayInWords(iso: string): string {
  const [year, month, day] = iso.split(/[-T]/).map(Number);
  return `${day} ${MONTH_NAMES[month - 1]} ${year}`;
}

const TIME = /[T ]((?:[01]\d|2[0-3]):[0-5]\d)(:[0-5]\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

function readDate(text: string): TypedValue {
  const [time = '', minutes, seconds = '', offset = ''] = TIME.exec(text) ?? [];
  const days = [...new Set(daysMeant(text.slice(0, text.length - time.length)))].filter((day) => day !== undefined);
  if (days.length === 1) return { value: days[0] + (time && `T${minutes}${seconds}${offset}`) };
  if (!days.length) return { error: 'Type a date as 2024-01-31.' };
  return { error: `That could be ${days.map(dayInWords).join(' or ')}. Type ${days.join(' or ')}.` };
}

/** `1,234` is left out: it is little more than one in much of the world. */
const GROUPED = /^-?\d{1,3}((,\d{3})+\.\d+|(,\d{3}){2,})$/;

/** What was typed, as a value of the field's type. Text that could mean two values is refused. */
export function readValue(text: string, type: FieldType = 'mixed'): TypedValue {
  const trimmed = text.trim();
  if (type === 'text') return { value: text };
  if (type === 'date') return readDate(trimmed);
  if (type === 'boolean') {
    return /^(true|false)$/i.test(trimmed) ? { value: /^t/i.test(trimmed) } : { error: 'Type true or false.' };
  }
  // Where any type will do, a code such as 007 stays text.
  if (type !== 'number') return { value: /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text) ? (readNumber(text) ?? text) : text };
  const value = readNumber(GROUPED.test(trimmed) ? trimmed.replaceAll(',', '') : trimmed);
  return value === undefined ? { error: 'Type a number as 1234.5.' } : { value };
}
