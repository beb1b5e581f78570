import type { Problem } from '../data/problem.ts';
import type { Value } from '../data/value.ts';
import { finish, type Work } from '../data/work.ts';
import { SPEC_VERSION, type Spec } from '../spec/spec.ts';
import type { TableMap } from '../steps/tables/mapping/schema.ts';
import { doubtNote, explainRefusal, type Doubt } from './doubts.ts';
import { propose } from './propose.ts';
import { splitMapping } from './split/split.ts';
import { survey } from './survey.ts';

export interface Suggestion {
  mapping: TableMap;
  /** The input is one document rather than a list, which `assemble` needs to know. */
  single: boolean;
  doubts: Doubt[];
}

/**
 * A lossless mapping for the input. `name`, such as the stem of its file, names the table of the documents. `split`
 * divides flat rows into related tables.
 */
export function* suggestMapping(input: Value, name = 'data', split = false): Work<Suggestion> {
  const structure = yield* survey(input, name);
  const whole = propose(structure);
  const { mapping, doubts } = split ? yield* splitMapping(input, whole) : { mapping: whole, doubts: [] };
  // In a sheet of order lines the order's id repeats, and rightly so.
  const isSplitOff = (key: string): boolean => mapping.extMaps?.some(({ idAttr }) => idAttr === key) ?? false;
  const refused = structure.refusedIds.filter(({ holder, key }) => holder !== undefined || !isSplitOff(key));
  return {
    mapping,
    single: !Array.isArray(input) && mapping.keyColumn === undefined,
    doubts: [...doubts, ...refused.flatMap((each) => explainRefusal(each, input))],
  };
}

/** A spec with the input `data`, the flow `tables` that maps it without loss, and the flow `restored` that undoes that. */
export function* suggestTables(input: Value, name = 'data', split = false): Work<{ spec: Spec; notes: Problem[] }> {
  const { mapping, single, doubts } = yield* suggestMapping(input, name, split);
  const spec: Spec = {
    espalier: SPEC_VERSION,
    name: `${name} as tables`,
    inputs: { data: {} },
    flows: [
      { name: 'tables', from: 'data', steps: [{ op: 'tablemap', mapping }] },
      { name: 'restored', from: 'tables', steps: [{ op: 'assemble', mapping, ...(single && { single }) }] },
    ],
  };
  return { spec, notes: doubts.map(doubtNote) };
}

export function suggestTablesSpec(input: Value, name?: string, split?: boolean): Spec {
  return finish(suggestTables(input, name, split)).spec;
}
