import type { Selection } from '../../../data/columns/selection.ts';
import { counted, showValue } from '../../../data/describe.ts';
import type { Key } from '../../../data/keys.ts';
import { looseKey } from '../../../data/loose-text.ts';
import type { Fix, Problem } from '../../../data/problem.ts';
import { isScalar, type Scalar, type Value } from '../../../data/value.ts';
import {
  nameOf,
  noteOn,
  replacing,
  substituting,
  Tally,
  type Check,
  type PlacedFormula,
} from '../../../formula/notes/check.ts';
import { oncePerColumn, Operand } from '../../../formula/notes/operand.ts';
import { isByRow, mayGive } from '../../../formula/notes/syntax.ts';
import type { Scope } from '../../../formula/runtime/scope.ts';
import type { Expression } from '../../../formula/syntax/expression.ts';
import { suspectsAmong, suspectsIn } from './loose-twins.ts';
import { partsOfKey, unifierOf } from './unify.ts';

/** The lists inside a stream's records are kept only until they have this many items. */
const MAX_ITEMS_KEPT = 200_000;
/** Up to this many keys can be mended one by one. */
const FEW_KEYS = 5;
const MAX_PAIRS = 500;

const suspectsOf = oncePerColumn(suspectsIn);

/** Finds keys of a Group by or a Distinct that differ only loosely. */
export class SpellingsCheck implements Check {
  private readonly parts: PartCheck[];

  /** `outcome` ends the sentence "They …". */
  constructor(key: PlacedFormula, outcome: string) {
    const parts = partsOfKey(key.expression).filter((part) => key.isWritten && isByRow(part) && mayGive(part, 'text'));
    this.parts = parts.map((part) => new PartCheck(key, new Operand(part), outcome));
  }

  see(items: Selection, scope: Scope): void {
    for (const part of this.parts) part.see(items, scope);
  }

  findings(): Problem[] {
    return this.parts.flatMap((part) => part.findings());
  }
}

class PartCheck {
  /** Which spelling is the odd one is known only at the end, so the rows are gone through then. */
  private readonly kept: [Selection, Scope][] = [];
  private readonly inColumns = new Set<readonly Value[]>();
  private readonly inShortLists = new Set<Value>();
  private itemCount = 0;

  constructor(
    private readonly key: PlacedFormula,
    private readonly operand: Operand,
    private readonly outcome: string,
  ) {}

  see(items: Selection, scope: Scope): void {
    const column = this.operand.columnFor(items, scope);
    if (column) {
      if (!suspectsOf(column).length) return;
      this.inColumns.add(suspectsOf(column));
    } else {
      const isWholeRecord = this.operand.expression.kind === 'item' && items.length > 0 && !isScalar(items.at(0));
      if (isWholeRecord || this.itemCount > MAX_ITEMS_KEPT) return;
      this.itemCount += items.length;
      items.visit((item) => void this.inShortLists.add(this.operand.on(item, scope) ?? null));
    }
    this.kept.push([items, scope]);
  }

  private visit(visitor: (value: Value, items: Selection, position: number) => void): void {
    for (const [items, scope] of this.kept) {
      const valueAt = this.operand.reader(items, scope);
      for (let position = 0; position < items.length; position++) visitor(valueAt(position) ?? null, items, position);
    }
  }

  /** The spellings of each key that has several, the commonest first. */
  private spellings(): Scalar[][] {
    const suspects = [...this.inColumns, suspectsAmong([...this.inShortLists])].flat() as Scalar[];
    if (!sets(suspects).length) return [];
    const isSuspect = new Set<Value>(suspects);
    const counts = new Map<Value, number>();
    this.visit((value) => void (isSuspect.has(value) && counts.set(value, (counts.get(value) ?? 0) + 1)));
    const countOf = (value: Value): number => counts.get(value) ?? 0;
    return sets([...counts.keys()] as Scalar[]).map((set) => set.sort((a, b) => countOf(b) - countOf(a)));
  }

  findings(): Problem[] {
    const spellings = this.spellings();
    if (!spellings.length) return [];
    const odd = new Set<Value>(spellings.flatMap((set) => set.slice(1)));
    const tally = new Tally();
    this.visit((value, items, position) => odd.has(value) && tally.addAt(items, position));
    const { expression } = this.operand;
    const shown = spellings[0].slice(0, 3).map((value) => showValue(value, 40));
    const others = spellings.length > 1 ? `, and so on for ${counted(spellings.length - 1, 'more key')}` : '';
    const message =
      `In ${nameOf(expression)}, ${shown.slice(0, -1).join(', ')} and ${shown.at(-1)} are nearly the same${others}. ` +
      `They ${this.outcome}. The rarer spellings are in ${counted(tally.count, 'row')}.`;
    return [noteOn(this.key, expression, message, tally, this.fixes(spellings))];
  }

  private fixes(spellings: readonly Scalar[][]): Fix[] {
    const { expression } = this.operand;
    const fix = (label: string, fresh: Expression): Fix => ({
      label,
      edits: [replacing(this.key, [expression, fresh])],
    });
    const pairs = spellings.flatMap(([usual, ...rest]) => rest.map((odd) => [usual, odd] as const));
    const unifier = unifierOf(pairs.slice(0, MAX_PAIRS));
    const fixes = unifier ? [fix(unifier.label, unifier.wrap(expression))] : [];
    if (spellings.length > FEW_KEYS) return fixes;
    const mended = spellings.reduceRight(
      (rest, [usual, ...odd]) => substituting(expression, odd, usual, rest),
      expression,
    );
    const label = spellings.length > 1 ? 'Use the commonest spellings' : `Use ${showValue(spellings[0][0], 24)}`;
    return [...fixes, fix(label, mended)];
  }
}

/** The sets of two or more values that are loosely equal. */
function sets(values: readonly Scalar[]): Scalar[][] {
  const byKey = new Map<Key, Scalar[]>();
  for (const value of new Set(values)) {
    const key = looseKey(value);
    if (!byKey.get(key)?.push(value)) byKey.set(key, [value]);
  }
  return [...byKey.values()].filter(({ length }) => length > 1);
}
