import { numbersOf } from '../../../data/columns/column-views.ts';
import { Selection } from '../../../data/columns/selection.ts';
import { counted, showValue } from '../../../data/describe.ts';
import type { Problem } from '../../../data/problem.ts';
import type { Path, Value } from '../../../data/value.ts';
import type { Work } from '../../../data/work.ts';
import { Tally, type Check } from '../../../formula/notes/check.ts';
import { findMatches, type JoinMatches } from '../join/match.ts';
import { rowsByMatchCount } from '../join/pairs.ts';

/** Finds the rows of a Join that multiply, that would match but for the spelling, or that have no closest match. */
export class JoinCheck implements Check {
  private readonly multiplied = new Tally();
  private readonly near = new Tally();
  private readonly withoutClosest = new Tally();
  private example?: string;

  constructor(
    private readonly place: Path,
    private readonly from: string,
  ) {}

  *see(items: Selection, { request, matches }: JoinMatches): Work<void> {
    // With no condition, multiplying is the point.
    if (!request.conditions.length) return;
    for (const position of rowsByMatchCount(matches, (count) => count > 1)) this.multiplied.addAt(items, position);
    const unmatched = rowsByMatchCount(matches, (count) => count === 0);
    // Whoever asks for the latest rate expects one for every row, where a Join on keys often means to leave some.
    if (request.mode === 'closest') for (const position of unmatched) this.withoutClosest.addAt(items, position);
    const mayLoosen = request.conditions.some(
      ({ compare, left, right }) =>
        (compare === '=' || compare === 'contains') && !(numbersOf(left) && numbersOf(right)),
    );
    if (request.isLoose || !mayLoosen || !unmatched.length) return;
    const conditions = request.conditions.map((condition) => ({ ...condition, left: condition.left.take(unmatched) }));
    const loosely = yield* findMatches({
      ...request,
      conditions,
      leftCount: unmatched.length,
      mode: 'first',
      isLoose: true,
    });
    const shown = (side: 'left' | 'right', row: number): string =>
      conditions.map((condition) => showValue(condition[side].at(row), 40)).join(', ');
    for (const at of rowsByMatchCount(loosely, (count) => count > 0)) {
      this.example ??= `${shown('left', at)} and ${shown('right', loosely.rows[loosely.starts[loosely.lists[at]]])}`;
      this.near.addAt(items, unmatched[at]);
    }
  }

  findings(): Problem[] {
    const { multiplied, near, withoutClosest, place, from } = this;
    const noteOf = ({ count, first }: Tally, message: string, rest?: Pick<Problem, 'fixes'>): Problem[] =>
      count ? [{ severity: 'note', message, spec: place, rows: { count, first }, ...rest }] : [];
    const fix = (label: string, key: string, value: Value): Pick<Problem, 'fixes'> => ({
      fixes: [{ label, edits: [{ path: [...place, key], value }] }],
    });
    return [
      ...noteOf(
        multiplied,
        `Several matches in "${from}" for ${counted(multiplied.count, 'row')}, so the rows multiply. A sum of this side's figures counts a row once for each match.`,
        fix('Take only the first match', 'match', 'first'),
      ),
      ...noteOf(
        near,
        `No match for ${counted(near.count, 'row')} whose key is nearly one in "${from}", such as ${this.example}.`,
        fix('Match loosely', 'loose', true),
      ),
      ...noteOf(
        withoutClosest,
        `No closest match in "${from}" for ${counted(withoutClosest.count, 'row')}, as no row there meets the conditions. A figure that needs the match leaves such rows out.`,
      ),
    ];
  }
}
