import { keyOf } from '../data/keys.ts';
import { compareValues } from '../data/order.ts';
import type { Problem } from '../data/problem.ts';
import { fieldNames, valueAt } from '../data/record.ts';
import type { Value, ValueRecord } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { spread } from '../report/spread.ts';
import type { AnyStep } from '../steps/definition/bound.ts';
import { anchorsOf, keyChoices, type Anchor } from './anchors.ts';
import {
  COST,
  cutShortCost,
  fieldWords,
  problemAt,
  type Contest,
  type Fit,
  type Group,
  type Sample,
  type Scene,
} from './fit.ts';
import { fitValue } from './fit-value.ts';
import { sortsFor, sortSteps, sortWords, type Precedence, type SortKey } from './order.ts';
import { groupsOf, holdsScalars, rowsWith, split, type Field, type Rows } from './table.ts';

const FEW_ENTRIES = 4;
const PEERS_KEPT = 5000;

function keyFormula(key: readonly Field[]): string {
  return key.length > 1 ? `[${key.map(({ formula }) => formula).join(', ')}]` : key[0].formula;
}

function keyCost(key: readonly Field[]): number {
  return COST.group + (key.length - 1) * COST.extraKey + key.filter(({ isDatePart }) => isDatePart).length / 10;
}

const outlineOf = (key: readonly Field[]): string =>
  `one entry for each ${key.map(({ formula }) => formula).join(' and ')}`;

/** What each group gives, if it can be found for less than `bound`. */
function* fitEach(scene: Scene, key: readonly Field[], entries: Sample[], bound: number): Work<Fit | undefined> {
  let known: readonly Group[] | undefined;
  const groupsIn = ({ rows: outer }: Group): Group[] =>
    groupsOf(outer, key, scene.effort).map((rows) => ({ rows, outer }));
  const peers = (): readonly Group[] => (known ??= spread(scene.peers().flatMap(groupsIn), PEERS_KEPT));
  yield { done: scene.effort.spent };
  const each = yield* fitValue({ ...scene, keys: [key, ...scene.keys], peers }, entries, bound - keyCost(key));
  return each?.steps && each;
}

function groupSteps(key: readonly Field[], { steps: each, short }: Fit): AnyStep[] {
  const isKeyAlone = short && 'expr' in short && short.expr === 'key()';
  if (isKeyAlone) return [{ op: 'map', expr: keyFormula(key) }, { op: 'distinct' }];
  return [{ op: 'groupby', key: keyFormula(key), each }];
}

/** The rows of each entry of a list, if each entry has a group of its own. */
function entriesOf(
  { effort }: Scene,
  choice: Anchor[],
  { rows: outer, wanted, place }: Sample<Value[]>,
): Sample[] | undefined {
  const entries: Sample[] = [];
  const taken = new Set<number>();
  for (const [index, entry] of wanted.entries()) {
    let rows: Rows | undefined = outer;
    for (const { field, path } of choice) {
      const value = valueAt(entry, path);
      rows &&=
        wanted.length > FEW_ENTRIES
          ? split(rows, field, effort).get(keyOf(value))
          : rowsWith(rows, field, value, effort);
    }
    if (!rows || taken.has(rows[0])) return undefined;
    taken.add(rows[0]);
    entries.push({ rows, outer, wanted: entry, place: [...place, index] });
  }
  return entries;
}

/** The entries stand in their order, and before every group that the example leaves out. */
function precedencesOf(entries: Sample[], groups: Rows[]): Precedence[] {
  const last = entries.at(-1);
  if (!last) return [];
  const shown = new Set(entries.map(({ rows }) => rows[0]));
  return [
    ...entries.slice(1).map((entry, i): Precedence => [entries[i], entry]),
    ...groups.filter((rows) => !shown.has(rows[0])).map((rows): Precedence => [last, { rows, outer: last.outer }]),
  ];
}

function orderProblems(scene: Scene, { place }: Sample, [chosen, rival]: SortKey[][]): Problem[] {
  if (!chosen) {
    const advice = 'Show the first entries of the list, in the order that you want, or add a Sort afterwards.';
    return [problemAt('error', `Nothing explains the order of the entries of ${fieldWords(scene)}. ${advice}`, place)];
  }
  if (!rival) return [];
  const message = `The entries${scene.names.length ? ` of ${fieldWords(scene)}` : ''} are sorted by ${sortWords(chosen)}, but ${sortWords(rival)} fits too.`;
  return [problemAt('warning', message, place)];
}

/** A list with an entry for each value of some fields that the entries show. */
export function* fitGroups(scene: Scene, samples: readonly Sample<Value[]>[], contest: Contest): Work<void> {
  const { effort } = scene;
  let isFirst = true;
  for (const choice of keyChoices(anchorsOf(scene, samples))) {
    const key = choice.map(({ field }) => field);
    if (contest.isOver && !isFirst) return;
    if (keyCost(key) >= contest.bound) continue;
    const lists: Sample[][] = [];
    const isAligned = samples.every((sample) => {
      const entries = entriesOf(scene, choice, sample);
      return entries && lists.push(entries);
    });
    if (!isAligned) continue;
    isFirst = false;
    const each = yield* fitEach(scene, key, lists.flat(), contest.bound);
    if (!each) continue;

    const groups = samples.map(({ rows }) => groupsOf(rows, key, effort));
    const precedences = lists.flatMap((entries, i) => precedencesOf(entries, groups[i]));
    const isCutShort = lists.some((entries, i) => entries.length < groups[i].length);
    const doubt = choice.reduce((sum, { weight, isFigure }) => sum + (2.5 - weight) / 20 + Number(isFigure), 0);
    const isIdle = samples.every(({ rows }, i) => rows.length === groups[i].length);
    const cost = keyCost(key) + doubt + (isIdle ? COST.idleGrouping : 0);
    const offerSorted = (fit: Fit): boolean => {
      const sorts = sortsFor(precedences, fit.figures, effort);
      const orderCost = sorts.length ? sorts[0].length * COST.sort : COST.unexplainedOrder;
      contest.offer({
        cost: cost + fit.cost + orderCost + (isCutShort ? cutShortCost(fit) : 0),
        steps: [...groupSteps(key, fit), ...sortSteps(sorts[0] ?? [])],
        figures: [],
        outline: outlineOf(key),
        // The order may well go by a figure that is itself unexplained.
        problems: () => [
          ...fit.problems(),
          ...(fit.cost < COST.unexplained ? orderProblems(scene, samples[0], sorts) : []),
        ],
      });
      return sorts.length > 0;
    };
    // The order may show that a figure is not the formula that it first seemed.
    if (!offerSorted(each) && isCutShort) each.variants?.().some((variant) => effort.isUsedUp || offerSorted(variant));
  }
}

/** A list with an entry for each value of a field that the entries do not show, in order of first appearance. */
export function* fitHiddenKeys(scene: Scene, samples: readonly Sample<Value[]>[], contest: Contest): Work<void> {
  for (const field of scene.table.fields.filter(holdsScalars)) {
    if (contest.bound <= COST.group + COST.hiddenKey || contest.isOver) return;
    const groups = samples.map(({ rows }) => groupsOf(rows, [field], scene.effort));
    if (samples.some(({ wanted }, i) => wanted.length > groups[i].length)) continue;
    const entries = samples.flatMap(({ rows: outer, wanted, place }, i) =>
      wanted.map((entry, index) => ({ rows: groups[i][index], outer, wanted: entry, place: [...place, index] })),
    );
    const isCutShort = samples.some(({ wanted }, i) => wanted.length < groups[i].length);
    // With no key to go by, only a full fit is more than chance.
    const each = yield* fitEach(
      scene,
      [field],
      entries,
      Math.min(contest.bound, COST.unexplainedOrder) - COST.hiddenKey,
    );
    if (!each) continue;
    contest.offer({
      cost: keyCost([field]) + COST.hiddenKey + each.cost + (isCutShort ? cutShortCost(each) : 0),
      steps: groupSteps([field], each),
      figures: [],
      outline: outlineOf([field]),
      problems: each.problems,
    });
  }
}

/** A record whose names are the values of a field. Gives whether some field explains all of it. */
export function* fitPivot(scene: Scene, samples: readonly Sample<ValueRecord>[], contest: Contest): Work<boolean> {
  const { effort } = scene;
  let isExplained = false;
  const first = samples.find(({ wanted }) => fieldNames(wanted).length) ?? samples[0];
  const [firstName] = fieldNames(first.wanted);
  const spelt: Value[] = [firstName, null, true, false, Number(firstName)].filter(
    (value) => String(value) === firstName,
  );
  for (const field of scene.table.fields.filter(holdsScalars)) {
    effort.spend(first.rows.length);
    if (!first.rows.some((row) => spelt.includes(field.values[row]))) continue;
    const valueOf = ({ rows }: Group): Value => field.values[rows[0]];
    const pivots = samples.map(({ rows: outer, wanted, place }) => {
      const groups = groupsOf(outer, [field], effort);
      const named = new Map(groups.map((rows) => [String(valueOf({ rows })), rows]));
      const entries = fieldNames(wanted).flatMap((name) => {
        const rows = named.get(name);
        return rows ? [{ rows, outer, wanted: wanted[name], place: [...place, name] }] : [];
      });
      const isAligned = entries.length === fieldNames(wanted).length && named.size === groups.length;
      return { entries, isAligned, isCutShort: entries.length < groups.length };
    });
    if (!pivots.every(({ isAligned }) => isAligned)) continue;
    const each = yield* fitEach(
      scene,
      [field],
      pivots.flatMap(({ entries }) => entries),
      contest.bound + COST.group,
    );
    if (!each) continue;
    isExplained ||= each.cost < COST.unexplainedOrder;

    const rise = (compare: (a: Group, b: Group) => number): boolean =>
      pivots.every(({ entries }) => entries.every((entry, i) => !i || compare(entries[i - 1], entry) < 0));
    const isSorted = !rise((a, b) => a.rows[0] - b.rows[0]) && rise((a, b) => compareValues(valueOf(a), valueOf(b)));
    contest.offer({
      // Names that are all values of one field are no accident, so the grouping is free.
      cost:
        keyCost([field]) -
        COST.group +
        each.cost +
        (pivots.some(({ isCutShort }) => isCutShort) ? cutShortCost(each) : 0),
      steps: [
        ...sortSteps(isSorted ? [{ expr: field.formula, desc: false }] : []),
        { op: 'groupby', key: field.formula, as: 'object', each: each.steps },
      ],
      figures: [],
      outline: outlineOf([field]),
      problems: each.problems,
    });
  }
  return isExplained;
}
