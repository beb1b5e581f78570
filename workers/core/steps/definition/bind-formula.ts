import { materialize, type Rows } from '../../data/columns/selection.ts';
import { amended } from '../../data/problem.ts';
import type { Path, Value } from '../../data/value.ts';
import { compileFormula } from '../../formula/compile.ts';
import { parseFormula } from '../../formula/parse.ts';
import type { Reach } from '../../formula/runtime/compiled-formula.ts';
import { traceFormula } from '../../formula/trace.ts';
import type { BoundFormula } from './action.ts';

/** The library lets a function stand for a formula. */
export type FormulaSource = string | ((item: Value) => Value | undefined);

/** A formula at its place in a spec. Throws if it cannot be parsed. */
export function bindFormula(source: FormulaSource, reach: Reach, spec: Path): BoundFormula {
  if (typeof source === 'function') {
    const evaluate = (item: Rows): Value => source(materialize(item)) ?? null;
    return { evaluate, run: evaluate, probes: [], trace: () => [[]] };
  }
  try {
    const expression = parseFormula(source);
    const formula = compileFormula(expression, reach, spec);
    const trace: BoundFormula['trace'] = (input, scope, places, trail) => {
      trail.noteFormula(source, spec);
      return places.flatMap((place) => traceFormula(expression, place, { item: materialize(input), scope, trail }));
    };
    return Object.assign(formula, { run: formula.evaluate, trace });
  } catch (error) {
    throw amended(error, (problem) => ({ ...problem, spec }));
  }
}
