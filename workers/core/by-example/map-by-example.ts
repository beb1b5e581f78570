import { showValue } from '../data/describe.ts';
import { dataError, problemsOf, warning, type Problem } from '../data/problem.ts';
import { fieldEntries } from '../data/record.ts';
import { isRecord, type Path, type Value } from '../data/value.ts';
import { finishInSlices, type Watch, type Work } from '../data/work.ts';
import { runSteps } from '../spec/run.ts';
import { SPEC_VERSION, type Spec } from '../spec/spec.ts';
import type { AnyStep } from '../steps/definition/bound.ts';
import { COST, fieldWords, problemAt, type Fit } from './fit.ts';
import { fitValue } from './fit-value.ts';
import { nearlyEqual } from './similarity.ts';
import { Budget, tableOf } from './table.ts';

export interface ExampleMapping {
  /** Its one input is `data`. */
  spec: Spec;
  steps: AnyStep[];
  /** Errors name the parts that could not be explained, which the steps omit. Warnings name ambiguous parts. */
  problems: Problem[];
  /** What the steps give on all the data. Absent when no part of the example fits. */
  result?: Value;
}

/** The search budget in rows read: a few seconds of work. */
const SEARCH_BUDGET = 120_000_000;

/** The cost of treating a lone record as the first entry of a list. */
const MISSING_BRACKETS = 1;

function* search(data: Value, example: Value): Work<{ steps?: AnyStep[]; problems: Problem[]; wanted: Value }> {
  const budget = new Budget(SEARCH_BUDGET);
  const isItem = !Array.isArray(data);
  const table = yield* tableOf(isItem ? [data] : data, budget);
  const { rows } = table;
  const context = { table, budget, names: [], isItem, keys: [], peers: () => [{ rows }] };
  const fitTo = (wanted: Value, bound: number): Work<Fit | undefined> =>
    fitValue(context, [{ rows, wanted, place: [] }], bound);
  const asWhole = (yield* fitTo(example, Infinity)) as Fit;
  const asEntry =
    isRecord(example) && asWhole.cost > COST.hiddenKey && (yield* fitTo([example], asWhole.cost - MISSING_BRACKETS));
  const fit = asEntry || asWhole;
  const ranOutOfBudget = budget.isUsedUp;
  const problems = fit.problems();
  if (ranOutOfBudget && problems.some(({ severity }) => severity === 'error')) {
    problems.push(
      warning('The search was cut short, as the data is large. A file with fewer rows or columns may fit.'),
    );
  }
  return { steps: fit.steps, problems, wanted: asEntry ? [example] : example };
}

/** The first place where a result is not as the example shows it. It may have more entries. */
export function firstDifference(wanted: Value, got: Value | undefined, place: Path = []): Problem | undefined {
  let parts: [key: string | number, wanted: Value, got: Value | undefined][];
  if (Array.isArray(wanted) && Array.isArray(got)) parts = wanted.map((entry, i) => [i, entry, got[i]]);
  else if (isRecord(wanted) && isRecord(got)) {
    parts = fieldEntries(wanted).map(([name, part]) => [name, part, Object.hasOwn(got, name) ? got[name] : undefined]);
  } else if (got !== undefined && nearlyEqual(wanted, got)) return undefined;
  else {
    const field = fieldWords({ names: place.filter((part) => typeof part === 'string') });
    const found = got === undefined ? 'nothing' : showValue(got, 40);
    return problemAt(
      'error',
      `The closest steps give ${found} for ${field}, where the example has ${showValue(wanted, 40)}.`,
      place,
    );
  }
  for (const [key, part, gotPart] of parts) {
    const difference = firstDifference(part, gotPart, [...place, key]);
    if (difference) return difference;
  }
  return undefined;
}

/**
 * Finds the simplest steps that turn the data into the example, and checks them by running them. The example may show
 * only the first entries of each list. None of its figures is ever copied into the steps.
 */
export async function mapByExample(data: Value, example: Value, watch: Watch = {}): Promise<ExampleMapping> {
  if (data === null || (Array.isArray(data) && !data.length)) {
    throw dataError('The data has no rows, so there is nothing to compare the example with.');
  }
  const { steps, problems, wanted } = await finishInSlices(search(data, example), watch);
  const spec = {
    espalier: SPEC_VERSION,
    inputs: { data: {} },
    flows: [{ name: 'result', from: 'data', steps: steps ?? [] }],
  };
  const mapping = { spec: spec as Spec, steps: steps ?? [], problems };
  if (!steps) return mapping;
  try {
    const result = (await runSteps(steps, { kind: 'value', data }, watch)).dataset.data as Value;
    const isWhole = problems.every(({ severity }) => severity !== 'error');
    const difference = isWhole && firstDifference(wanted, result);
    return { ...mapping, result, problems: difference ? [difference, ...problems] : problems };
  } catch (error) {
    watch.signal?.throwIfAborted();
    return { ...mapping, problems: [...problemsOf(error), ...problems] };
  }
}
