import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { isNumeric, isScalar, type Value } from '../../data/value.ts';

// What operators and functions accept. `user` names the one that asks, for the message.

export function asNumber(value: Value, user: string): number | bigint {
  if (isNumeric(value)) return value;
  const looksNumeric = typeof value === 'string' && /^\s*-?[\d.]+\s*$/.test(value);
  let hint = '';
  if (looksNumeric) hint = ' Read it with number(…) first.';
  else if (typeof value === 'string' && user === '+') hint = ' To join text, use &.';
  else if (Array.isArray(value)) hint = ' Sum the list, or unnest it first.';
  throw dataError(`${user} needs a number, but got ${describeValue(value)}.${hint}`);
}

export function asInteger(value: Value, user: string): number {
  if (typeof value === 'bigint' || Number.isInteger(value)) return Number(value);
  throw dataError(`${user} needs a whole number here, but got ${describeValue(value)}.`);
}

/** Numbers and booleans count as the text that they are written as. */
export function asText(value: Value, user: string): string {
  if (isScalar(value)) return String(value);
  throw dataError(`${user} needs text, but got ${describeValue(value)}.`);
}

/** Any value as text: null is empty, and lists and records are JSON. */
export function textOf(value: Value): string {
  if (value === null) return '';
  return isScalar(value) ? String(value) : stringifyJson(value);
}
