import { specError } from '../data/problem.ts';
import { fieldEntries, recordOf } from '../data/record.ts';
import { isRecord, type Value } from '../data/value.ts';
import { runStepsNow } from '../spec/run.ts';
import type { StepOf } from '../spec/steps.ts';
import type { AnyStep } from '../steps/definition/bound.ts';
import { rowSteps } from '../steps/rows/steps.ts';
import { datasetOf, outcomeOf, type Outcome } from './datasets.ts';
import { toValue } from './to-value.ts';

/** A formula, or a function that stands for one. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the caller knows the shape of the items
export type Formula = string | ((item: any) => unknown);

/** For each field: a chain, a formula, a function, or a constant that is not text. */
export type Fields = Record<string, Chain | Formula | Value>;

/** Value steps in a row. Each method gives a longer chain, and leaves this one as it is. */
export interface Chain extends ChainMethods, Omit<KeyedMethods, keyof ChainMethods> {
  /** Runs the steps. `others` has the lists that `lookup` names. */
  <Result = Value>(data: unknown, others?: Record<string, unknown>): Result;
}

/** A step that has no shorter form is a method that takes its keys. */
type KeyedMethods = { [O in keyof typeof rowSteps]: (keys: Omit<StepOf<O>, 'op'>) => Chain };

interface ChainMethods {
  /** Runs the steps, and gives the warnings and notes too. */
  run<Result = Value>(data: unknown, others?: Record<string, unknown>): Outcome<Result>;
  /** The steps as a spec has them. Throws if a function stands for a formula. */
  toSteps(): AnyStep[];

  map(each: Formula | Chain): Chain;
  filter(test: Formula): Chain;
  /** By default by the items themselves. A later key breaks ties. */
  sort(...by: (Formula | { expr: Formula; desc?: boolean })[]): Chain;
  distinct(key?: Formula): Chain;
  groupby(key: Formula, each?: Formula | Chain, options?: { as?: 'list' | 'object' }): Chain;
  groupkey(level?: number): Chain;
  dict(fields: Fields): Chain;
  compute(fields: Fields): Chain;
  /** The formula or function on the whole input. */
  apply(formula: Formula): Chain;
  /** The name that rel2tree has for `apply`. */
  t(formula: Formula): Chain;
  limit(count: number): Chain;
  unnest(field: string, options?: { keepEmpty?: boolean }): Chain;
  lookup(options: { from: string; key: Formula; on: Formula; as: string; many?: boolean }): Chain;
  hierarchy(options: { id: Formula; parent: Formula; children: string }): Chain;
  /** A constant for a field of `dict` or `compute`, where text would be taken for a formula. */
  value(constant: Value): Chain;
}

const stepsOfChain = new WeakMap<object, AnyStep[]>();
const constants = new WeakMap<object, Value>();

function stepsOf(each: Formula | Chain): AnyStep[] {
  return stepsOfChain.get(each as object) ?? [{ op: 'apply', expr: each }];
}

function fieldList(fields: Fields): object[] {
  return fieldEntries(fields).map(([name, field]) => {
    if (constants.has(field as object)) return { name, value: constants.get(field as object) };
    if (stepsOfChain.has(field as object)) return { name, steps: stepsOf(field as Chain) };
    return typeof field === 'string' || typeof field === 'function'
      ? { name, expr: field }
      : { name, value: toValue(field) };
  });
}

function hasFunction(part: unknown): boolean {
  return (
    typeof part === 'function' || (typeof part === 'object' && part !== null && Object.values(part).some(hasFunction))
  );
}

function chainOf(steps: AnyStep[]): Chain {
  const then = (op: string, keys: object): Chain => {
    const given = Object.entries(keys).filter(([, value]) => value !== undefined);
    return chainOf([...steps, { op, ...Object.fromEntries(given) }]);
  };
  const run = <Result>(data: unknown, lists: Record<string, unknown> = {}): Outcome<Result> => {
    // As the callback of Array.map, a chain is given an index here.
    const others = recordOf(
      fieldEntries(isRecord(lists) ? lists : {}).map(([name, list]) => [name, datasetOf(list, 'value', name)]),
    );
    const { dataset, warnings } = runStepsNow(steps, datasetOf(data, 'value'), { others });
    return outcomeOf(dataset.data as Result, warnings);
  };
  const keyed = Object.fromEntries(Object.keys(rowSteps).map((op) => [op, (keys: object) => then(op, keys)]));
  const methods: Pick<Chain, keyof Chain> = {
    ...(keyed as Record<keyof KeyedMethods, (keys: object) => Chain>),
    run,
    toSteps() {
      if (hasFunction(steps)) throw specError('A spec holds only formulas, and this chain has a function.');
      return toValue(steps) as AnyStep[];
    },
    map: (each) => then('map', stepsOfChain.has(each as object) ? { steps: stepsOf(each) } : { expr: each }),
    filter: (expr) => then('filter', { expr }),
    sort: (...by) =>
      then('sort', by.length ? { by: by.map((key) => (typeof key === 'object' ? key : { expr: key })) } : {}),
    distinct: (key) => then('distinct', { key }),
    groupby: (key, each, options) => then('groupby', { key, each: each && stepsOf(each), ...options }),
    groupkey: (level) => then('groupkey', { level }),
    dict: (fields) => then('dict', { fields: fieldList(fields) }),
    compute: (fields) => then('compute', { fields: fieldList(fields) }),
    apply: (expr) => then('apply', { expr }),
    t: (expr) => then('apply', { expr }),
    limit: (count) => then('limit', { count }),
    unnest: (field, options) => then('unnest', { field, ...options }),
    value(constant) {
      const chain = then('dict', { fields: [{ name: 'it', value: constant }] }).apply('it');
      constants.set(chain, constant);
      return chain;
    },
  };
  const chain: Chain = Object.assign(
    <Result>(data: unknown, others?: Record<string, unknown>) => run<Result>(data, others).result,
    methods,
  );
  stepsOfChain.set(chain, steps);
  return chain;
}

/**
 * The chain of no steps, from which others are built.
 *
 * ```js
 * f.groupby('name', f.dict({ name: f.groupkey(), sum: 'sum(sales)' }))(rows);
 * ```
 */
export const f: Chain = chainOf([]);
