import { amended } from '../../data/problem.ts';
import type { Scalar } from '../../data/value.ts';
import { constantOf, type Expression } from '../syntax/expression.ts';

/** Tries an argument that is known before the run, so that its fault is the spec's and is shown at its place. */
export function checkFixed(argument: Expression | undefined, use: (value: NonNullable<Scalar>) => unknown): void {
  const value = argument && constantOf(argument);
  try {
    if (value !== undefined && value !== null) use(value);
  } catch (error) {
    throw amended(error, (problem) => ({ ...problem, range: argument?.range }));
  }
}

const KEPT = 100;

/** For patterns, which are compiled once and then used on every row. */
export function remembering<Compiled>(compile: (pattern: string) => Compiled): (pattern: string) => Compiled {
  const known = new Map<string, Compiled>();
  return (pattern) => {
    let compiled = known.get(pattern);
    if (compiled !== undefined) return compiled;
    if (known.size >= KEPT) known.clear();
    known.set(pattern, (compiled = compile(pattern)));
    return compiled;
  };
}
