import { materialize } from '../../data/columns/selection.ts';
import { amended } from '../../data/problem.ts';
import { ANY } from '../../data/types/types.ts';
import type { Path, Value } from '../../data/value.ts';
import { bindCalls, checkCalls, runConstants } from '../../formula/bind-calls.ts';
import { compileFormula } from '../../formula/compile.ts';
import { expressionType } from '../../formula/expression-type.ts';
import { fieldsRead } from '../../formula/fields-read.ts';
import { NO_COPIES } from '../../formula/notes/copies.ts';
import { FormulaChecks } from '../../formula/notes/formula-checks.ts';
import { parseFormula } from '../../formula/parse.ts';
import type { Evaluate, Reach } from '../../formula/runtime/compiled-formula.ts';
import { pathsOf } from '../../formula/runtime/places.ts';
import type { Expression } from '../../formula/syntax/expression.ts';
import { traceFormula } from '../../formula/trace.ts';
import type { Analysis, BoundFormula } from './bound.ts';

/** The library lets a function stand for a formula. */
export type FormulaSource = string | Expression | ((item: Value) => Value | undefined);

/** A formula at its place in a spec. Throws if it cannot be parsed. Lineage shows only a formula that `isWritten` there. */
export function bindFormula(
  source: FormulaSource,
  reach: Reach,
  place: Path,
  isWritten = true,
  constants = runConstants(),
  copies = NO_COPIES,
): BoundFormula {
  if (typeof source === 'function') return opaqueFormula((item) => source(materialize(item)) ?? null, place);
  try {
    const expression = bindCalls(typeof source === 'string' ? parseFormula(source) : source, constants);
    checkCalls(expression);
    const formula = compileFormula(expression, reach, place);
    const trace: BoundFormula['trace'] = (input, scope, places, trail) => {
      if (isWritten && typeof source === 'string') trail.noteFormula(source, place);
      return pathsOf(places).flatMap((within) => traceFormula(expression, within, { item: input, scope, trail }));
    };
    const checks = isWritten ? FormulaChecks.of({ expression, place, isWritten }, copies) : undefined;
    const run: Evaluate = checks
      ? (input, scope) => (checks.seeWhole(input, scope), formula.evaluate(input, scope))
      : formula.evaluate;
    return Object.assign(formula, { run, trace, checks, isWritten }, analysisOf(expression, place));
  } catch (error) {
    throw amended(error, (problem) => ({ ...problem, spec: place }));
  }
}

/** Code that stands for a formula. It is taken to read the whole item. */
export function opaqueFormula(evaluate: Evaluate, place: Path): BoundFormula {
  const analysis = { ...analysisOf({ kind: 'item' }, place), resultType: () => ANY };
  return { ...analysis, evaluate, run: evaluate, probes: [], isWritten: false, usesGroups: false, trace: () => [[]] };
}

function analysisOf(
  expression: Expression,
  place: Path,
): Pick<BoundFormula, keyof Analysis | 'kind' | 'place' | 'expression'> {
  return {
    kind: 'formula',
    place,
    expression,
    reads: ({ grouped }) => fieldsRead(expression, grouped),
    resultType: (input, { groups }) => expressionType(expression, input, groups),
  };
}
