import { valueAt } from '../data/record.ts';
import type { Value } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { spread } from '../report/spread.ts';
import type { AnyStep } from '../steps/definition/bound.ts';
import { anchorsOf, type Anchor } from './anchors.ts';
import { COST, cutShortCost, type Contest, type Fit, type Sample, type Scene } from './fit.ts';
import { fitValue } from './fit-value.ts';
import { isSame } from './likeness.ts';
import { compareFor, sortSteps, sortWords } from './order.ts';
import { holdsScalars, type Field, type Rows } from './table.ts';

type RowOrder = readonly { field: Field; desc: boolean }[];

/** Reports sort their groups more often than their rows. */
const SORTED_ROWS = 1.5;
const PEERS_KEPT = 200;
/** Up to this many, the first rows of an order are picked one by one, and the rest are not sorted. */
const FEW = 8;

function firstRows(rows: Rows, order: RowOrder, count: number, { effort }: Scene): Rows {
  if (!order.length || !count) return rows.slice(0, count);
  const compare = (a: number, b: number): number => {
    for (const { field, desc } of order) {
      const result = compareFor(desc, field.values[a], field.values[b]);
      if (result) return result;
    }
    return a - b;
  };
  effort.spend(rows.length * (count > FEW ? 30 : 2));
  if (count > FEW) return rows.toSorted(compare).slice(0, count);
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

/** A list with an entry for each row, in the rows' own order or sorted by one or two of their fields. */
export function* fitDetails(scene: Scene, samples: readonly Sample<Value[]>[], contest: Contest): Work<void> {
  if (samples.some(({ rows, wanted }) => wanted.length > rows.length)) return;
  const isCutShort = samples.some(({ rows, wanted }) => wanted.length < rows.length);
  const costOf = (keys: number): number => COST.details + keys * COST.sort + (keys ? SORTED_ROWS : 0);
  const peers = spread(scene.table.rows, PEERS_KEPT).map((row) => ({ rows: [row] }));

  function* tryOrder(order: RowOrder): Work<boolean> {
    const entries = samples.flatMap(({ rows, wanted, place }) =>
      firstRows(rows, order, wanted.length, scene).map((row, i) => ({
        rows: [row],
        wanted: wanted[i],
        place: [...place, i],
      })),
    );
    const inner = { ...scene, isItem: true, keys: [], peers: () => peers };
    const each = yield* fitValue(inner, entries, contest.bound - costOf(order.length));
    if (!each) return false;
    const keys = order.map(({ field, desc }) => ({ expr: field.formula, desc }));
    const isShown = order.every(({ field }) => anchors.some((anchor) => anchor.field === field));
    contest.offer({
      cost: costOf(order.length) + each.cost + (isShown ? 0 : 0.5) + (isCutShort ? cutShortCost(each) : 0),
      steps: each.steps && [...sortSteps(keys), ...mapSteps(each)],
      figures: [],
      outline: `one entry for each row${keys.length ? `, sorted by ${sortWords(keys)}` : ''}`,
      problems: each.problems,
    });
    return each.cost < COST.constant;
  }

  let anchors: Anchor[] = [];
  if ((yield* tryOrder([])) || costOf(1) >= contest.bound || contest.isOver) return;
  anchors = anchorsOf(scene, samples);

  // The first row of an order rules out nearly every wrong one.
  const longest = samples.reduce((a, b) => (b.wanted.length > a.wanted.length ? b : a));
  const shownBy = (order: RowOrder): Anchor[] => {
    const [row] = firstRows(longest.rows, order, 1, scene);
    return anchors.filter(({ field, path }) => isSame(field.values[row], valueAt(longest.wanted[0], path)));
  };
  const isPromising = (shown: Anchor[]): boolean =>
    anchors.every(({ path, isText }) => !isText || shown.some((each) => each.path === path));

  const keys = scene.table.fields
    .filter((field) => holdsScalars(field) && !field.isDatePart)
    .flatMap((field) => (field.type === 'number' ? [true, false] : [false, true]).map((desc) => ({ field, desc })));
  const orders: RowOrder[] = keys.map((key) => [key]);
  let fitsWith = Infinity;
  for (const order of orders) {
    if (contest.isOver || order.length > fitsWith || costOf(order.length) >= contest.bound) return;
    const shown = shownBy(order);
    if (isPromising(shown) && (yield* tryOrder(order))) fitsWith = order.length;
    const [{ field }] = order;
    if (order.length === 1 && shown.some((anchor) => anchor.field === field)) {
      orders.push(...keys.filter((key) => key.field !== field).map((key) => [...order, key]));
    }
    yield { done: scene.effort.spent };
  }
}
