import { fieldNames } from '../data/record.ts';
import { isRecord, isScalar, type Value, type ValueRecord } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { BestFits, COST, unexplained, type Fit, type ExampleSample, type FitContext } from './fit.ts';
import { fitDetails } from './fit-details.ts';
import { fitConstant, fitFormula, nearMiss } from './fit-formula.ts';
import { fitGroups, fitHiddenKeys, fitPivot } from './fit-groups.ts';
import { tableOf, type ExampleField } from './table.ts';

function recordOfFits(fitted: { name: string; fit: Fit }[]): Fit {
  const fields = fitted.flatMap(({ name, fit: { steps, short } }) =>
    steps ? [{ name, ...(short ?? { steps }) }] : [],
  );
  return {
    cost: fitted.reduce((sum, { fit }) => sum + fit.cost, 0),
    steps: fields.length ? [{ op: 'dict', fields }] : undefined,
    figures: fitted.flatMap(({ name, fit }) =>
      fit.figures.map(({ names, read }) => ({ names: [name, ...names], read })),
    ),
    problems: () => fitted.flatMap(({ fit }) => fit.problems()),
    variants: () =>
      fitted.flatMap(
        ({ name, fit }, i) => fit.variants?.().map((other) => recordOfFits(fitted.with(i, { name, fit: other }))) ?? [],
      ),
  };
}

/** Fits each field of a record from the same rows. */
function* fitRecord(
  context: FitContext,
  samples: readonly ExampleSample<ValueRecord>[],
  bound: number,
): Work<Fit | undefined> {
  const names = [...new Set(samples.flatMap(({ wanted }) => fieldNames(wanted)))];
  const samplesOf = (name: string): ExampleSample[] =>
    samples
      .filter(({ wanted }) => Object.hasOwn(wanted, name))
      .map((sample) => ({ ...sample, wanted: sample.wanted[name], place: [...sample.place, name] }));
  const isNested = (name: string): number => Number(!isScalar(samples[0].wanted[name] ?? null));

  const fits = new Map<string, Fit>();
  let cost = 0;
  // Scalars go first: they are quick to try, and rule out most wrong groupings.
  for (const name of names.toSorted((a, b) => isNested(a) - isNested(b))) {
    const own = samplesOf(name);
    const extra = own.length < samples.length ? COST.missingField : 0;
    const fit = yield* fitValue({ ...context, names: [...context.names, name] }, own, bound - cost - extra);
    if (!fit) return undefined;
    fits.set(name, { ...fit, cost: fit.cost + extra });
    cost += fit.cost + extra;
  }

  return recordOfFits(names.map((name) => ({ name, fit: fits.get(name) as Fit })));
}

/** Fits the samples from the items of a list inside the rows, such as the lines of orders. */
function* fitInside(
  context: FitContext,
  list: ExampleField,
  samples: readonly ExampleSample[],
  bound: number,
): Work<Fit | undefined> {
  const items: Value[] = [];
  const inner = samples.map(({ rows, wanted, place }) => {
    const from = items.length;
    for (const row of rows) for (const item of (list.values[row] ?? []) as Value[]) items.push(item);
    return { rows: Array.from({ length: items.length - from }, (_, i) => from + i), wanted, place };
  });
  const table = yield* tableOf(items, context.budget);
  const within = { ...context, table, isItem: false, keys: [], peers: () => inner };
  const fit = yield* fitValue(within, inner, bound - COST.innerList);
  if (!fit?.steps) return undefined;
  const steps = [{ op: 'apply', expr: context.isItem ? list.formula : `list(${list.formula})` }, ...fit.steps];
  return { cost: fit.cost + COST.innerList, steps, figures: [], problems: fit.problems };
}

/** The simplest way to make these values of the example from their rows, if any costs less than `bound`. */
export function* fitValue(
  context: FitContext,
  samples: readonly ExampleSample[],
  bound: number,
): Work<Fit | undefined> {
  const bestFits = new BestFits(bound, context.budget);
  const areRecords = samples.every(({ wanted }) => isRecord(wanted));
  const areLists = samples.every(({ wanted }) => Array.isArray(wanted));
  const isBlank = samples.every(({ wanted }) => !isScalar(wanted) && !Object.keys(wanted).length);

  if (!isBlank || context.isItem) bestFits.offer(yield* fitFormula(context, samples, bestFits.bound));
  if (areRecords && !isBlank) {
    const records = samples as ExampleSample<ValueRecord>[];
    const isPivot = !context.isItem && (yield* fitPivot(context, records, bestFits));
    // If a pivot explains the names, penalize the plain record, whose values would fit only by chance.
    const extra = isPivot ? COST.constant : 0;
    const fit = yield* fitRecord(context, records, bestFits.bound - extra);
    bestFits.offer(fit && { ...fit, cost: fit.cost + extra });
  } else if (areLists && !isBlank && !context.isItem) {
    const lists = samples as ExampleSample<Value[]>[];
    yield* fitGroups(context, lists, bestFits);
    yield* fitDetails(context, lists, bestFits);
    yield* fitHiddenKeys(context, lists, bestFits);
  }
  for (const field of context.table.fields) {
    if (field.type !== 'list' || isBlank || bestFits.bound < COST.constant || bestFits.isOver) continue;
    bestFits.offer(yield* fitInside(context, field, samples, bestFits.bound));
  }
  if (bestFits.bound > COST.constant) bestFits.offer(fitConstant(context, samples));
  const hint = (): string | undefined =>
    isBlank
      ? 'It is empty, so it does not show what belongs there.'
      : areLists
        ? undefined
        : nearMiss(context, samples);
  bestFits.offer(unexplained(context, samples, hint));
  return bestFits.winner(context, samples[0].place);
}
