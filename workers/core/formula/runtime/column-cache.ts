import { blankCodes } from '../../data/columns/codes.ts';
import type { Column } from '../../data/columns/column.ts';
import { extractColumns } from '../../data/columns/extract-column.ts';
import { GroupIndex } from '../../data/columns/group-index.ts';
import { GroupView, Selection, type List } from '../../data/columns/selection.ts';
import { EspalierError } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import type { CompiledFormula, FieldSource, FormulaColumn } from './compiled-formula.ts';

interface ListEntry {
  all: GroupView;
  /** By formula. The one used longest ago comes first. Undefined for a formula that has no column. */
  formulas: Map<string, FormulaColumn | undefined>;
  /** Of a list of records, the fields that have been extracted. */
  fields: Map<string, Column | undefined>;
  /** The fields to extract along with the next one. */
  likely: string[];
  areRecords?: boolean;
  /** Of a table, the formulas that were last worked out on a part of it. */
  onParts: string[];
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

  /** Names the fields that are about to be read, since one pass over a list of records can extract them all. */
  expect(list: Value[], fields: string[]): void {
    if (this.isWorthwhile(list)) this.entryOf(list).likely = fields;
  }

  /** The formula's value for every row of the list. Undefined where the items must be gone through one by one. */
  columnOf(list: List, formula: CompiledFormula): Column | undefined {
    if (!this.isWorthwhile(list)) return undefined;
    const used = this.inUse.get(formula);
    if (used?.list === list) return used.column;
    const name = formula.columnName;
    if (name === undefined) return undefined;
    const found = this.find(list, formula, name);
    for (const probe of found ? formula.probes : []) {
      const misses = found?.misses.get(probe.name);
      if (misses) probe.misses = misses;
      else probe.isFound = true;
    }
    this.inUse.set(formula, { list, column: found?.column });
    return found?.column;
  }

  private find(list: List, formula: CompiledFormula, name: string): FormulaColumn | undefined {
    const entry = this.entryOf(list);
    const { formulas } = entry;
    const found = formulas.has(name)
      ? formulas.get(name)
      : (this.fromWhole(list, formula, name) ?? evaluate(formula, list, entry));
    formulas.delete(name);
    formulas.set(name, found);
    for (const old of [...formulas.keys()].slice(0, -FORMULAS_A_LIST)) formulas.delete(old);
    return found;
  }

  /** While a filter is edited, the formulas after it stay. One that comes again is worked out for all the rows, once. */
  private fromWhole(list: List, formula: CompiledFormula, name: string): FormulaColumn | undefined {
    const part = Array.isArray(list) ? undefined : list.pickedFrom;
    if (!part || list.length < part.table.length / 2) return undefined;
    const entry = this.entryOf(part.table);
    const hasComeBefore = entry.onParts.includes(name);
    entry.onParts = [...entry.onParts.filter((other) => other !== name), name].slice(-FORMULAS_A_LIST);
    const whole = hasComeBefore ? this.find(part.table, formula, name) : undefined;
    return whole && { column: whole.column.take(part.rows), misses: whole.misses };
  }

  private entryOf(list: List): ListEntry {
    const entry = this.lists.get(list) ?? {
      all: new GroupView(list, new GroupIndex(blankCodes(list.length, 1), 1), 0),
      formulas: new Map(),
      fields: new Map(),
      likely: [],
      onParts: [],
    };
    this.lists.set(list, entry);
    return entry;
  }
}

function sourceOf(list: List, { fields }: ListEntry): FieldSource {
  const examples = (): Value[] => list.slice(0, EXAMPLES);
  if (!Array.isArray(list)) return { length: list.length, field: (name) => list.column(name), examples };
  function field(name: string): Column | undefined {
    if (!fields.has(name)) fields.set(name, extractColumns(list as Value[], [name])?.get(name));
    return fields.get(name);
  }
  return { length: list.length, field, examples };
}

/** Extracts the fields that are expected. False unless the items are all records. */
function extractLikely(items: Value[], entry: ListEntry): boolean {
  const likely = entry.likely.splice(0).filter((name) => !entry.fields.has(name));
  if (entry.areRecords === false || (entry.areRecords && !likely.length)) return entry.areRecords;
  const columns = extractColumns(items, [], likely);
  columns?.forEach((column, name) => entry.fields.set(name, column));
  return (entry.areRecords = columns !== undefined);
}

function evaluate(formula: CompiledFormula, list: List, entry: ListEntry): FormulaColumn | undefined {
  if (Array.isArray(list) && !extractLikely(list, entry)) return undefined;
  try {
    return formula.onColumns?.(sourceOf(list, entry));
  } catch (error) {
    // The faulty row may be outside the group at hand. If not, the plain path meets it and says where.
    if (error instanceof EspalierError) return undefined;
    throw error;
  }
}
