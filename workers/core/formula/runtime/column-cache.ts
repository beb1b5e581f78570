import { blankCodes } from '../../data/columns/codes.ts';
import type { Column } from '../../data/columns/column.ts';
import { extractColumn } from '../../data/columns/extract-column.ts';
import { GroupIndex } from '../../data/columns/group-index.ts';
import { GroupView, Selection, type List } from '../../data/columns/selection.ts';
import { EspalierError } from '../../data/problem.ts';
import { isRecord, type Value, type ValueRecord } from '../../data/value.ts';
import type { CompiledFormula, FieldSource, FormulaColumn } from './compiled-formula.ts';

interface ListEntry {
  all: GroupView;
  /** By formula. The one used longest ago comes first. Undefined for a formula that has no column. */
  formulas: Map<string, FormulaColumn | undefined>;
  /** Of a list of records, the fields that have been extracted. */
  fields: Map<string, Column | undefined>;
  areRecords?: boolean;
}

const FORMULAS_A_LIST = 12;
const EXAMPLES = 20;

/**
 * The values of formulas on whole lists, worked out once, so that groups and later runs read compact arrays instead of
 * records. The lists must not change while it is in use.
 */
export class ColumnCache {
  private readonly lists = new WeakMap<List, ListEntry>();
  /** A formula holds on to its column, or a report with more than a list keeps would compute them for every group. */
  private readonly inUse = new WeakMap<CompiledFormula, { list: List; column: Column | undefined }>();

  /** Lists of fewer records than `least` are not worth extracting. With `Infinity`, everything takes the plain path. */
  constructor(private readonly least = 1000) {}

  /** A table stays one however short it is, and so keeps its columns even with no rows. */
  isWorthwhile(list: List): boolean {
    return Array.isArray(list) ? list.length >= Math.max(1, this.least) : this.least < Infinity;
  }

  /** The same rows, as a selection that remembers its groups and totals from run to run. */
  cached(items: Selection): Selection {
    return items.isWhole && items.length > 0 && this.isWorthwhile(items.list) ? this.entryOf(items.list).all : items;
  }

  /** The formula's value for every row of the list. Undefined where the items must be gone through one by one. */
  columnOf(list: List, formula: CompiledFormula): Column | undefined {
    if (!this.isWorthwhile(list)) return undefined;
    const used = this.inUse.get(formula);
    if (used?.list === list) return used.column;
    const name = formula.columnName;
    if (name === undefined) return undefined;
    const entry = this.entryOf(list);
    const { formulas } = entry;
    const found = formulas.has(name) ? formulas.get(name) : evaluate(formula, list, entry);
    formulas.delete(name);
    formulas.set(name, found);
    for (const old of [...formulas.keys()].slice(0, -FORMULAS_A_LIST)) formulas.delete(old);
    for (const probe of found ? formula.probes : []) {
      const misses = found?.misses.get(probe.name);
      if (misses) probe.misses = misses;
      else probe.isFound = true;
    }
    this.inUse.set(formula, { list, column: found?.column });
    return found?.column;
  }

  private entryOf(list: List): ListEntry {
    const entry = this.lists.get(list) ?? {
      all: new GroupView(list, new GroupIndex(blankCodes(list.length, 1), 1), 0),
      formulas: new Map(),
      fields: new Map(),
    };
    this.lists.set(list, entry);
    return entry;
  }
}

function sourceOf(list: List, { fields }: ListEntry): FieldSource {
  const examples = (): Value[] => list.slice(0, EXAMPLES);
  if (!Array.isArray(list)) return { length: list.length, field: (name) => list.column(name), examples };
  function field(name: string): Column | undefined {
    if (!fields.has(name)) fields.set(name, extractColumn(list as ValueRecord[], name));
    return fields.get(name);
  }
  return { length: list.length, field, examples };
}

function evaluate(formula: CompiledFormula, list: List, entry: ListEntry): FormulaColumn | undefined {
  if (!(entry.areRecords ??= !Array.isArray(list) || list.every(isRecord))) return undefined;
  try {
    return formula.onColumns?.(sourceOf(list, entry));
  } catch (error) {
    // The faulty row may be outside the group at hand. If not, the plain path meets it and says where.
    if (error instanceof EspalierError) return undefined;
    throw error;
  }
}
