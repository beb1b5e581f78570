import { JsonParser } from './json-parser.ts';
import type { Problem } from './problem.ts';
import { isIndexLike } from './record.ts';
import { MAX_DEPTH, type Value } from './value.ts';

export interface JsonOptions {
  /** Takes the warnings for `NaN` and repeated keys, which are errors without it, and for rounded fractions. */
  warn?: (problem: Problem) => void;
  /** The number of the text's first line, for messages. */
  firstLine?: number;
  /** For JSON in which one level of the data takes several of nesting. */
  maxDepth?: number;
}

/**
 * Like `JSON.parse`, but integers of any size stay exact, fields keep their order, comments and trailing commas are
 * accepted, and a fault is a `dataError` with its line and column.
 */
export function parseJson(text: string, options: JsonOptions = {}): Value {
  const quick = parseNatively(text);
  return quick !== undefined ? quick : new JsonParser(text, options).document();
}

const LONG_NUMBER = /[:,[\s-][\d.]{19}/;

const TINY_NUMBER = /(?:^|[:,[\s])-?[\d.]+[eE]-\d{3}/;

const mayHaveTinyNumber = (text: string): boolean => /[eE]-\d{3}/.test(text) && TINY_NUMBER.test(text);

/** What `JSON.parse` gives, or undefined where it fails or may have lost something. */
export function parseNatively(text: string): Value | undefined {
  if (mayBeTooDeep(text) || LONG_NUMBER.test(text) || mayHaveTinyNumber(text)) return undefined;
  let value: Value;
  try {
    value = JSON.parse(text) as Value;
  } catch {
    return undefined;
  }
  // A repeated key leaves fewer fields than the text has keys.
  return countFields(value, 1) === countKeysAtMost(text) ? value : undefined;
}

const [WINDOW, STRIDE] = [1 << 14, 1 << 19];

/** `JSON.parse` takes 70 bytes for each open bracket before it can be stopped, so a long text is sampled first. */
function mayBeTooDeep(text: string): boolean {
  for (let at = 0; at + STRIDE < text.length; at += STRIDE) {
    let depth = 0;
    for (let i = at; i < at + WINDOW; i++) {
      // Square and curly brackets differ in this bit alone.
      const code = text.charCodeAt(i) | 32;
      depth += code === 123 ? 1 : code === 125 ? -1 : 0;
    }
    if (depth > MAX_DEPTH) return true;
  }
  return false;
}

/** NaN if the value is too deep, or has a number or a field order that `JSON.parse` does not keep. */
function countFields(value: Value, depth: number): number {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER ? NaN : 0;
  if (typeof value !== 'object' || value === null) return 0;
  if (depth > MAX_DEPTH) return NaN;
  let count = 0;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) count += countFields(value[i], depth + 1);
    return count;
  }
  for (const name in value) {
    if (count === 0 && isIndexLike(name)) return NaN;
    const field = value[name];
    count += typeof field === 'string' ? 1 : 1 + countFields(field, depth + 1);
  }
  return count;
}

function countKeysAtMost(text: string): number {
  let count = 0;
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    let before = colon - 1;
    while (text.charCodeAt(before) <= 32) before--;
    if (text.charCodeAt(before) === 34) count++;
  }
  return count;
}
