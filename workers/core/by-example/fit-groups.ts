import { keyOf } from '../data/keys.ts';
import { compareValues } from '../data/order.ts';
import type { Problem } from '../data/problem.ts';
import { fieldNames, valueAt } from '../data/record.ts';
import type { Value, ValueRecord } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { sampleEvenly } from '../report/sample.ts';
import type { AnyStep } from '../steps/definition/bound.ts';
import { anchorsOf, keyChoices, type Anchor } from './anchors.ts';
import {
  COST,
  truncationCost,
  fieldWords,
  problemAt,
  type BestFits,
  type Fit,
  type RowGroup,
  type ExampleSample,
  type FitContext,
} from './fit.ts';
import { fitValue } from './fit-value.ts';
import { sortsFor, sortSteps, sortWords, type Precedence, type FoundSortKey } from './order.ts';
import { groupsOf, holdsScalars, rowsWith, split, type ExampleField, type ExampleRows } from './table.ts';

const FEW_ENTRIES = 4;
const PEERS_KEPT = 5000;

function keyFormula(key: readonly ExampleField[]): string {
  return key.length > 1 ? `[${key.map(({ formula }) => formula).join(', ')}]` : key[0].formula;
}

function keyCost(key: readonly ExampleField[]): number {
  return COST.group + (key.length - 1) * COST.extraKey + key.filter(({ isDatePart }) => isDatePart).length / 10;
}

const outlineOf = (key: readonly ExampleField[]): string =>
  `one entry for each ${key.map(({ formula }) => formula).join(' and ')}`;

/** Fits the steps that run on each group, if that costs less than `bound`. */
function* fitEach(
  context: FitContext,
  key: readonly ExampleField[],
  entries: ExampleSample[],
  bound: number,
): Work<Fit | undefined> {
  let known: readonly RowGroup[] | undefined;
  const groupsIn = ({ rows: outer }: RowGroup): RowGroup[] =>
    groupsOf(outer, key, context.budget).map((rows) => ({ rows, outer }));
  const peers = (): readonly RowGroup[] => (known ??= sampleEvenly(context.peers().flatMap(groupsIn), PEERS_KEPT));
  yield { done: context.budget.spent };
  const each = yield* fitValue({ ...context, keys: [key, ...context.keys], peers }, entries, bound - keyCost(key));
  return each?.steps && each;
}

function groupSteps(key: readonly ExampleField[], { steps: each, short }: Fit): AnyStep[] {
  const isKeyAlone = short && 'expr' in short && short.expr === 'key()';
  if (isKeyAlone) return [{ op: 'map', expr: keyFormula(key) }, { op: 'distinct' }];
  return [{ op: 'groupby', key: keyFormula(key), each }];
}

/** The rows of each entry of a list, if each entry has a group of its own. */
function entriesOf(
  { budget }: FitContext,
  choice: Anchor[],
  { rows: outer, wanted, place }: ExampleSample<Value[]>,
): ExampleSample[] | undefined {
  const entries: ExampleSample[] = [];
  const taken = new Set<number>();
  for (const [index, entry] of wanted.entries()) {
    let rows: ExampleRows | undefined = outer;
    for (const { field, path } of choice) {
      const value = valueAt(entry, path);
      rows &&=
        wanted.length > FEW_ENTRIES
          ? split(rows, field, budget).get(keyOf(value))
          : rowsWith(rows, field, value, budget);
    }
    if (!rows || taken.has(rows[0])) return undefined;
    taken.add(rows[0]);
    entries.push({ rows, outer, wanted: entry, place: [...place, index] });
  }
  return entries;
}

/** The constraints on the order: the entries as shown, and all before any group that the example omits. */
function precedencesOf(entries: ExampleSample[], groups: ExampleRows[]): Precedence[] {
  const last = entries.at(-1);
  if (!last) return [];
  const shown = new Set(entries.map(({ rows }) => rows[0]));
  return [
    ...entries.slice(1).map((entry, i): Precedence => [entries[i], entry]),
    ...groups.filter((rows) => !shown.has(rows[0])).map((rows): Precedence => [last, { rows, outer: last.outer }]),
  ];
}

function orderProblems(
  context: FitContext,
  { place }: ExampleSample,
  [chosen, alternative]: FoundSortKey[][],
): Problem[] {
  if (!chosen) {
    const advice = 'Show the first entries of the list, in the order that you want, or add a Sort afterwards.';
    return [
      problemAt('error', `Nothing explains the order of the entries of ${fieldWords(context)}. ${advice}`, place),
    ];
  }
  if (!alternative) return [];
  const message = `The entries${context.names.length ? ` of ${fieldWords(context)}` : ''} are sorted by ${sortWords(chosen)}, but ${sortWords(alternative)} fits too.`;
  return [problemAt('warning', message, place)];
}

/** Fits a list with one entry for each value of some fields that the entries show. */
export function* fitGroups(
  context: FitContext,
  samples: readonly ExampleSample<Value[]>[],
  bestFits: BestFits,
): Work<void> {
  const { budget } = context;
  let isFirst = true;
  for (const choice of keyChoices(anchorsOf(context, samples))) {
    const key = choice.map(({ field }) => field);
    if (bestFits.isOver && !isFirst) return;
    if (keyCost(key) >= bestFits.bound) continue;
    const lists: ExampleSample[][] = [];
    const isAligned = samples.every((sample) => {
      const entries = entriesOf(context, choice, sample);
      return entries && lists.push(entries);
    });
    if (!isAligned) continue;
    isFirst = false;
    const each = yield* fitEach(context, key, lists.flat(), bestFits.bound);
    if (!each) continue;

    const groups = samples.map(({ rows }) => groupsOf(rows, key, budget));
    const precedences = lists.flatMap((entries, i) => precedencesOf(entries, groups[i]));
    const isTruncated = lists.some((entries, i) => entries.length < groups[i].length);
    const keyPenalty = choice.reduce((sum, { weight, isFigure }) => sum + (2.5 - weight) / 20 + Number(isFigure), 0);
    const isOneRowEach = samples.every(({ rows }, i) => rows.length === groups[i].length);
    const cost = keyCost(key) + keyPenalty + (isOneRowEach ? COST.oneRowGroups : 0);
    const offerSorted = (fit: Fit): boolean => {
      const sorts = sortsFor(precedences, fit.figures, budget);
      const orderCost = sorts.length ? sorts[0].length * COST.sort : COST.unexplainedOrder;
      bestFits.offer({
        cost: cost + fit.cost + orderCost + (isTruncated ? truncationCost(fit) : 0),
        steps: [...groupSteps(key, fit), ...sortSteps(sorts[0] ?? [])],
        figures: [],
        description: outlineOf(key),
        // The order may depend on a value that is itself unexplained, so do not report both.
        problems: () => [
          ...fit.problems(),
          ...(fit.cost < COST.unexplained ? orderProblems(context, samples[0], sorts) : []),
        ],
      });
      return sorts.length > 0;
    };
    // If no sort fits, another formula for one of the values may explain the order.
    if (!offerSorted(each) && isTruncated) each.variants?.().some((variant) => budget.isUsedUp || offerSorted(variant));
  }
}

/** Fits a list with one entry for each value of a field that the entries do not show, in order of first appearance. */
export function* fitHiddenKeys(
  context: FitContext,
  samples: readonly ExampleSample<Value[]>[],
  bestFits: BestFits,
): Work<void> {
  for (const field of context.table.fields.filter(holdsScalars)) {
    if (bestFits.bound <= COST.group + COST.hiddenKey || bestFits.isOver) return;
    const groups = samples.map(({ rows }) => groupsOf(rows, [field], context.budget));
    if (samples.some(({ wanted }, i) => wanted.length > groups[i].length)) continue;
    const entries = samples.flatMap(({ rows: outer, wanted, place }, i) =>
      wanted.map((entry, index) => ({ rows: groups[i][index], outer, wanted: entry, place: [...place, index] })),
    );
    const isTruncated = samples.some(({ wanted }, i) => wanted.length < groups[i].length);
    // With no visible key, a partial fit is probably chance, so require a complete one.
    const each = yield* fitEach(
      context,
      [field],
      entries,
      Math.min(bestFits.bound, COST.unexplainedOrder) - COST.hiddenKey,
    );
    if (!each) continue;
    bestFits.offer({
      cost: keyCost([field]) + COST.hiddenKey + each.cost + (isTruncated ? truncationCost(each) : 0),
      steps: groupSteps([field], each),
      figures: [],
      description: outlineOf([field]),
      problems: each.problems,
    });
  }
}

/** Fits a record whose names are the values of a field. Returns whether some field explains all of it. */
export function* fitPivot(
  context: FitContext,
  samples: readonly ExampleSample<ValueRecord>[],
  bestFits: BestFits,
): Work<boolean> {
  const { budget } = context;
  let isExplained = false;
  const first = samples.find(({ wanted }) => fieldNames(wanted).length) ?? samples[0];
  const [firstName] = fieldNames(first.wanted);
  const spelt: Value[] = [firstName, null, true, false, Number(firstName)].filter(
    (value) => String(value) === firstName,
  );
  for (const field of context.table.fields.filter(holdsScalars)) {
    budget.spend(first.rows.length);
    if (!first.rows.some((row) => spelt.includes(field.values[row]))) continue;
    const valueOf = ({ rows }: RowGroup): Value => field.values[rows[0]];
    const pivots = samples.map(({ rows: outer, wanted, place }) => {
      const groups = groupsOf(outer, [field], budget);
      const named = new Map(groups.map((rows) => [String(valueOf({ rows })), rows]));
      const entries = fieldNames(wanted).flatMap((name) => {
        const rows = named.get(name);
        return rows ? [{ rows, outer, wanted: wanted[name], place: [...place, name] }] : [];
      });
      const isAligned = entries.length === fieldNames(wanted).length && named.size === groups.length;
      return { entries, isAligned, isTruncated: entries.length < groups.length };
    });
    if (!pivots.every(({ isAligned }) => isAligned)) continue;
    const each = yield* fitEach(
      context,
      [field],
      pivots.flatMap(({ entries }) => entries),
      bestFits.bound + COST.group,
    );
    if (!each) continue;
    isExplained ||= each.cost < COST.unexplainedOrder;

    const rise = (compare: (a: RowGroup, b: RowGroup) => number): boolean =>
      pivots.every(({ entries }) => entries.every((entry, i) => !i || compare(entries[i - 1], entry) < 0));
    const isSorted = !rise((a, b) => a.rows[0] - b.rows[0]) && rise((a, b) => compareValues(valueOf(a), valueOf(b)));
    bestFits.offer({
      // Names that are all values of one field are unlikely to be chance, so the grouping costs nothing.
      cost:
        keyCost([field]) -
        COST.group +
        each.cost +
        (pivots.some(({ isTruncated }) => isTruncated) ? truncationCost(each) : 0),
      steps: [
        ...sortSteps(isSorted ? [{ expr: field.formula, desc: false }] : []),
        { op: 'groupby', key: field.formula, as: 'object', each: each.steps },
      ],
      figures: [],
      description: outlineOf([field]),
      problems: each.problems,
    });
  }
  return isExplained;
}
