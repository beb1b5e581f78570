import type { TreeNode } from '../data/forest.ts';
import type { Tables } from '../data/tables.ts';
import type { Value, ValueRecord } from '../data/value.ts';
import type { Watch } from '../data/work.ts';
import { runSteps, type Inputs } from '../spec/run.ts';
import { stepTable, type Op, type StepOf } from '../spec/steps.ts';
import { treeToDb as mapToTables, type TreeMap, type TreeToDbOptions } from '../steps/tables/tree-to-db.ts';
import { datasetOf, jsonForm, outcomeOf, type Outcome } from './datasets.ts';
import type { Formula } from './f.ts';
import { toValue } from './to-value.ts';

type Trees = readonly TreeNode[];
type FormulaKey = 'expr' | 'keep' | 'where' | 'to';

/** The keys of a step. A function may stand for a formula. */
export type StepOptions<O extends Op> = Watch & {
  [Key in keyof StepOf<O> as Exclude<Key, 'op'>]: Key extends FormulaKey ? Formula : StepOf<O>[Key];
};

/** The options may be left out if the step has none that it needs. */
type StepFunction<O extends Op, Input, Result> = (
  input: Input,
  ...options: object extends StepOptions<O> ? [options?: StepOptions<O>] : [options: StepOptions<O>]
) => Promise<Outcome<Result>>;

async function runStep<Result>(
  op: Op,
  input: unknown,
  { signal, onProgress, ...keys }: Watch = {},
  others?: Inputs,
): Promise<Outcome<Result>> {
  const { dataset, warnings } = await runSteps([{ ...keys, op }], datasetOf(input, stepTable[op].takes), {
    signal,
    onProgress,
    others,
  });
  return outcomeOf(jsonForm(dataset) as Result, warnings);
}

const stepFunction =
  <Result>(op: Op) =>
  (input: unknown, options?: Watch): Promise<Outcome<Result>> =>
    runStep(op, input, options);

/**
 * Maps a document, or a list of them, to linked tables, as the `tablemap` step does. `map` may also be a function that
 * gives the map for each item.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the caller knows the shape of the items
export async function treeToDb<Item = any>(
  data: unknown,
  mapping: TreeMap<Item>,
  options?: TreeToDbOptions,
): Promise<Outcome<Tables>> {
  const { result, warnings } = await mapToTables(toValue(data), mapping, options);
  return outcomeOf(jsonForm({ kind: 'tables', data: result }) as Tables, warnings);
}

export const assemble: StepFunction<'assemble', Tables, Value> = stepFunction('assemble');
export const table: StepFunction<'table', Tables, ValueRecord[]> = stepFunction('table');

export const readDatabase: StepFunction<'readDatabase', Tables, Trees> = stepFunction('readDatabase');
export const readDocuments: StepFunction<'readDocuments', unknown, Trees> = stepFunction('readDocuments');

export const annotateParentTag: StepFunction<'annotateParentTag', Trees, Trees> = stepFunction('annotateParentTag');
export const insertIntermediate: StepFunction<'insertIntermediate', Trees, Trees> = stepFunction('insertIntermediate');
export const filterNonterminals: StepFunction<'filterNonterminals', Trees, Trees> = stepFunction('filterNonterminals');
export const reattachTerminals: StepFunction<'reattachTerminals', Trees, Trees> = stepFunction('reattachTerminals');
export const projectivize: StepFunction<'projectivize', Trees, Trees> = stepFunction('projectivize');
export const relabel: StepFunction<'relabel', Trees, Trees> = stepFunction('relabel');
export const rename: StepFunction<'rename', Trees, Trees> = stepFunction('rename');
export const createGroup: StepFunction<'createGroup', Trees, Trees> = stepFunction('createGroup');
export const terminals: StepFunction<'terminals', Trees, ValueRecord[]> = stepFunction('terminals');

export const findGroups: StepFunction<'findGroups', Trees, Trees> = stepFunction('findGroups');
export const applyOperations: StepFunction<'applyOperations', Trees, Trees> = stepFunction('applyOperations');
export const schema: StepFunction<'schema', Trees, ValueRecord> = stepFunction('schema');
export const validTrees: StepFunction<'validTrees', Trees, Trees> = stepFunction('validTrees');
export const datasets: StepFunction<'datasets', Trees, Tables> = stepFunction('datasets');

/** Scores trees against those that they were rewritten from. */
export async function metrics(
  trees: Trees,
  { against, ...watch }: Watch & { against: Trees },
): Promise<Outcome<ValueRecord>> {
  const options = { ...watch, against: 'original' };
  return runStep('metrics', trees, options, { original: datasetOf(against, 'forest') });
}

/** Discovers a schema, and gives the rewritten trees with their scores. */
export async function rewrite(
  trees: Trees,
  options: StepOptions<'rewrite'> = {},
): Promise<Outcome<Trees> & { metrics: ValueRecord }> {
  const against = jsonForm(datasetOf(trees, 'forest')) as Trees;
  const outcome = await runStep<Trees>('rewrite', against, options);
  const { signal, onProgress } = options;
  return { ...outcome, metrics: (await metrics(outcome.result, { against, signal, onProgress })).result };
}
