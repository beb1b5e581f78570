import { dataError } from '../../data/problem.ts';
import { BOOLEAN, listOf, NUMBER, TEXT } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import { asInteger, asText, textOf } from '../runtime/arguments.ts';
import { OPERATIONS } from '../runtime/operators.ts';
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
  const part = characters(asText(text, 'substring')).slice(from, from + count);
  return typeof part === 'string' ? part : part.join('');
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
};
