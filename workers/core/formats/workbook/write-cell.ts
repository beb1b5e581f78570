import { stringifyJson } from '../../data/stringify-json.ts';
import type { Value } from '../../data/value.ts';
import { isNullMarker, readBoolean } from '../grid/cell.ts';
import { isNumberOrDate } from '../grid/header.ts';
import { escapeText } from './markup.ts';
import { serialOfIso } from './serial-date.ts';

export interface WrittenCell {
  type: 'n' | 'b' | 'inlineStr';
  content: string;
  format: string;
  /** Text of about the displayed length, for fitting the column's width. */
  shown: string;
}

/** Spreadsheets keep 15 digits. */
const FIRST_INEXACT = 1e15;
/** From here on, a number with no format is shown with an exponent. */
export const FIRST_LONG = 1e11;
const TEXT_FORMAT = '@';

/** `format` applies only to numbers and dates. */
export function writeCell(value: NonNullable<Value>, format?: string): WrittenCell {
  if (typeof value === 'boolean') return { type: 'b', content: value ? '1' : '0', format: '', shown: 'FALSE' };
  if (typeof value === 'number') return numberCell(value, format);
  if (typeof value !== 'string') return textCell(stringifyJson(value), '');
  const serial = serialOfIso(value);
  if (serial === undefined) return textCell(value, needsTextFormat(value) ? TEXT_FORMAT : '');
  const dateFormat = format && /yy|dd/i.test(format) ? format : 'yyyy-mm-dd hh:mm:ss.000'.slice(0, value.length);
  return { type: 'n', content: String(serial), format: dateFormat, shown: dateFormat };
}

function numberCell(value: number, format?: string): WrittenCell {
  const size = Math.abs(value);
  if (Number.isSafeInteger(value) && size >= FIRST_INEXACT) return textCell(String(value), '');
  const isLong = Number.isSafeInteger(value) && size >= FIRST_LONG;
  const whole = String(Math.trunc(value * (format?.includes('%') ? 100 : 1)));
  const shown = format
    ? whole + ','.repeat(whole.length / 3) + affixesOf(format)
    : String(value).slice(0, isLong ? 16 : 12);
  return {
    type: 'n',
    content: size < FIRST_INEXACT ? String(value) : stringifyJson(value),
    format: format ?? (isLong ? '0' : ''),
    shown,
  };
}

const affixes = new Map<string, string>();

/** What a format shows beside a number's whole part. */
function affixesOf(format: string): string {
  if (!affixes.has(format)) affixes.set(format, format.split(';')[0].replace(/["\\]|\[\$|-\w+\]|[#,]*0/, ''));
  return affixes.get(format) as string;
}

function textCell(text: string, format: string): WrittenCell {
  return { type: 'inlineStr', content: escapeText(text), format, shown: text };
}

/** Whether a spreadsheet or our own reader would take this text for a formula, number, date or boolean. */
function needsTextFormat(text: string): boolean {
  const trimmed = text.trim();
  return (
    /^[=+\-@]/.test(trimmed) || isNullMarker(trimmed) || readBoolean(trimmed) !== undefined || isNumberOrDate(trimmed)
  );
}
