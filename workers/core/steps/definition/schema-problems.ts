import type { z } from 'zod';
import { describeValue } from '../../data/describe.ts';
import type { Problem } from '../../data/problem.ts';
import { spellingHint } from '../../data/spelling.ts';
import type { Path, Value } from '../../data/value.ts';

type Issue = z.core.$ZodIssue;

const TYPE_WORDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a record in { }',
  record: 'a record in { }',
};

/** Where a part of a spec does not fit its schema. With `allowsFunctions`, a function may stand for any value. */
export function schemaProblems(schema: z.ZodType, part: unknown, place: Path, allowsFunctions = false): Problem[] {
  const { error } = schema.safeParse(part, { reportInput: true, error: knownKeys });
  const explain = (issue: Issue, above: Path): Problem[] => {
    const spec = [...above, ...(issue.path as Path)];
    if (allowsFunctions && typeof issue.input === 'function') return [];
    if (issue.code === 'unrecognized_keys') {
      const known = JSON.parse(issue.message) as string[];
      return issue.keys.map((key) =>
        problem(`There is no key "${key}" here.${spellingHint(key, known)}`, [...spec, key]),
      );
    }
    if (issue.code === 'invalid_union') {
      const meant = issue.errors.filter((issues) => !issues.some(isWrongSort));
      const [closest] = meant.map((issues) => issues.flatMap((inner) => explain(inner, spec))).sort(byFit);
      if (closest) return closest;
    }
    return [problem(sentenceFor(issue, spec), spec)];
  };
  return error?.issues.flatMap((issue) => explain(issue, place)) ?? [];
}

const problem = (message: string, spec: Path): Problem => ({ severity: 'error', message, spec });

/** A finished issue no longer has its schema, so the keys that would be right travel as its message. */
function knownKeys(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'unrecognized_keys') return undefined;
  return JSON.stringify(Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {}));
}

function isWrongSort(issue: Issue): boolean {
  if (issue.path.length) return false;
  if (issue.code === 'invalid_union') return issue.errors.every((issues) => issues.some(isWrongSort));
  return issue.code === 'invalid_type' || issue.code === 'invalid_value';
}

/** Of the forms that a part may have, the one meant is the one that it goes furthest into with the fewest faults. */
function byFit(a: Problem[], b: Problem[]): number {
  const depth = (problems: Problem[]): number => Math.min(1e6, ...problems.map(({ spec = [] }) => spec.length));
  return depth(b) - depth(a) || a.length - b.length;
}

function expected(issue: Issue): string[] {
  if (issue.code === 'invalid_union') return issue.errors.flat().flatMap(expected);
  if (issue.code === 'invalid_value') return issue.values.map((value) => JSON.stringify(value));
  return issue.code === 'invalid_type' ? [TYPE_WORDS[issue.expected] ?? issue.expected] : [];
}

function sentenceFor(issue: Issue, spec: Path): string {
  const last = spec.at(-1);
  const subject = typeof last === 'string' ? `"${last}"` : 'This';
  if (issue.code === 'too_small' && issue.origin !== 'number' && issue.minimum === 1)
    return `${subject} cannot be empty.`;
  if (issue.code === 'too_small' || issue.code === 'too_big') {
    const [bound, words] =
      issue.code === 'too_small'
        ? [issue.minimum, ['more than', 'at least']]
        : [issue.maximum, ['less than', 'at most']];
    const limit = `${words[issue.inclusive === false ? 0 : 1]} ${bound}`;
    const isSize = issue.origin === 'array' || issue.origin === 'string';
    return isSize ? `The length of ${subject} must be ${limit}.` : `${subject} must be ${limit}, not ${issue.input}.`;
  }
  const choices = [...new Set(expected(issue))];
  if (!choices.length) return issue.message.replace(/(?<![.?])$/, '.');
  const wanted = choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices[0];
  if (issue.input === undefined) return `${subject} is missing. It must be ${wanted}.`;
  if (typeof issue.input === 'function') return `${subject} must be ${wanted}: a spec cannot hold a function.`;
  if (typeof issue.input === 'bigint' && /number/.test(wanted)) return `${subject} is too large: ${issue.input}.`;
  if (
    issue.code === 'invalid_value' &&
    typeof issue.input === 'string' &&
    issue.values.every((value) => typeof value === 'string')
  ) {
    return `${subject} cannot be "${issue.input}".${spellingHint(issue.input, issue.values.map(String))}`;
  }
  return `${subject} must be ${wanted}, not ${describeValue(issue.input as Value)}.`;
}
