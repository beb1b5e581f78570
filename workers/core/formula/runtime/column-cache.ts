import { blankCodes, type KeyColumn } from '../../data/columns/codes.ts';
import { GroupIndex } from '../../data/columns/group-index.ts';
import { GroupView, type Selection } from '../../data/columns/selection.ts';
import { EspalierError } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import type { CompiledFormula } from './compiled-formula.ts';
import { extractKeys, extractNumbers, type NumberColumn } from './extract-column.ts';
import type { Probe } from './fields.ts';
import type { Scope } from './scope.ts';

interface Kept {
  column: unknown;
  /** What the formula's probes saw, to be told again to the next formula that uses the column. */
  probes: readonly Probe[];
}

interface ListEntry {
  all: GroupView;
  /** The one used longest ago comes first. */
  kept: Map<string, Kept>;
}

type Extract<Column> = (list: Value[], formula: CompiledFormula, scope: Scope) => Column | undefined;

const COLUMNS_A_LIST = 24;

/**
 * The values of formulas on whole lists, extracted once, so that groups and later runs read compact arrays instead of
 * records. The lists must not change while it is in use.
 */
export class ColumnCache {
  private readonly lists = new WeakMap<Value[], ListEntry>();
  /** A formula holds on to its column, or a report with more than a list keeps would extract them for every group. */
  private readonly inUse = new WeakMap<CompiledFormula, { list: Value[]; column: unknown }>();

  /** Shorter lists than `least` are not worth the bookkeeping. */
  constructor(private readonly least = 200) {}

  /** The same rows, as a selection that remembers its groups and totals from run to run. */
  cached(items: Selection): Selection {
    return items.isWhole && items.length >= Math.max(1, this.least) ? this.entryOf(items.list).all : items;
  }

  keys(items: Selection, formula: CompiledFormula, scope: Scope): KeyColumn | undefined {
    return this.column(items.list, formula, scope, extractKeys);
  }

  numbers(items: Selection, formula: CompiledFormula, scope: Scope): NumberColumn | undefined {
    return this.column(items.list, formula, scope, extractNumbers);
  }

  private entryOf(list: Value[]): ListEntry {
    const entry = this.lists.get(list) ?? {
      all: new GroupView(list, new GroupIndex(blankCodes(list.length, 1), 1), 0),
      kept: new Map(),
    };
    this.lists.set(list, entry);
    return entry;
  }

  private column<Column>(
    list: Value[],
    formula: CompiledFormula,
    scope: Scope,
    extract: Extract<Column>,
  ): Column | undefined {
    if (list.length < this.least || formula.columnName === undefined) return undefined;
    const used = this.inUse.get(formula);
    if (used?.list === list) return used.column as Column | undefined;

    const { kept } = this.entryOf(list);
    const name = `${extract === extractKeys ? 'keys' : 'numbers'} ${formula.columnName}`;
    const { column, probes } = kept.get(name) ?? extracted(list, formula, scope, extract);
    kept.delete(name);
    kept.set(name, { column, probes });
    for (const old of [...kept.keys()].slice(0, -COLUMNS_A_LIST)) kept.delete(old);

    probes.forEach(({ isFound, misses }, i) => {
      formula.probes[i].isFound ||= isFound;
      if (misses.length) formula.probes[i].misses = misses;
    });
    this.inUse.set(formula, { list, column });
    return column as Column | undefined;
  }
}

function extracted(list: Value[], formula: CompiledFormula, scope: Scope, extract: Extract<unknown>): Kept {
  try {
    return { column: extract(list, formula, scope), probes: formula.probes };
  } catch (error) {
    // The faulty row may be one that a filter has left out. If not, the plain path meets it and says where.
    if (error instanceof EspalierError) return { column: undefined, probes: [] };
    throw error;
  }
}
