import { EspalierError } from '../../data/problem.ts';
import type { Scalar, Value, ValueRecord } from '../../data/value.ts';
import { compileFormula } from '../../formula/compile.ts';
import { textOf } from '../../formula/runtime/arguments.ts';
import type { Evaluate } from '../../formula/runtime/compiled-formula.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { fieldExpression, type BinaryOperator, type Expression } from '../../formula/syntax/expression.ts';

/** A candidate formula. Its value on a row is worked out when first asked for, and is undefined where it fails. */
export class Term {
  private readonly values: (Value | undefined)[] = [];

  /** `cost` is how unlikely a person is to mean it. */
  constructor(
    readonly expression: Expression,
    readonly cost: number,
    private readonly compute: (row: number) => Value | undefined,
  ) {}

  at(row: number): Value | undefined {
    if (!(row in this.values)) this.values[row] = this.compute(row);
    return this.values[row];
  }

  /** What it adds to a text. */
  textAt(row: number): string | undefined {
    const value = this.at(row);
    return typeof value === 'string' || value === undefined ? value : textOf(value);
  }
}

type Part = Term | Scalar;

const NAMES = ['a', 'b', 'c', 'd'];
const NO_SCOPE: Scope = { warn: () => {} };
const evaluators = new Map<string, Evaluate>();

export const literalOf = (value: Scalar): Expression => ({ kind: 'literal', value });
export const callOf = (name: string, ...args: Expression[]): Expression => ({ kind: 'call', name, args });
export const binaryOf = (operator: BinaryOperator, left: Expression, right: Expression): Expression => ({
  kind: 'binary',
  operator,
  left,
  right,
});

/** The engine's own code gives the values, so a term means just what its formula does. */
function derived(key: string, cost: number, parts: readonly Part[], make: (parts: Expression[]) => Expression): Term {
  const id = `${key} ${parts.length}`;
  const evaluate =
    evaluators.get(id) ?? compileFormula(make(parts.map((_, at) => fieldExpression([NAMES[at]]))), 'item', []).evaluate;
  evaluators.set(id, evaluate);
  const below = parts.reduce((most: number, part) => (part instanceof Term ? Math.max(most, part.cost) : most), 0);
  return new Term(
    make(parts.map((part) => (part instanceof Term ? part.expression : literalOf(part)))),
    below + cost,
    (row) => {
      const [a, b, c, d] = parts.map((part) => (part instanceof Term ? part.at(row) : part));
      if (a === undefined || (b === undefined && parts.length > 1) || (c === undefined && parts.length > 2))
        return undefined;
      try {
        return evaluate({ a, b, c, d } as ValueRecord, NO_SCOPE);
      } catch (error) {
        if (error instanceof EspalierError) return undefined;
        throw error;
      }
    },
  );
}

export const fn = (name: string, cost: number, ...args: Part[]): Term =>
  derived(name, cost, args, (parts) => callOf(name, ...parts));

export const op = (operator: BinaryOperator, cost: number, a: Part, b: Part): Term =>
  derived(operator, cost, [a, b], ([left, right]) => binaryOf(operator, left, right));

export const itemAt = (list: Term, cost: number, index: number): Term =>
  derived('index', cost, [list, index], ([of, at]) => ({ kind: 'index', of, index: at }));

const regexes = new Map<string, RegExp>();

/** The search's own patterns mean the same to JavaScript, which is many times as quick as RE2. The answer is checked. */
function withPattern(
  name: string,
  text: Term,
  cost: number,
  args: string[],
  apply: (text: string, regex: RegExp) => Value,
): Term {
  const regex = regexes.get(args[0]) ?? new RegExp(args[0], 'gu');
  regexes.set(args[0], regex);
  return new Term(callOf(name, text.expression, ...args.map(literalOf)), text.cost + cost, (row) => {
    const value = text.at(row);
    regex.lastIndex = 0;
    return value === null || value === undefined ? value : apply(String(value), regex);
  });
}

export const extracted = (text: Term, cost: number, pattern: string): Term =>
  withPattern('extract', text, cost, [pattern], (value, regex) => {
    const match = regex.exec(value);
    return match && (match.length > 1 ? (match[1] ?? null) : match[0]);
  });

export const replaced = (text: Term, cost: number, pattern: string, replacement: string): Term =>
  withPattern('replacePattern', text, cost, [pattern, replacement], (value, regex) =>
    value.replace(regex, replacement),
  );

export const matching = (text: Term, cost: number, pattern: string): Term =>
  withPattern('matches', text, cost, [pattern], (value, regex) => regex.test(value));
