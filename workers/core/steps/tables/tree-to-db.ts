import { EspalierError, problemsOf, type Problem } from '../../data/problem.ts';
import type { Tables } from '../../data/tables.ts';
import type { Path, Value } from '../../data/value.ts';
import { Warnings } from '../../data/warnings.ts';
import { finishInSlices, type Watch } from '../../data/work.ts';
import { preparationsOf, type RunConstants } from '../../formula/bind-calls.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { bindFormula } from '../definition/bind-formula.ts';
import { schemaProblems } from '../definition/schema-problems.ts';
import { fillTables, startMapping, type MappingRun } from './fill-tables.ts';
import { loadHasher } from './ids/sha256.ts';
import type { MappingPlan } from './mapping/plan.ts';
import { planMapping } from './mapping/planner.ts';
import { tableMapSchema, type Fold, type TableMap, type TableRef } from './mapping/schema.ts';

// The `tablemap` step, for callers that have no spec around it.

/** A TableMap in which a function of the item may stand for `map`, or for a case's `when`. */
export interface TreeMap<Item = never> extends Omit<TableMap, 'map' | 'cases' | 'extMaps'> {
  map?: TreeItemMap | ((item: Item) => TreeItemMap);
  cases?: { when: string | ((item: Item) => unknown); map: TreeItemMap }[];
  extMaps?: TreeMap<Item>[];
}

export type TreeItemMap = string | string[] | { [attribute: string]: TreeTarget };
type TreeTarget =
  boolean | string | Fold | { map: Exclude<TreeItemMap, string> } | TreeMap | TableRef | (TreeMap | TableRef)[];

/** Checks and plans a mapping, and loads the hasher. `place` is the step's path in its spec, for errors. */
export async function prepareMapping(
  mapping: TableMap | TreeMap,
  place: Path = [],
  constants?: RunConstants,
): Promise<MappingPlan> {
  const problems = schemaProblems(tableMapSchema, mapping, [...place, 'mapping'], true);
  if (problems.length) throw new EspalierError('spec', problems);
  const loads = new Set([loadHasher]);
  const plan = planMapping(mapping as TableMap, {
    place,
    error: (message, ...key) => void problems.push({ severity: 'error', message, spec: [...place, ...key] }),
    formula(source, ...key) {
      try {
        const { expression, evaluate } = bindFormula(source, 'item', [...place, ...key], true, constants);
        for (const load of preparationsOf(expression)) loads.add(load);
        return evaluate;
      } catch (error) {
        throw new EspalierError('spec', [...problems, ...problemsOf(error)]);
      }
    },
  });
  if (problems.length) throw new EspalierError('spec', problems);
  await Promise.all([...loads].map((load) => load()));
  return plan;
}

/** Starts a `tablemap` step on input that comes in batches. */
export async function startTablemap(
  { mapping, collectConflicts }: { mapping: TableMap; collectConflicts?: boolean },
  warn: Scope['warn'],
  place: Path = [],
  constants?: RunConstants,
): Promise<MappingRun> {
  const plan = await prepareMapping(mapping, place, constants);
  const scope = { warn: (problem: Problem) => warn({ spec: place, ...problem }) };
  return startMapping(plan, scope, collectConflicts);
}

export interface TreeToDbOptions extends Watch {
  /** List conflicts in the result, and go on with the later value, rather than throw. */
  collectConflicts?: boolean;
}

/**
 * Maps a document, or a list of them, to linked tables, as the `tablemap` step does. `map` may also be a function that
 * gives the map for each item; the tables and columns that it names are declared as they come.
 */
export async function treeToDb<Item = never>(
  data: unknown,
  mapping: TreeMap<Item>,
  options: TreeToDbOptions = {},
): Promise<{ result: Tables; warnings: Problem[] }> {
  const warnings = new Warnings();
  const plan = await prepareMapping(mapping);
  const work = fillTables(plan, (data ?? null) as Value, warnings, options.collectConflicts);
  return { result: await finishInSlices(work, options), warnings: warnings.list };
}
