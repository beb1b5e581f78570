import type { Fix, Problem } from '../../data/problem.ts';
import type { ColumnType, ReadingOptions } from '../../spec/reading-options.ts';

type PlainOptions = Omit<ReadingOptions, 'columns' | 'rename' | 'lists'>;

/** Sets reading options. One that is undefined is removed. */
export function optionFix(label: string, options: PlainOptions): Fix {
  const edits = Object.entries(options).map(([key, value]) => ({ path: [key], ...(value !== undefined && { value }) }));
  return { label, edits };
}

export function typeFix(label: string, column: string, type: ColumnType): Fix {
  return { label, edits: [{ path: ['columns', column], value: type }] };
}

export function withFixes(problem: Problem, ...fixes: Fix[]): Problem {
  return fixes.length ? { ...problem, fixes } : problem;
}
