import type { ColumnTable } from '../data/columns/column-table.ts';
import { fieldNames } from '../data/record.ts';
import { isRecord, type Path, type Value, type ValueRecord } from '../data/value.ts';
import type { Children, Tree } from './folding.ts';
import { branchAt, type Branch, type Level, type FieldNames } from './levels.ts';

/** A row of an outline. Rows are created on demand, so a million cost nothing until they are read. */
export interface OutlineRow {
  item: Value;
  /** Absent for a heading. */
  level?: Level;
  /** For a heading, the branch that it names. */
  heads?: Branch;
  /** Its index in its list, its key in its pivot, or a heading's text; null for the value as a whole. */
  key: string | number | null;
  /** The names from the parent's item down to the list or pivot. */
  via: FieldNames;
  parent?: OutlineRow;
  depth: number;
}

/** A row of a table. Its record is made only if more is read of it than single cells. */
export class TableRow implements OutlineRow {
  readonly via = NO_NAMES;
  readonly depth = 0;

  constructor(
    readonly table: ColumnTable,
    readonly key: number,
    readonly level: Level,
  ) {}

  get item(): Value {
    return this.table.at(this.key);
  }
}

const NO_NAMES: FieldNames = [];

export function rowsOfTable(table: ColumnTable, level: Level): Tree<OutlineRow> {
  const at = (key: number): OutlineRow => new TableRow(table, key, level);
  return { top: { count: table.length, at, areLeaves: !level.branches.length }, childrenOf: rowsUnder };
}

function entryRows(item: Value, branch: Branch, parent?: OutlineRow): Children<OutlineRow> | undefined {
  const entries = branchAt(item, branch);
  if (!entries) return undefined;
  const keys = Array.isArray(entries) ? undefined : fieldNames(entries);
  const count = keys?.length ?? (entries.length as number);
  const { level, names: via } = branch;
  const depth = parent ? parent.depth + 1 : 0;
  const at = (index: number): OutlineRow => {
    const key = keys ? keys[index] : index;
    return { item: (entries as ValueRecord)[key], level, key, via, parent, depth };
  };
  return count ? { count, at, areLeaves: !level.branches.length } : undefined;
}

function branchRows(item: Value, { branches }: Level, parent?: OutlineRow): Children<OutlineRow> | undefined {
  if (branches.length < 2) return branches.length ? entryRows(item, branches[0], parent) : undefined;
  const present = branches.filter((branch) => branchAt(item, branch));
  if (!present.length) return undefined;
  if (!present[0].names.length) return entryRows(item, present[0], parent);
  const depth = parent ? parent.depth + 1 : 0;
  const heading = (heads: Branch): OutlineRow => ({ item, heads, key: heads.names.join('.'), via: [], parent, depth });
  return { count: present.length, at: (index) => heading(present[index]) };
}

export function rowsUnder(row: OutlineRow): Children<OutlineRow> | undefined {
  if (row.heads) return entryRows(row.item, row.heads, row);
  return row.level?.branches.length ? branchRows(row.item, row.level, row) : undefined;
}

export function rowsOf(top: Level): Tree<OutlineRow> {
  const item = top.items.at(0) as Value;
  const whole: OutlineRow = { item, level: top, key: null, via: [], depth: 0 };
  const list = Array.isArray(item) && item;
  const listed = (key: number): OutlineRow => ({ item: (list as Value[])[key], level, key, via: [], depth: 0 });
  const level = top.branches[0]?.level;
  const rows: Children<OutlineRow> | undefined = list
    ? { count: list.length, at: listed, areLeaves: !level.branches.length }
    : top.cells.length || !isRecord(item)
      ? { count: 1, at: () => whole }
      : branchRows(item, top);
  return { top: rows ?? { count: 0, at: () => whole }, childrenOf: rowsUnder };
}

/** Where a row's item is in the value. */
export function pathOfRow(row: OutlineRow): Path {
  const parts: Path[] = [];
  for (let at: OutlineRow | undefined = row; at; at = at.parent) {
    if (at.level && at.key !== null) parts.push([...at.via, at.key]);
  }
  return parts.reverse().flat();
}

/** Every row in reading order, and whether rows stand under it. */
export function* allRows({ top }: Tree<OutlineRow>): Generator<{ row: OutlineRow; isGroup: boolean }> {
  const open = [{ rows: top, next: 0 }];
  while (open.length) {
    const last = open[open.length - 1];
    if (last.next === last.rows.count) {
      open.pop();
      continue;
    }
    const row = last.rows.at(last.next++);
    const rows = rowsUnder(row);
    yield { row, isGroup: rows !== undefined };
    if (rows) open.push({ rows, next: 0 });
  }
}
