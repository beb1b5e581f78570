import { Selection } from '../../data/columns/selection.ts';
import { counted, showValue } from '../../data/describe.ts';
import { MAX_ROWS, refuseTooManyRows } from '../../data/limits.ts';
import { nameAllocator } from '../../data/names.ts';
import { amended } from '../../data/problem.ts';
import type { Path } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import { compareOperands } from '../../formula/runtime/comparison.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { fieldPathOf } from '../../formula/syntax/expression.ts';
import type { BoundFormula, BoundSource } from '../definition/bound.ts';
import { formulaColumn, inSource, itemsOfSource } from './as-columns.ts';
import { sortsOfValue, type Comparison, type Condition } from './join/conditions.ts';
import { findMatches, type JoinMatches, type Matches, type MatchMode, type MatchRequest } from './join/match.ts';
import { countPairs, type JoinType } from './join/pairs.ts';
import type { NamedColumn } from './named-columns.ts';
import { JoinCheck } from './notes/join-matches.ts';

export interface JoinArgs {
  check: JoinCheck;
  from: BoundSource<'value'>;
  on: { left: BoundFormula; right: BoundFormula; compare: Comparison }[];
  type: JoinType;
  match: MatchMode;
  /** Absent where all are brought. */
  fields?: NamedColumn[];
  loose: boolean;
}

/** The columns that `=` joins to one of the same name. */
export function sharedKeys({ on }: JoinArgs): string[] {
  return on.flatMap(({ left, right, compare }) => {
    const [here, there] = [left, right].map(({ expression }) => fieldPathOf(expression));
    return compare === '=' && here?.length === 1 && there?.length === 1 && here[0] === there[0] ? here : [];
  });
}

/** The columns that a join brings, each as `[name, name on the other side]`. */
export function broughtNames(args: JoinArgs, own: readonly string[], other: readonly string[]): [string, string][] {
  const shared = sharedKeys(args);
  const wanted = args.fields?.map(({ name }) => name) ?? other.filter((name) => !shared.includes(name));
  const here = new Set([...own, ...shared]);
  const allocate = nameAllocator({ taken: [...here, ...wanted] });
  return wanted.map((name) => [here.has(name) ? allocate(name) : name, name]);
}

/** Throws if the result would be over the limit on rows. */
export function* matchRows(args: JoinArgs, items: Selection, scope: Scope): Work<JoinMatches> {
  const { from, on, type, match, loose } = args;
  const others = itemsOfSource(from);
  const conditions: Condition[] = [];
  for (const { left, right, compare } of on) {
    const condition = {
      compare,
      left: yield* formulaColumn(items, left, scope),
      right: yield* inSource(from, formulaColumn(others, right, scope)),
    };
    if (compare !== '=' && compare !== 'contains') checkOrder(condition, left.place);
    conditions.push(condition);
  }
  const mode = type === 'semi' || type === 'anti' ? 'first' : match;
  const request: MatchRequest = {
    conditions,
    mode,
    isLoose: loose,
    leftCount: items.length,
    rightCount: others.length,
  };
  const matches = yield* findMatches(request);
  const count = mode === 'all' ? countPairs(matches, type) : 0;
  if (count > MAX_ROWS)
    refuseTooManyRows(
      count,
      `Joining with "${from.name}" would give${matches.isCutShort ? ' at least' : ''}`,
      worstKey(request, matches),
    );
  return { request, matches };
}

function checkOrder({ left, right }: Condition, spec: Path): void {
  try {
    const there = sortsOfValue(right);
    for (const value of sortsOfValue(left)) for (const other of there) compareOperands(value, other);
  } catch (error) {
    throw amended(error, (problem) => ({ ...problem, spec }));
  }
}

function worstKey({ conditions }: MatchRequest, { lists, counts }: Matches): string {
  if (!conditions.length) return 'It has no condition, so every row matches every row.';
  const uses = new Float64Array(counts.length);
  for (const list of lists) uses[list]++;
  const worst = uses.reduce((best, times, list) => (times * counts[list] > uses[best] * counts[best] ? list : best), 0);
  const key = conditions.map(({ left }) => showValue(left.at(lists.indexOf(worst)), 40)).join(', ');
  return (
    `The key ${key} alone has ${counted(uses[worst], 'row')} here and ${counted(counts[worst], 'row')} there. ` +
    'Add a condition, take only the first match, or group that data first.'
  );
}
