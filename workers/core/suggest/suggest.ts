import type { Value } from '../data/value.ts';
import { finish, type Work } from '../data/work.ts';
import { SPEC_VERSION, type Spec } from '../spec/spec.ts';
import type { TableMap } from '../steps/tables/mapping/schema.ts';
import { propose } from './propose.ts';
import { survey } from './survey.ts';

export interface Suggestion {
  mapping: TableMap;
  /** The input is one document rather than a list, which `assemble` needs to know. */
  single: boolean;
}

/** A lossless mapping for the input. `name`, such as the stem of its file, names the table of the documents. */
export function* suggestMapping(input: Value, name = 'data'): Work<Suggestion> {
  const mapping = propose(yield* survey(input, name));
  return { mapping, single: !Array.isArray(input) && mapping.keyColumn === undefined };
}

/** A spec with the input `data`, the flow `tables` that maps it without loss, and the flow `restored` that undoes that. */
export function suggestTablesSpec(input: Value, name = 'data'): Spec {
  const { mapping, single } = finish(suggestMapping(input, name));
  return {
    espalier: SPEC_VERSION,
    name: `${name} as tables`,
    inputs: { data: {} },
    flows: [
      { name: 'tables', from: 'data', steps: [{ op: 'tablemap', mapping }] },
      { name: 'restored', from: 'tables', steps: [{ op: 'assemble', mapping, ...(single && { single }) }] },
    ],
  };
}
