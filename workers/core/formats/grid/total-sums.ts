// Decides which of the rows that look like totals really are the sums of other rows.

/**
 * Why a row looks like a total: a `bare` or `worded` label, a `formula`, or labels that are all `blank`. A `partial` row
 * names its group and leaves the last label blank, as SQL's ROLLUP does.
 */
export type Look = 'bare' | 'worded' | 'formula' | 'blank' | 'partial';

/** Running figures over some rows: for each column its sum and how many cells are not zero, then the number of rows. */
export type Sums = number[];

export interface Candidate {
  look: Look;
  /** Candidates with one key stand or fall together. */
  key: string;
  /** One for each column of figures, NaN where the row has none. */
  figures: number[];
  /** The ordinary rows between the previous candidate and this one. */
  above: Sums;
}

export const emptySums = (columns: number): Sums => new Array<number>(2 * columns + 1).fill(0);
const rowsOf = (sums: Sums): number => sums[sums.length - 1];

export function addFigures(sums: Sums, figures: readonly number[]): void {
  let hasFigure = false;
  for (let column = 0; column < figures.length; column++) {
    const figure = figures[column];
    hasFigure ||= !Number.isNaN(figure);
    if (!figure) continue;
    sums[2 * column] += figure;
    sums[2 * column + 1]++;
  }
  if (hasFigure) sums[sums.length - 1]++;
}

/** `trivial`: it repeats a single row or is all zeros, as an ordinary row often does. */
type Evidence = 'sure' | 'trivial';

/** How far a total may be off because its rows are shown rounded. */
function roundingOf(figure: number, count: number, look: Look): number {
  const unit = Number.isInteger(figure) ? Number(look === 'bare') : 0.01;
  return count > 1 ? Math.min((unit * (count + 1)) / 2, Math.abs(figure) / 1000) : 0;
}

/** Compares a candidate with the rows between two states of the running sums. */
function evidenceOf({ figures, look }: Candidate, from: Sums, to: Sums): Evidence | undefined {
  let [summed, copied, zeros, missed, isDistinctive] = [0, 0, 0, 0, look === 'bare'];
  for (let column = 0; column < figures.length; column++) {
    const figure = figures[column];
    if (Number.isNaN(figure)) continue;
    const sum = to[2 * column] - from[2 * column];
    const count = to[2 * column + 1] - from[2 * column + 1];
    const noise = 1e-9 + Math.abs(figure) * 1e-11 + Math.abs(to[2 * column]) * 1e-13;
    if (Math.abs(figure - sum) > noise + roundingOf(figure, count, look)) {
      // An average, or a key such as the year, may stand in a total row.
      if (!(Math.abs(figure - sum / count) <= noise)) missed++;
    } else if (!figure) zeros++;
    else if (count < 2) copied++;
    else {
      summed++;
      isDistinctive ||= Math.abs(figure) >= 100 || !Number.isInteger(figure);
    }
  }
  if (summed) return isDistinctive || summed > missed ? 'sure' : undefined;
  if (missed || !(copied + zeros)) return undefined;
  return look === 'bare' || (copied > 1 && rowsOf(to) - rowsOf(from) > 1) ? 'sure' : 'trivial';
}

/** Among fewer rows than this, an ordinary one can well be about as large as the others together. */
const MANY_ROWS = 8;

/** Whether a row's figures are about as large as those of all these rows together, as a total that is a little off is. */
export function isNearlySum({ figures }: Candidate, sums: Sums): boolean {
  const verdicts = figures.flatMap((figure, column) => {
    const [sum, count] = [sums[2 * column], sums[2 * column + 1]];
    return figure && count > 2 ? [Math.abs(figure / sum - 1) < (count < MANY_ROWS ? 0.05 : 0.3)] : [];
  });
  return verdicts.length > 0 && verdicts.every(Boolean);
}

/** How many subtotals a total may cover, unless it covers the whole table. It keeps the search linear. */
const MAX_SUBTOTALS = 2000;

type Verdicts = Map<Candidate, Evidence>;

interface Sequence {
  candidates: readonly Candidate[];
  /** The ordinary rows before each candidate, and lastly those after them all. */
  gaps: readonly Sums[];
}

/** Finds the totals that follow their rows, and one that precedes them all. */
function sweep({ candidates, gaps }: Sequence, takesTrivial: boolean, rejectedKeys: ReadonlySet<string>): Verdicts {
  const verdicts: Verdicts = new Map();
  const running = gaps[0].map(() => 0);
  const advance = (gap: Sums): void => gap.forEach((amount, i) => (running[i] += amount));
  /** Where the rows of a total may start: at the top, or after an earlier total. */
  const starts = [[...running]];
  const leading: [Candidate, Sums][] = [];

  const startOf = (candidate: Candidate, isLast: boolean): number => {
    const isRejected = rejectedKeys.has(candidate.key);
    if (isRejected && !(isLast && rowsOf(running) > 3)) return -1;
    const nearest = isRejected ? 0 : starts.length - 1;
    for (let at = nearest; at >= 0; at = at > 1 && nearest - at > MAX_SUBTOTALS ? 0 : at - 1) {
      const evidence = rowsOf(running) > rowsOf(starts[at]) && evidenceOf(candidate, starts[at], running);
      if (!evidence || (evidence === 'trivial' && (isRejected || !takesTrivial))) continue;
      verdicts.set(candidate, evidence);
      return at;
    }
    return -1;
  };

  candidates.forEach((candidate, i) => {
    advance(gaps[i]);
    const start = startOf(candidate, i === candidates.length - 1 && !rowsOf(gaps[i + 1]));
    if (start >= 0) return void starts.splice(start + 1, Infinity, [...running]);
    const isLeading = i < 3 && rowsOf(running) === leading.length;
    addFigures(running, candidate.figures);
    if (isLeading) leading.push([candidate, [...running]]);
    if (isLeading || candidate.look === 'bare') starts.push([...running]);
  });
  advance(gaps[candidates.length]);
  for (const [candidate, start] of leading) {
    const isOpen = !rejectedKeys.has(candidate.key) && rowsOf(running) > rowsOf(start);
    if (isOpen && evidenceOf(candidate, start, running) === 'sure') verdicts.set(candidate, 'sure');
  }
  return verdicts;
}

/** Among many rows of the customer Total Wine, a few add up by chance. Real totals nearly all do. */
function chanceKeys(candidates: readonly Candidate[], verdicts: Verdicts): string[] {
  const balances = new Map<string, number>();
  for (const candidate of candidates) {
    const weight = !verdicts.has(candidate) ? -1 : candidate.look === 'bare' ? 4 : 0.7;
    balances.set(candidate.key, (balances.get(candidate.key) ?? 0) + weight);
  }
  return [...verdicts.keys()].map(({ key }) => key).filter((key) => (balances.get(key) ?? 0) < 0);
}

function settledSweep(sequence: Sequence, takesTrivial: boolean): Verdicts {
  const rejectedKeys = new Set<string>();
  for (let round = 0; ; round++) {
    const verdicts = sweep(sequence, takesTrivial, rejectedKeys);
    const keys = chanceKeys(sequence.candidates, verdicts).filter((key) => !rejectedKeys.has(key));
    if (!keys.length || round === 4) return verdicts;
    for (const key of keys) rejectedKeys.add(key);
  }
}

/** A sheet's only total does not stand amid its rows and cover just two, unless it is plainly marked or several figures agree. */
function isLoneChance(candidate: Candidate, { candidates, gaps }: Sequence): boolean {
  if (candidate.look === 'bare' || candidate.look === 'formula') return false;
  const at = candidates.indexOf(candidate);
  const rowsIn = (side: readonly Sums[]): number => side.reduce((rows, gap) => rows + rowsOf(gap), side.length - 1);
  const sides = [rowsIn(gaps.slice(0, at + 1)), rowsIn(gaps.slice(at + 1))];
  const isBesideTwo = (gap: Sums): boolean =>
    rowsOf(gap) === 2 &&
    !!evidenceOf(
      candidate,
      gap.map(() => 0),
      gap,
    );
  return (
    Math.min(...sides) > 0 && candidate.figures.filter(Boolean).length < 2 && gaps.slice(at, at + 2).some(isBesideTwo)
  );
}

/**
 * The candidates that are totals. `below` has the ordinary rows after the last of them. Subtotals may follow their rows
 * or precede them, so both are tried, and the reading that explains the most wins.
 */
export function confirmedTotals(candidates: readonly Candidate[], below: Sums, isExpected: boolean): Set<Candidate> {
  const gaps = [...candidates.map(({ above }) => above), below];
  const downwards = { candidates, gaps };
  const upwards = { candidates: candidates.toReversed(), gaps: gaps.toReversed() };
  let [best, bestScore]: [Verdicts, number] = [new Map(), 0];
  for (const sequence of [downwards, upwards]) {
    for (const takesTrivial of [false, true]) {
      const verdicts = settledSweep(sequence, takesTrivial);
      const sure = [...verdicts.values()].filter((evidence) => evidence === 'sure').length;
      const score = sure && sure + verdicts.size / (candidates.length + 1);
      if (score > bestScore) [best, bestScore] = [verdicts, score];
    }
  }
  if (best.size === 1 && isLoneChance([...best.keys()][0], downwards)) return new Set();
  // This month's file may have a single row under its total.
  const isOneRow = candidates.length === 1 && rowsOf(gaps[0]) === 1 && !rowsOf(below);
  return new Set((isExpected && isOneRow ? settledSweep(downwards, true) : best).keys());
}
