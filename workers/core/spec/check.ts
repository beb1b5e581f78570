import { parseJson } from '../data/parse-json.ts';
import { EspalierError, problemsOf, type Problem } from '../data/problem.ts';
import { planSpec, validPlan, type InputKinds } from './plan.ts';
import type { Spec } from './spec.ts';

/** All that is wrong with a spec. The kinds of the inputs, where known, let the first steps be checked too. */
export function checkSpec(written: unknown, inputKinds?: InputKinds): Problem[] {
  try {
    return planSpec(written, inputKinds).problems;
  } catch (error) {
    return problemsOf(error);
  }
}

export function assertSpec(written: unknown): Spec {
  return validPlan(written).spec;
}

/** The JSON of a spec, not yet checked. */
export function parseSpecText(text: string): unknown {
  try {
    return parseJson(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new EspalierError('spec', problemsOf(error));
  }
}

export function parseSpec(text: string): Spec {
  return assertSpec(parseSpecText(text));
}
