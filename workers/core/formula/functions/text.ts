import { dataError } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import { asInteger, asText, textOf } from '../runtime/arguments.ts';
import { OPERATIONS } from '../runtime/operators.ts';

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
  text: textOf,
  lower: (text: Value): Value => asText(text, 'lower').toLowerCase(),
  upper: (text: Value): Value => asText(text, 'upper').toUpperCase(),
  trim: (text: Value): Value => asText(text, 'trim').trim(),
  length: (text: Value): Value => (Array.isArray(text) ? text : characters(asText(text, 'length'))).length,
  contains: (text: Value, part: Value): Value =>
    Array.isArray(text) ? OPERATIONS.in(part, text) : asText(text, 'contains').includes(asText(part, 'contains')),
  startsWith: (text: Value, start: Value): Value => asText(text, 'startsWith').startsWith(asText(start, 'startsWith')),
  endsWith: (text: Value, end: Value): Value => asText(text, 'endsWith').endsWith(asText(end, 'endsWith')),
  replace,
  split,
  substring,
};
