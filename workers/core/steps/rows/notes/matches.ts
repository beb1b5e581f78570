import { distinctOf } from '../../../data/columns/column-keys.ts';
import type { Column } from '../../../data/columns/column.ts';
import type { Selection } from '../../../data/columns/selection.ts';
import { counted, showValue } from '../../../data/describe.ts';
import { equalValues, hasKeyOfOtherType, keyOf, type Key } from '../../../data/keys.ts';
import { looseKey } from '../../../data/loose-text.ts';
import type { Fix, Problem } from '../../../data/problem.ts';
import { isNumeric, type Path, type Value } from '../../../data/value.ts';
import { noteOn, replacing, Tally, type Check, type PlacedFormula } from '../../../formula/notes/check.ts';
import { Operand } from '../../../formula/notes/operand.ts';
import type { Scope } from '../../../formula/runtime/scope.ts';
import type { BoundFormula } from '../../definition/bound.ts';
import { partsOfKey, unifierOf } from './unify.ts';

/** The other side of a Look up, and the positions of its rows by key. */
export interface KeyIndex {
  others: Selection;
  rows: ReadonlyMap<Key, readonly number[]>;
}

interface Lookup {
  place: Path;
  from: string;
  key: BoundFormula;
  on: BoundFormula;
  many: boolean;
}

/** The rows whose keys fared alike, and the key of the first. */
class Outcome extends Tally {
  example?: Value;
}

const MAX_PAIRS = 500;

/** Finds the rows of a Look up that have no match, a match but for the spelling, or several. */
export class MatchesCheck implements Check {
  private readonly none = new Outcome();
  private readonly several = new Outcome();
  private readonly loose = new Outcome();
  private readonly key: Operand;
  private readonly pairs = new Map<Key, [here: Value, there: Value]>();
  private readonly looseIndexes = new WeakMap<KeyIndex, Map<Key, Value>>();
  private byCode?: { column: Column; index: KeyIndex; outcomes: (Outcome | null | undefined)[] };
  private isDoubtful = false;
  private areNumbers = true;
  private otherType?: Value;
  private exampleMatches = 0;

  constructor(private readonly lookup: Lookup) {
    this.key = new Operand(lookup.key.expression, lookup.key);
  }

  /** Told of each search, so that rows are only gone through again where there is something to find. */
  meet(wanted: Value, matches = 0): void {
    this.isDoubtful ||= wanted !== null && (this.lookup.many ? matches === 0 : matches !== 1);
  }

  see(items: Selection, index: KeyIndex, scope: Scope): void {
    if (!this.isDoubtful) return;
    const column = this.key.columnFor(items, scope);
    if (!column) {
      items.visit((item) => this.outcomeOf(this.key.on(item, scope) ?? null, index, scope)?.add(item));
      return;
    }
    const { codes, keyCount } = distinctOf(column);
    if (this.byCode?.column !== column || this.byCode.index !== index)
      this.byCode = { column, index, outcomes: new Array(keyCount) };
    const { outcomes } = this.byCode;
    for (let position = 0; position < items.length; position++) {
      const row = items.rowAt(position);
      if (outcomes[codes[row]] === undefined) outcomes[codes[row]] = this.outcomeOf(column.at(row), index, scope);
      outcomes[codes[row]]?.addAt(items, position);
    }
  }

  private outcomeOf(wanted: Value, index: KeyIndex, scope: Scope): Outcome | null {
    const matches = index.rows.get(keyOf(wanted))?.length ?? 0;
    if (wanted === null || matches === 1 || (matches > 1 && this.lookup.many)) return null;
    const outcome = matches ? this.several : this.hasNearMatch(wanted, index, scope) ? this.loose : this.none;
    if (matches) this.exampleMatches ||= matches;
    outcome.example ??= wanted;
    return outcome;
  }

  private hasNearMatch(wanted: Value, index: KeyIndex, scope: Scope): boolean {
    const key = looseKey(wanted);
    this.areNumbers &&= isNumeric(key);
    const texts = this.looseIndexOf(index, scope);
    const near = isNumeric(key) && index.rows.has(key) ? key : texts.get(key);
    if (near === undefined) return false;
    if (hasKeyOfOtherType(wanted, index.rows)) this.otherType ??= wanted;
    if (this.pairs.size < MAX_PAIRS) this.pairs.set(keyOf(wanted), [wanted, near]);
    return true;
  }

  /** A number is its own loose key, and so needs no second index. */
  private looseIndexOf(index: KeyIndex, scope: Scope): Map<Key, Value> {
    let found = this.looseIndexes.get(index);
    if (found) return found;
    this.looseIndexes.set(index, (found = new Map()));
    const { on } = this.lookup;
    const valueAt = new Operand(on.expression, on).reader(index.others, scope);
    for (const [key, [position]] of index.rows) {
      if (isNumeric(key)) continue;
      const value = valueAt(position) ?? null;
      const loose = looseKey(value);
      this.areNumbers &&= isNumeric(loose);
      if (!found.has(loose)) found.set(loose, value);
    }
    return found;
  }

  /** Changes both sides alike, in each part of the key that differs. */
  private unifying(): Fix[] {
    const { key, on } = this.lookup;
    const [here, there] = [partsOfKey(key.expression), partsOfKey(on.expression)];
    if (!on.isWritten || here.length !== there.length) return [];
    const changes = here.flatMap((_, at) => {
      const partOf = (value: Value): Value => (Array.isArray(value) ? (value[at] ?? null) : value);
      const pairs = [...this.pairs.values()].map(([a, b]) => [partOf(a), partOf(b)] as const);
      const unifier = unifierOf(
        pairs.filter(([a, b]) => !equalValues(a, b)),
        this.areNumbers,
      );
      return unifier ? [{ at, ...unifier }] : [];
    });
    if (!changes.length) return [];
    const edit = (side: PlacedFormula, parts: typeof here): Fix['edits'][number] =>
      replacing(side, ...changes.map(({ at, wrap }) => [parts[at], wrap(parts[at])] as const));
    return [
      {
        label: changes.length > 1 ? 'Ignore these differences' : changes[0].label,
        edits: [edit(key, here), edit(on, there)],
      },
    ];
  }

  findings(): Problem[] {
    const { none, several, loose, otherType } = this;
    const { key, from, many, place } = this.lookup;
    const note = (outcome: Outcome, message: string, fixes?: Fix[]): Problem =>
      noteOn(key, key.expression, message, outcome, fixes);
    const rowsOf = ({ count }: Outcome): string => counted(count, 'row');
    const show = (value: Value = null): string => showValue(value, 40);
    const found: Problem[] = [];
    if (otherType !== undefined) {
      const [here, there] = typeof otherType === 'string' ? ['text', 'numbers'] : ['numbers', 'text'];
      const message = `Some keys find no match as they are ${here} here and ${there} in "${from}". Use text(…) on both sides.`;
      found.push({ ...note(loose, message, this.unifying()), severity: 'warning' });
    } else if (loose.count) {
      const [[here, there]] = this.pairs.values();
      const message = `Only a near match for ${rowsOf(loose)}, so nothing is found: ${show(here)} is ${show(there)} in "${from}".`;
      found.push(note(loose, message, this.unifying()));
    }
    if (several.count) {
      const message =
        `Several matches for ${rowsOf(several)}, and only the first is taken: ` +
        `${show(several.example)} has ${this.exampleMatches.toLocaleString('en')} in "${from}".`;
      found.push(
        note(several, message, [{ label: 'Take all the matches', edits: [{ path: [...place, 'many'], value: true }] }]),
      );
    }
    // An empty list of matches is an ordinary answer.
    if (none.count && !many) found.push(note(none, `No match for ${rowsOf(none)}, such as ${show(none.example)}.`));
    return found;
  }
}
