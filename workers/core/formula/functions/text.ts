import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import { BOOLEAN, listOf, NUMBER, TEXT } from '../../data/types/types.ts';
import { isNumeric, type Value } from '../../data/value.ts';
import { asInteger, asNumber, asText, textOf } from '../runtime/arguments.ts';
import { OPERATIONS } from '../runtime/operators.ts';
import { checkFixed } from './fixed.ts';
import { datePartsOf, formatDate } from './format-date.ts';
import { formatNumber, numberPatternOf } from './format-number.ts';
import { scalarFunction } from './scalar.ts';

const SURROGATE = /[\ud800-\udfff]/;

/** Something to measure and slice by code point. */
const characters = (text: string): string | string[] => (SURROGATE.test(text) ? [...text] : text);

function substring(text: Value, start: Value, length?: Value): Value {
  const from = asInteger(start, 'substring');
  const count = length === undefined ? Infinity : asInteger(length, 'substring');
  if (from < 0 || count < 0) {
    throw dataError(`substring counts from 0, and cannot take ${from < 0 ? from : count} as a start or a length.`);
  }
  return sliced(asText(text, 'substring'), from, from + count);
}

function sliced(text: string, from: number, to?: number): string {
  const part = characters(text).slice(from, to);
  return typeof part === 'string' ? part : part.join('');
}

function asCount(value: Value, user: string): number {
  const count = asInteger(value, user);
  if (count < 0) throw dataError(`${user} needs a number of characters, but got ${count}.`);
  return count;
}

function right(text: Value, length: Value): Value {
  const [whole, count] = [asText(text, 'right'), asCount(length, 'right')];
  return count ? sliced(whole, -count) : '';
}

const MAX_PADDED = 1000;

function padStart(text: Value, length: Value, fill: Value): Value {
  const [whole, count, filling] = [asText(text, 'padStart'), asCount(length, 'padStart'), asText(fill, 'padStart')];
  if (count > MAX_PADDED) throw dataError(`padStart fills up to ${MAX_PADDED} characters, and not ${count}.`);
  const lacking = Math.max(0, count - characters(whole).length);
  return sliced(filling.repeat(lacking), 0, lacking) + whole;
}

function isLast(which: Value, user: string): boolean {
  if (which === 1 || which === -1) return which === -1;
  throw dataError(`${user} takes 1 for the first occurrence or -1 for the last, but got ${describeValue(which)}.`);
}

function around(name: 'before' | 'after', help: string, example: string): ReturnType<typeof scalarFunction> {
  return scalarFunction({
    args: ['text', 'part', 'which?'],
    help,
    example,
    returns: TEXT,
    check: ([, , which]) => checkFixed(which, (value) => isLast(value, name)),
    apply(text, part, which = 1) {
      const [whole, sought] = [asText(text, name), asText(part, name)];
      const at = isLast(which, name) ? whole.lastIndexOf(sought) : whole.indexOf(sought);
      if (name === 'before') return at < 0 ? whole : whole.slice(0, at);
      return at < 0 ? null : whole.slice(at + sought.length);
    },
  });
}

function proper(text: Value): Value {
  // The word is lowered whole, as a Greek sigma depends on its place.
  return asText(text, 'proper').replace(
    /(\p{L})(?:\p{L}|[\u0300-\u036f])*/gu,
    (word, first: string) => first.toUpperCase() + word.toLowerCase().slice(first.toLowerCase().length),
  );
}

/** A pattern with a place for digits and no letters of a date can only be meant for a number. */
const isForNumbers = (pattern: string): boolean => /^[^yMdEHh]*[0#][^yMdEHh]*$/.test(pattern.replace(/'[^']*'/g, ''));

function format(value: Value, pattern: Value): Value {
  const form = asText(pattern, 'format');
  return isNumeric(value) || isForNumbers(form)
    ? formatNumber(asNumber(value, 'format'), form)
    : formatDate(value, form);
}

function checkFormat(pattern: string): void {
  if (isForNumbers(pattern)) numberPatternOf(pattern);
  else if (!/[0#]/.test(pattern)) datePartsOf(pattern);
}

function replace(text: Value, old: Value, replacement: Value): Value {
  const [whole, part, put] = [text, old, replacement].map((value) => asText(value, 'replace'));
  return part === '' ? whole : whole.split(part).join(put);
}

function split(text: Value, separator: Value): Value {
  const [whole, between] = [asText(text, 'split'), asText(separator, 'split')];
  return between === '' ? [...whole] : whole.split(between);
}

export const textFunctions = {
  text: scalarFunction({
    args: ['value'],
    help: 'The value as text.',
    example: 'text(id)',
    returns: TEXT,
    apply: textOf,
  }),
  lower: scalarFunction({
    args: ['text'],
    help: 'In lower case.',
    example: 'lower(email)',
    returns: TEXT,
    apply: (text) => asText(text, 'lower').toLowerCase(),
  }),
  upper: scalarFunction({
    args: ['text'],
    help: 'In upper case.',
    example: 'upper(country)',
    returns: TEXT,
    apply: (text) => asText(text, 'upper').toUpperCase(),
  }),
  trim: scalarFunction({
    args: ['text'],
    help: 'Without the spaces at its ends.',
    example: 'trim(name)',
    returns: TEXT,
    apply: (text) => asText(text, 'trim').trim(),
  }),
  proper: scalarFunction({
    args: ['text'],
    help: 'With a capital at the start of each word, and small letters after it.',
    example: 'proper(name)',
    returns: TEXT,
    apply: proper,
  }),
  squeeze: scalarFunction({
    args: ['text'],
    help: 'Trimmed, and with one space for each run of white space.',
    example: 'squeeze(address)',
    returns: TEXT,
    apply: (text) => asText(text, 'squeeze').trim().replace(/\s+/g, ' '),
  }),
  length: scalarFunction({
    args: ['text'],
    help: 'The number of characters in a text, or of items in a list.',
    example: 'length(name)',
    returns: NUMBER,
    apply: (text) => (Array.isArray(text) ? text : characters(asText(text, 'length'))).length,
  }),
  contains: scalarFunction({
    args: ['text', 'part'],
    help: 'Whether a text has this part, or a list this item.',
    example: 'contains(city, "York")',
    returns: BOOLEAN,
    apply: (text, part) =>
      Array.isArray(text) ? OPERATIONS.in(part, text) : asText(text, 'contains').includes(asText(part, 'contains')),
  }),
  startsWith: scalarFunction({
    args: ['text', 'start'],
    help: 'Whether the text starts with this.',
    example: 'startsWith(code, "DE")',
    returns: BOOLEAN,
    apply: (text, start) => asText(text, 'startsWith').startsWith(asText(start, 'startsWith')),
  }),
  endsWith: scalarFunction({
    args: ['text', 'end'],
    help: 'Whether the text ends with this.',
    example: 'endsWith(file, ".csv")',
    returns: BOOLEAN,
    apply: (text, end) => asText(text, 'endsWith').endsWith(asText(end, 'endsWith')),
  }),
  replace: scalarFunction({
    args: ['text', 'old', 'new'],
    help: 'Replaces every occurrence.',
    example: 'replace(phone, " ", "")',
    returns: TEXT,
    apply: replace,
  }),
  split: scalarFunction({
    args: ['text', 'separator'],
    help: 'The list of the parts between the separators.',
    example: 'split(tags, ",")',
    returns: listOf(TEXT),
    apply: split,
  }),
  substring: scalarFunction({
    args: ['text', 'start', 'length?'],
    help: 'Part of a text. The first character is 0.',
    example: 'substring(code, 0, 2)',
    returns: TEXT,
    apply: substring,
  }),
  left: scalarFunction({
    args: ['text', 'length'],
    help: 'The first characters.',
    example: 'left(code, 2)',
    returns: TEXT,
    apply: (text, length) => sliced(asText(text, 'left'), 0, asCount(length, 'left')),
  }),
  right: scalarFunction({
    args: ['text', 'length'],
    help: 'The last characters.',
    example: 'right(card, 4)',
    returns: TEXT,
    apply: right,
  }),
  before: around(
    'before',
    'What stands before the first such part, or with -1 the last. With none, all.',
    'before(email, "@")',
  ),
  after: around(
    'after',
    'What stands after the first such part, or with -1 the last. With none, empty.',
    'after(file, ".", -1)',
  ),
  padStart: scalarFunction({
    args: ['text', 'length', 'fill'],
    help: 'Filled at its start, up to this length.',
    example: 'padStart(zip, 5, "0")',
    returns: TEXT,
    apply: padStart,
  }),
  format: scalarFunction({
    args: ['value', 'pattern'],
    help: 'A date or a number as text in this pattern.',
    example: 'format(ordered, "MMMM yyyy")',
    returns: TEXT,
    check: ([, pattern]) => checkFixed(pattern, (value) => checkFormat(String(value))),
    apply: format,
  }),
};
