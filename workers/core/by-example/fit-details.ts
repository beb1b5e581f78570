import { valueAt } from '../data/record.ts';
import type { Value } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { sampleEvenly } from '../report/sample.ts';
import type { AnyStep } from '../steps/definition/bound.ts';
import { anchorsOf, type Anchor } from './anchors.ts';
import { COST, truncationCost, type BestFits, type Fit, type ExampleSample, type FitContext } from './fit.ts';
import { fitValue } from './fit-value.ts';
import { nearlyEqual } from './similarity.ts';
import { compareFor, sortSteps, sortWords } from './order.ts';
import { holdsScalars, type ExampleField, type ExampleRows } from './table.ts';

type RowOrder = readonly { field: ExampleField; desc: boolean }[];

/** An extra cost, because reports sort their groups more often than their rows. */
const SORTED_ROWS_COST = 1.5;
const PEERS_KEPT = 200;
/** Up to this many first rows are found by selection, without sorting the rest. */
const MAX_SELECTED = 8;

function firstRows(rows: ExampleRows, order: RowOrder, count: number, { budget }: FitContext): ExampleRows {
  if (!order.length || !count) return rows.slice(0, count);
  const compare = (a: number, b: number): number => {
    for (const { field, desc } of order) {
      const result = compareFor(desc, field.values[a], field.values[b]);
      if (result) return result;
    }
    return a - b;
  };
  budget.spend(rows.length * (count > MAX_SELECTED ? 30 : 2));
  if (count > MAX_SELECTED) return rows.toSorted(compare).slice(0, count);
  let first: number[] = [];
  for (const row of rows) {
    if (first.length < count || compare(row, first[count - 1]) < 0)
      first = [...first, row].sort(compare).slice(0, count);
  }
  return first;
}

function mapSteps({ steps = [], short }: Fit): AnyStep[] {
  if (!steps.length) return [];
  return [short && 'expr' in short ? { op: 'map', expr: short.expr } : { op: 'map', steps }];
}

/** Fits a list with one entry for each row, in input order or sorted by one or two fields. */
export function* fitDetails(
  context: FitContext,
  samples: readonly ExampleSample<Value[]>[],
  bestFits: BestFits,
): Work<void> {
  if (samples.some(({ rows, wanted }) => wanted.length > rows.length)) return;
  const isTruncated = samples.some(({ rows, wanted }) => wanted.length < rows.length);
  const costOf = (keys: number): number => COST.details + keys * COST.sort + (keys ? SORTED_ROWS_COST : 0);
  const peers = sampleEvenly(context.table.rows, PEERS_KEPT).map((row) => ({ rows: [row] }));

  function* tryOrder(order: RowOrder): Work<boolean> {
    const entries = samples.flatMap(({ rows, wanted, place }) =>
      firstRows(rows, order, wanted.length, context).map((row, i) => ({
        rows: [row],
        wanted: wanted[i],
        place: [...place, i],
      })),
    );
    const inner = { ...context, isItem: true, keys: [], peers: () => peers };
    const each = yield* fitValue(inner, entries, bestFits.bound - costOf(order.length));
    if (!each) return false;
    const keys = order.map(({ field, desc }) => ({ expr: field.formula, desc }));
    const isShown = order.every(({ field }) => anchors.some((anchor) => anchor.field === field));
    bestFits.offer({
      cost: costOf(order.length) + each.cost + (isShown ? 0 : 0.5) + (isTruncated ? truncationCost(each) : 0),
      steps: each.steps && [...sortSteps(keys), ...mapSteps(each)],
      figures: [],
      description: `one entry for each row${keys.length ? `, sorted by ${sortWords(keys)}` : ''}`,
      problems: each.problems,
    });
    return each.cost < COST.constant;
  }

  let anchors: Anchor[] = [];
  if ((yield* tryOrder([])) || costOf(1) >= bestFits.bound || bestFits.isOver) return;
  anchors = anchorsOf(context, samples);

  // Checking only the first row of an order rules out nearly every wrong one.
  const longest = samples.reduce((a, b) => (b.wanted.length > a.wanted.length ? b : a));
  const shownBy = (order: RowOrder): Anchor[] => {
    const [row] = firstRows(longest.rows, order, 1, context);
    return anchors.filter(({ field, path }) => nearlyEqual(field.values[row], valueAt(longest.wanted[0], path)));
  };
  const isPromising = (shown: Anchor[]): boolean =>
    anchors.every(({ path, isText }) => !isText || shown.some((each) => each.path === path));

  const keys = context.table.fields
    .filter((field) => holdsScalars(field) && !field.isDatePart)
    .flatMap((field) => (field.type === 'number' ? [true, false] : [false, true]).map((desc) => ({ field, desc })));
  const orders: RowOrder[] = keys.map((key) => [key]);
  let fitsWith = Infinity;
  for (const order of orders) {
    if (bestFits.isOver || order.length > fitsWith || costOf(order.length) >= bestFits.bound) return;
    const shown = shownBy(order);
    if (isPromising(shown) && (yield* tryOrder(order))) fitsWith = order.length;
    const [{ field }] = order;
    if (order.length === 1 && shown.some((anchor) => anchor.field === field)) {
      orders.push(...keys.filter((key) => key.field !== field).map((key) => [...order, key]));
    }
    yield { done: context.budget.spent };
  }
}
