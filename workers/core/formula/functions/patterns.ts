import type { RE2JS } from 're2js';
import { dataError, specError } from '../../data/problem.ts';
import { BOOLEAN, TEXT } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import { asText } from '../runtime/arguments.ts';
import type { FunctionDefinition } from './definition.ts';
import { checkFixed, remembering } from './fixed.ts';
import { scalarFunction } from './scalar.ts';

let engine: typeof RE2JS | undefined;

/** For a caller that cannot wait for `loadPatterns`. */
export function providePatterns(given: typeof RE2JS): void {
  engine = given;
}

export async function loadPatterns(): Promise<void> {
  engine ??= (await import('re2js')).RE2JS;
}

const compiled = remembering((pattern): RE2JS => {
  if (!engine) throw specError('Patterns cannot be used here, as they have not been loaded.');
  try {
    return engine.compile(pattern);
  } catch (error) {
    const cause = (error as Error).message.replace(/^error parsing regexp: /, '');
    const hint = /\(\?<?[=!]|\\[1-9]/.test(pattern)
      ? 'Patterns cannot look ahead or behind, or refer back to a group.'
      : 'To find a sign such as ( or * itself, put \\ before it.';
    throw dataError(`The pattern "${pattern}" cannot be read: ${cause}. ${hint}`);
  }
});

export const groupCountOf = (pattern: string): number => compiled(pattern).groupCount();

function extract(text: Value, pattern: Value): Value {
  const matcher = compiled(asText(pattern, 'extract')).matcher(asText(text, 'extract'));
  return matcher.find() ? matcher.group(Math.min(1, matcher.groupCount())) : null;
}

/** Texts, and the numbers of the groups that stand between them. `$$` is a dollar sign, and so is one before no group. */
export function replacementParts(replacement: string, groupCount: number): (string | number)[] {
  return replacement.split(/(\$[$\d])/).map((part, index) => {
    if (index % 2 === 0) return part;
    return part === '$$' ? '$' : Number(part[1]) <= groupCount ? Number(part[1]) : part;
  });
}

function replacePattern(...args: Value[]): Value {
  const [text, pattern, replacement] = args.map((arg) => asText(arg, 'replacePattern'));
  const matcher = compiled(pattern).matcher(text);
  const parts = replacementParts(replacement, matcher.groupCount());
  let [result, copied] = ['', 0];
  for (let from = 0, lastEnd = -1; from <= text.length && matcher.find(from);) {
    const [start, end] = [matcher.start(), matcher.end()];
    // As in RE2, an empty match right after another match does not count.
    if (end !== lastEnd) {
      result += text.slice(copied, start);
      for (const part of parts) result += typeof part === 'string' ? part : (matcher.group(part) ?? '');
      copied = lastEnd = end;
    }
    from = end > start ? end : end + ((text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1);
  }
  return result + text.slice(copied);
}

const withPattern = {
  prepare: loadPatterns,
  check: ([, pattern]) => engine && checkFixed(pattern, (value) => compiled(String(value))),
} satisfies Partial<FunctionDefinition>;

export const patternFunctions = {
  matches: scalarFunction({
    args: ['text', 'pattern'],
    help: 'Whether the pattern occurs in the text.',
    example: 'matches(code, "^[A-Z]{2}[0-9]+$")',
    returns: BOOLEAN,
    apply: (text, pattern) => compiled(asText(pattern, 'matches')).test(asText(text, 'matches')),
    ...withPattern,
  }),
  extract: scalarFunction({
    args: ['text', 'pattern'],
    help: 'The first match of the pattern, or its first group.',
    example: 'extract(memo, "order ([0-9]+)")',
    returns: TEXT,
    apply: extract,
    ...withPattern,
  }),
  replacePattern: scalarFunction({
    args: ['text', 'pattern', 'new'],
    help: 'Replaces every match. $1 stands for the first group.',
    example: 'replacePattern(phone, "[^0-9]", "")',
    returns: TEXT,
    apply: replacePattern,
    ...withPattern,
  }),
};
