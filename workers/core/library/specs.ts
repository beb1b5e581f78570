import type { Dataset } from '../data/dataset.ts';
import { calendarDayOf } from '../data/dates.ts';
import { problemsOf, specError, withFixPaths, type Problem } from '../data/problem.ts';
import { fieldEntries, getField, setField } from '../data/record.ts';
import { isNumeric, isRecord, type Value } from '../data/value.ts';
import type { Watch } from '../data/work.ts';
import { startReading } from '../formats/reading.ts';
import { localDay } from '../formula/bind-calls.ts';
import { checkSpec, parseSpec, parseSpecText } from '../spec/check.ts';
import { inputKind } from '../spec/input-kind.ts';
import { flowKinds, requirementsOf, validPlan } from '../spec/plan.ts';
import type { ColumnType, ReadingOptions } from '../spec/reading-options.ts';
import { runSpec, type RunOptions } from '../spec/run.ts';
import type { Spec } from '../spec/spec.ts';
import { datasetOf, jsonForm, outcomeOf, type Data, type Outcome } from './datasets.ts';
import { isFileContent, isFileList, readContent } from './files.ts';
import { suggestSpec } from './suggest.ts';
import { toValue } from './to-value.ts';

const FITS: Record<ColumnType, (value: Value) => boolean> = {
  text: (value) => typeof value === 'string',
  number: isNumeric,
  boolean: (value) => typeof value === 'boolean',
  date: (value) => typeof value === 'string' && value.length === 10 && calendarDayOf(value) !== undefined,
};

/** Whether records have the declared columns in their types already, so that they need not be copied. */
function isAsDeclared(data: Value, { columns = {}, rename }: ReadingOptions): boolean {
  const items = Array.isArray(data) ? data : [data];
  const holds = ([name, type]: [string, ColumnType]): boolean =>
    items.every((item) => {
      if (!isRecord(item) || !Object.hasOwn(item, name)) return false;
      const value = getField(item, name);
      return value === null || FITS[type](value);
    });
  return !rename && fieldEntries(columns).every(holds);
}

async function inputOf(
  spec: Spec,
  name: string,
  data: unknown,
  watch: Watch,
): Promise<{ dataset: Dataset; warnings: Problem[] }> {
  const options = spec.inputs[name];
  if (isFileContent(data) || isFileList(data))
    return readContent(data, { ...options, ...watch, fileName: (data as Partial<File>).name ?? name });
  const dataset = datasetOf(data, flowKinds(spec).get(name) ?? inputKind(spec, name), name);
  if (dataset.kind !== 'value' || (isAsDeclared(dataset.data, options) && !options.fields))
    return { dataset, warnings: [] };
  const { withDeclaredFields } = await import('../formats/grid/records.ts');
  const { context, warnings, withFileName } = startReading({ fileName: name, options });
  try {
    return { dataset: { kind: 'value', data: withDeclaredFields(dataset.data, context) }, warnings };
  } catch (error) {
    throw withFileName(error);
  }
}

/**
 * Runs a flow of a spec, by default the last. The spec is an object or its JSON text. Each input is data, or the bytes
 * of a file or a list of files, which are read as the spec says. Rejects with an `EspalierError` that holds the problems.
 */
export async function run<Result = Data>(
  written: Spec | object | string,
  inputs: object,
  options: RunOptions = {},
): Promise<Outcome<Result>> {
  const { flow, params, today = localDay(), ...watch } = options;
  const plan = validPlan(typeof written === 'string' ? parseSpecText(written) : written, {}, { params, today });
  const { spec } = plan;
  const datasets: Record<string, Dataset> = {};
  const warnings: Problem[] = [];
  for (const name of requirementsOf(plan, flow).inputs) {
    const data: unknown = Object.hasOwn(inputs, name) ? Reflect.get(inputs, name) : undefined;
    if (data === undefined) {
      const hint = Array.isArray(inputs) ? ' Give the inputs by name.' : '';
      throw specError(`No data was given for the input "${name}".${hint}`, ['inputs', name]);
    }
    const input = await inputOf(spec, name, data, watch);
    setField(datasets, name, input.dataset);
    for (const problem of input.warnings) warnings.push(withFixPaths(problem, (path) => ['inputs', name, ...path]));
  }
  const outcome = await runSpec(spec, datasets, { ...options, today });
  return outcomeOf(jsonForm(outcome.dataset) as Result, [...warnings, ...outcome.warnings]);
}

/** All that is wrong with a spec, given as an object or as JSON text. A valid one has no problems. */
export function check(spec: unknown): Problem[] {
  try {
    return checkSpec(typeof spec === 'string' ? parseSpec(spec) : spec);
  } catch (error) {
    return problemsOf(error);
  }
}

export interface SuggestOptions extends Watch {
  /** The result that is wanted. Of a list, the first entries are enough. */
  example?: unknown;
  /** What the data is called, which names its first table. */
  name?: string;
  /** Divide flat rows into related tables. */
  split?: boolean;
  /** Find a formula for this column. Its cells that are not null are the examples. */
  column?: string;
}

/**
 * A spec with the one input `data`. Its last flow gives the example or, with no example, its flow `tables` stores the
 * data without loss and `restored` gives it back.
 */
export async function suggest(data: unknown, { example, ...options }: SuggestOptions = {}): Promise<Outcome<Spec>> {
  const { spec, warnings } = await suggestSpec(toValue(data), {
    ...options,
    example: example === undefined ? undefined : toValue(example),
  });
  return outcomeOf(spec, warnings);
}
