import { parseFormula } from '../../core/formula/parse.ts';
import { expandPivot, type Pivot } from '../../core/steps/rows/pivot-steps.ts';
import { stringifyJson } from '../../core/data/stringify-json.ts';
import type { Value } from '../../core/data/value.ts';
import { parseSpec } from '../../core/spec/check.ts';
import { specJsonSchema } from '../../core/spec/json-schema.ts';

export const specs = {
  /** The spec as JSON text, which keeps the order of its names. Throws if it has errors. */
  parse: (text: string): string => stringifyJson(parseSpec(text)),
  /** The steps that a pivot stands for, both as JSON text. Throws if a formula cannot be read. */
  expandPivot: (step: string): string =>
    stringifyJson(expandPivot(JSON.parse(step) as Pivot, (formula) => parseFormula(formula)) as Value[]),
  jsonSchema: specJsonSchema,
};
