import { fieldNames } from '../data/record.ts';
import { isRecord, isScalar, type Value, type ValueRecord } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { Contest, COST, unexplained, type Fit, type Sample, type Scene } from './fit.ts';
import { fitDetails } from './fit-details.ts';
import { fitConstant, fitFormula, nearMiss } from './fit-formula.ts';
import { fitGroups, fitHiddenKeys, fitPivot } from './fit-groups.ts';
import { tableOf, type Field } from './table.ts';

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

/** Each field is made from the same rows. */
function* fitRecord(scene: Scene, samples: readonly Sample<ValueRecord>[], bound: number): Work<Fit | undefined> {
  const names = [...new Set(samples.flatMap(({ wanted }) => fieldNames(wanted)))];
  const samplesOf = (name: string): Sample[] =>
    samples
      .filter(({ wanted }) => Object.hasOwn(wanted, name))
      .map((sample) => ({ ...sample, wanted: sample.wanted[name], place: [...sample.place, name] }));
  const isNested = (name: string): number => Number(!isScalar(samples[0].wanted[name] ?? null));

  const fits = new Map<string, Fit>();
  let cost = 0;
  // Plain values are quick to try, and rule out most wrong groupings.
  for (const name of names.toSorted((a, b) => isNested(a) - isNested(b))) {
    const own = samplesOf(name);
    const extra = own.length < samples.length ? COST.missingField : 0;
    const fit = yield* fitValue({ ...scene, names: [...scene.names, name] }, own, bound - cost - extra);
    if (!fit) return undefined;
    fits.set(name, { ...fit, cost: fit.cost + extra });
    cost += fit.cost + extra;
  }

  return recordOfFits(names.map((name) => ({ name, fit: fits.get(name) as Fit })));
}

/** The samples are made from the items of a list inside the rows, such as the lines of orders. */
function* fitInside(scene: Scene, list: Field, samples: readonly Sample[], bound: number): Work<Fit | undefined> {
  const items: Value[] = [];
  const inner = samples.map(({ rows, wanted, place }) => {
    const from = items.length;
    for (const row of rows) for (const item of (list.values[row] ?? []) as Value[]) items.push(item);
    return { rows: Array.from({ length: items.length - from }, (_, i) => from + i), wanted, place };
  });
  const table = yield* tableOf(items, scene.effort);
  const within = { ...scene, table, isItem: false, keys: [], peers: () => inner };
  const fit = yield* fitValue(within, inner, bound - COST.innerList);
  if (!fit?.steps) return undefined;
  const steps = [{ op: 'apply', expr: scene.isItem ? list.formula : `list(${list.formula})` }, ...fit.steps];
  return { cost: fit.cost + COST.innerList, steps, figures: [], problems: fit.problems };
}

/** The simplest way to make these values of the example from their rows, if any costs less than `bound`. */
export function* fitValue(scene: Scene, samples: readonly Sample[], bound: number): Work<Fit | undefined> {
  const contest = new Contest(bound, scene.effort);
  const areRecords = samples.every(({ wanted }) => isRecord(wanted));
  const areLists = samples.every(({ wanted }) => Array.isArray(wanted));
  const isBlank = samples.every(({ wanted }) => !isScalar(wanted) && !Object.keys(wanted).length);

  if (!isBlank || scene.isItem) contest.offer(yield* fitFormula(scene, samples, contest.bound));
  if (areRecords && !isBlank) {
    const records = samples as Sample<ValueRecord>[];
    const isPivot = !scene.isItem && (yield* fitPivot(scene, records, contest));
    // Names that the data explains would be constants in a record, over figures that fit by chance.
    const extra = isPivot ? COST.constant : 0;
    const fit = yield* fitRecord(scene, records, contest.bound - extra);
    contest.offer(fit && { ...fit, cost: fit.cost + extra });
  } else if (areLists && !isBlank && !scene.isItem) {
    const lists = samples as Sample<Value[]>[];
    yield* fitGroups(scene, lists, contest);
    yield* fitDetails(scene, lists, contest);
    yield* fitHiddenKeys(scene, lists, contest);
  }
  for (const field of scene.table.fields) {
    if (field.type !== 'list' || isBlank || contest.bound < COST.constant || contest.isOver) continue;
    contest.offer(yield* fitInside(scene, field, samples, contest.bound));
  }
  if (contest.bound > COST.constant) contest.offer(fitConstant(scene, samples));
  const hint = (): string | undefined =>
    isBlank ? 'It is empty, so it does not show what belongs there.' : areLists ? undefined : nearMiss(scene, samples);
  contest.offer(unexplained(scene, samples, hint));
  return contest.winner(scene, samples[0].place);
}
