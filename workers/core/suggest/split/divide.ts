import type { Value } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import { isUsableId } from '../keys.ts';
import { Dependencies, type Grouping } from './dependencies.ts';
import { readHeader, sharedWords, type Header } from './headers.ts';
import type { Column } from './sheet.ts';

/** A table found in a sheet. */
export interface Part {
  /** The sheet's own rows may have none. */
  key: Column | undefined;
  /** Its columns besides the key. */
  columns: Column[];
  /** The tables that its rows point to. */
  parts: KeyedPart[];
  /** A row of the sheet for each of its own. */
  rows: Int32Array;
}

export type KeyedPart = Part & { key: Column };

/** A column that could be the key of a table, and the columns that the table would take. */
interface Candidate {
  key: Column;
  firsts: Int32Array;
  /** All that it decides, some of which may be coincidence. */
  decided: Set<Column>;
  members: Set<Column>;
}

/** The table that is being divided. */
interface Level {
  key: Column | undefined;
  columns: Column[];
  dependencies: Dependencies;
  /** Its rows are the sheet's own. */
  isSheet: boolean;
}

/** The least share of rows that repeat a key. An id says by its name that it is one, and needs fewer. */
const MIN_REPEATS = { id: 0.08, other: 1 / 3 };
/** The evidence, in bits, that a dependency needs: where the names agree with it, where the key is an id, and else. */
const MIN_BITS = { named: 3, id: 10, other: 16 };
/** A column with nearly as few values as an id that it decides is that id's name, with a few misspellings. */
const NEARLY_AS_MANY = 0.75;

const isDate = (value: Value): boolean =>
  typeof value === 'string' && /^(\d{4}-\d\d-\d\d($|[T ])|\d\d?:\d\d)/.test(value);

/** Divides columns into tables, from the rows of the sheet down. Each level is judged on its own distinct rows. */
export class Divider {
  private readonly headers: Header[];
  private readonly keyable = new Map<Column, boolean>();

  constructor(private readonly sheet: readonly Column[]) {
    this.headers = sheet.map(({ name }) => readHeader(name));
  }

  *divide<Key extends Column | undefined>(
    key: Key,
    columns: Column[],
    rows: Int32Array,
    isSheet = true,
  ): Work<Part & { key: Key }> {
    const dependencies = new Dependencies(rows);
    const candidates: Candidate[] = [];
    for (const [done, column] of columns.entries()) {
      yield { label: 'Finding the tables', done, total: columns.length };
      const candidate =
        this.mayBeKey(column, dependencies) && this.candidate(column, { key, columns, dependencies, isSheet });
      if (candidate) candidates.push(candidate);
    }
    const chosen = this.outermost(candidates);
    this.settleShared(chosen, candidates, dependencies);
    const parts: KeyedPart[] = [];
    const moved = new Set<Column>();
    for (const { key: inner, members, firsts } of chosen.sort((a, b) => a.key.index - b.key.index)) {
      if (!members.size) continue;
      const taken = columns.filter((column) => members.has(column));
      parts.push(yield* this.divide(inner, taken, firsts, false));
      for (const column of [inner, ...taken]) moved.add(column);
    }
    return { key, columns: columns.filter((column) => !moved.has(column)), parts, rows };
  }

  /** Whether the column repeats enough in these rows, and is of a kind that names things. */
  mayBeKey(column: Column, dependencies: Dependencies): boolean {
    const { kind } = this.headers[column.index];
    if (kind === 'measure' || kind === 'time' || kind === 'detail') return false;
    const [distinct, filled] = [dependencies.distinct(column), dependencies.filled(column)];
    const share = MIN_REPEATS[kind === 'id' ? kind : 'other'];
    return distinct > 1 && filled - distinct >= Math.max(2, filled * share) && this.holdsIds(column);
  }

  isId(column: Column): boolean {
    return this.headers[column.index].kind === 'id';
  }

  holdsIds(column: Column): boolean {
    if (!this.keyable.has(column)) {
      const values = column.values.slice(1);
      const isText = typeof values[0] === 'string';
      const areUsable = values.every((value) => isUsableId(value) && (typeof value === 'string') === isText);
      this.keyable.set(column, areUsable && !values.every(isDate));
    }
    return this.keyable.get(column) as boolean;
  }

  private affinity(a: Column, b: Column): number {
    return sharedWords(this.headers[a.index], this.headers[b.index]);
  }

  private candidate(key: Column, level: Level): Candidate | undefined {
    const { columns, dependencies } = level;
    const grouping = dependencies.group(key);
    const decided = new Set(columns.filter((column) => column !== key && dependencies.decides(grouping, column)));
    const eligible = [...decided].filter((column) => !this.staysBehind(column, key, decided, level));
    const proven = eligible.filter((column) => this.isProven(grouping, column, dependencies));
    if (!proven.length || !(this.isId(key) || this.namesThings(key, proven, level))) return undefined;

    // A column that is nearly always the same proves nothing, so it goes by its name and its neighbours.
    const places = [key, ...proven].map(({ index }) => index);
    const [from, to] = [Math.min(...places), Math.max(...places)];
    const belongs = (column: Column): boolean =>
      this.affinity(key, column) > 0 ||
      (this.adjoins(key, column, decided) &&
        column.index > from &&
        (column.index < to || !dependencies.isConstant(column)));
    return { key, firsts: grouping.firsts, decided, members: new Set([...proven, ...eligible.filter(belongs)]) };
  }

  private isProven(grouping: Grouping, column: Column, dependencies: Dependencies): boolean {
    const { key } = grouping;
    const needed = MIN_BITS[this.affinity(key, column) ? 'named' : this.isId(key) ? 'id' : 'other'];
    return !dependencies.isConstant(column) && dependencies.evidence(grouping, column) >= needed;
  }

  /** Whether all the columns between the two go with the key, as the columns of a joined table stand together. */
  private adjoins(key: Column, column: Column, decided: ReadonlySet<Column>): boolean {
    const [from, to] = [key.index, column.index].sort((a, b) => a - b);
    return this.sheet.slice(from + 1, to).every((between) => decided.has(between));
  }

  /** Whether a column that the key decides is still not about it. */
  private staysBehind(column: Column, key: Column, decided: ReadonlySet<Column>, level: Level): boolean {
    const { dependencies } = level;
    const affinity = this.affinity(key, column);
    // `Track Price` is the track's, though each album's tracks cost the same.
    const isLabel = dependencies.distinct(column) === dependencies.distinct(key);
    const isInBlock = column.index > key.index && this.adjoins(key, column, decided);
    if (level.key && !isLabel && !isInBlock && this.affinity(level.key, column) > affinity) return true;
    if (affinity > 0) return false;
    const isMeasure = this.headers[column.index].kind === 'measure';
    if (dependencies.isConstant(column)) return isMeasure;
    // An invoice's billing city is a copy of its customer's city, until the customer moves.
    const isCopy = [...decided].some((other) => other.index > column.index + 1 && areEqual(column, other));
    const goesDeeper = (other: Column): boolean =>
      this.isId(other) &&
      dependencies.distinct(other) < dependencies.distinct(key) &&
      other !== column &&
      dependencies.decides(dependencies.group(other), column);
    if (isCopy && ![...decided].some(goesDeeper)) return true;
    if (!isMeasure || level.isSheet) return false;
    return dependencies.distinct(column) <= 2 || !(this.isId(key) || this.adjoins(key, column, decided));
  }

  /** Whether a column that is not called an id is worth a table, given what it decides. */
  private namesThings(key: Column, proven: Column[], { dependencies, isSheet }: Level): boolean {
    const count = dependencies.distinct(key);
    const isBetterKey = (column: Column): boolean =>
      this.isId(column) && this.holdsIds(column) && dependencies.distinct(column) >= count * NEARLY_AS_MANY;
    if (proven.some(isBetterKey)) return false;
    const kindOf = (column: Column): Header['kind'] => this.headers[column.index].kind;
    // A town's county and country are part of an address. Only a place with facts of its own is a table.
    const facts = proven.filter((column) => kindOf(column) !== 'place' && kindOf(column) !== 'detail');
    if (kindOf(key) === 'place') return facts.length >= (isSheet ? 2 : 3);
    const isText = (column: Column): boolean => typeof column.values[1] === 'string';
    if (!isText(key) && proven.length < 2) return false;
    // Any column decides a coarse enough summary of itself, as a score decides whether it passes.
    return proven.some((column) => dependencies.distinct(column) > 2 || this.affinity(key, column) > 0);
  }

  /** The candidates that no other takes. Of columns that decide each other, the best key stands for all. */
  private outermost(candidates: Candidate[]): Candidate[] {
    const rank = ({ key }: Candidate): number => (this.isId(key) ? 0 : typeof key.values[1] === 'string' ? 1 : 2);
    const chosen: Candidate[] = [];
    for (const candidate of candidates.toSorted((a, b) => b.firsts.length - a.firsts.length || rank(a) - rank(b))) {
      const owner = chosen.find(({ members }) => members.has(candidate.key));
      if (!owner) chosen.push(candidate);
      else for (const column of candidate.members) if (owner.decided.has(column)) owner.members.add(column);
    }
    for (const { members } of chosen) for (const { key } of chosen) members.delete(key);
    return chosen;
  }

  /** A column that several keys decide goes to one: with its own key if it has one, else by name, else to the nearest. */
  private settleShared(chosen: Candidate[], candidates: Candidate[], dependencies: Dependencies): void {
    const shared = this.sheet.filter((column) => chosen.filter(({ members }) => members.has(column)).length > 1);
    shared.sort(
      (a, b) => dependencies.distinct(b) - dependencies.distinct(a) || Number(this.isId(b)) - Number(this.isId(a)),
    );
    const settled = new Map<Column, Candidate>();
    for (const column of shared) {
      const rivals = chosen.filter(({ members }) => members.has(column));
      const leader = candidates.find(
        ({ key, members }) => members.has(column) && rivals.includes(settled.get(key) as Candidate),
      );
      const distance = ({ key }: Candidate): number =>
        key.index < column.index ? column.index - key.index : this.sheet.length + key.index;
      rivals.sort((a, b) => this.affinity(b.key, column) - this.affinity(a.key, column) || distance(a) - distance(b));
      const owner = (leader && settled.get(leader.key)) ?? rivals[0];
      settled.set(column, owner);
      for (const rival of rivals) if (rival !== owner) rival.members.delete(column);
    }
  }
}

function areEqual(a: Column, b: Column): boolean {
  return (
    a.values.length === b.values.length &&
    a.values.every((value, i) => value === b.values[i]) &&
    a.codes.every((code, row) => code === b.codes[row])
  );
}

/** The part and all below it, outermost first. */
export function allParts(part: Part): Part[] {
  return [part, ...part.parts.flatMap(allParts)];
}
