import type { Path, Value } from '../data/value.ts';
import { compileFormula, type Reach } from '../formula/compile.ts';
import { parseFormula } from '../formula/parse.ts';
import { traceFormula } from '../formula/trace.ts';
import { amended } from '../problem.ts';
import { settled, type Flowing } from '../values/selection.ts';
import type { BoundFormula } from '../values/value-step.ts';

/** The library lets a function stand for a formula. */
export type FormulaSource = string | ((item: Value) => Value | undefined);

/** A formula at its place in a spec. Throws if it cannot be parsed. */
export function bindFormula(source: FormulaSource, reach: Reach, spec: Path): BoundFormula {
  if (typeof source === 'function') {
    const evaluate = (item: Flowing): Value => source(settled(item)) ?? null;
    return { evaluate, run: evaluate, probes: [], trace: () => [[]] };
  }
  try {
    const expression = parseFormula(source);
    const formula = compileFormula(expression, reach, spec);
    const trace: BoundFormula['trace'] = (input, scope, places, trail) => {
      trail.noteFormula(source, spec);
      return places.flatMap((place) => traceFormula(expression, place, { item: settled(input), scope, trail }));
    };
    return Object.assign(formula, { run: formula.evaluate, trace });
  } catch (error) {
    throw amended(error, (problem) => ({ ...problem, spec }));
  }
}
