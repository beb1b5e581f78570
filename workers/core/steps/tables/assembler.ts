import { counted, showValue } from '../../data/describe.ts';
import { keyOf, type Key } from '../../data/keys.ts';
import { indexRows } from '../../data/links.ts';
import { compareValues } from '../../data/order.ts';
import { dataError, warning } from '../../data/problem.ts';
import { copyRecord, fieldEntries, getField, setField } from '../../data/record.ts';
import { spellingHint } from '../../data/spelling.ts';
import type { Table, Tables } from '../../data/tables.ts';
import { isRecord, MAX_DEPTH, type Value, type ValueRecord } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import {
  holderOf,
  ID,
  NO_SLOT,
  type AttributePlan,
  type ItemPlan,
  type LinkPlan,
  type MapPlan,
  type MappingPlan,
  type TablePlan,
} from './mapping/plan.ts';

const ROWS_PER_SLICE = 256;
const IN_PROGRESS = Symbol('under way');

/** An input table, with its column names in the order of the plan's slots. */
interface SourceTable {
  table: Table;
  columns: string[];
  idColumn: string;
  byId?: Map<Key, number>;
}

/** Runs a mapping backwards. */
export class Assembler {
  private readonly sources: SourceTable[];
  private readonly groups = new Map<LinkPlan, Map<Key, number[]>>();
  /** For each TableMap, the cached item of each row, so that a row with many links to it is built once. */
  private readonly built: (Value | typeof IN_PROGRESS | undefined)[][];
  private depth = 0;

  constructor(
    private readonly plan: MappingPlan,
    input: Tables,
    private readonly scope: Scope,
    private readonly onItem?: (item: Value, table: string, row: number) => void,
  ) {
    this.sources = plan.tables.map((table) => findSource(table, input));
    this.built = plan.maps.map(({ table }) => new Array(this.sources[table.index].table.rows.length));
  }

  *documents(single: boolean): Work<Value> {
    const { root } = this.plan;
    const { table, columns } = this.sources[root.target.table.index];
    // The root's table may also hold nested items. They have no position or key at the root, which filters them out.
    const rootColumns = [root.positionSlot, root.keySlot]
      .filter((slot) => slot !== NO_SLOT)
      .map((slot) => columns[slot]);
    const rows = [...table.rows.keys()].filter((row) =>
      rootColumns.every((column) => table.rows[row][column] !== null),
    );
    this.sortByPosition(root, rows);
    if (single && rows.length > 1 && root.keySlot === NO_SLOT) {
      throw dataError(`One document was asked for ("single"), but "${table.name}" has ${counted(rows.length, 'row')}.`);
    }
    const items: Value[] = [];
    for (const row of rows) {
      if (items.length % ROWS_PER_SLICE === 0) yield { label: 'Assembling', done: items.length, total: rows.length };
      items.push(this.item(root.target, row));
    }
    if (root.keySlot !== NO_SLOT) return this.dictionary(root, rows, items);
    return single ? (items[0] ?? null) : items;
  }

  private item(map: MapPlan, row: number): Value {
    const source = this.sources[map.table.index];
    const record = source.table.rows[row];
    const built = this.built[map.index];
    const known = built[row];
    if (known === IN_PROGRESS || this.depth > MAX_DEPTH) {
      const which = `The row of "${map.table.name}" with the id ${showValue(record[source.idColumn], 60)}`;
      const cause = known
        ? 'links back to itself, so its document would never end'
        : 'is nested more than 1,000 levels deep';
      throw dataError(`${which} ${cause}.`);
    }
    if (known !== undefined) return known;
    built[row] = IN_PROGRESS;
    this.depth++;
    const isNull = map.nullSlot !== NO_SLOT && Boolean(record[source.columns[map.nullSlot]]);
    let item = isNull ? null : this.read(map.item, source, record);
    for (const link of isNull ? [] : map.extensions) {
      const more = this.linked(link, source, record);
      item = combine(item, Array.isArray(more) && link.type !== 'n-1' ? more.reduce(combine, null) : more);
    }
    this.depth--;
    this.onItem?.(item, map.table.name, row);
    return (built[row] = item);
  }

  private read({ record, scalarSlot }: ItemPlan, source: SourceTable, row: ValueRecord): Value {
    return record ? (this.record(record.attributes, source, row) ?? {}) : row[source.columns[scalarSlot]];
  }

  private record(attributes: AttributePlan[], source: SourceTable, row: ValueRecord): ValueRecord | null {
    let record: ValueRecord | null = null;
    for (const { name, slot, nested, links } of attributes) {
      let value = slot === NO_SLOT ? null : row[source.columns[slot]];
      if (nested) value = this.record(nested.attributes, source, row);
      for (const link of links) value = combine(value, this.linked(link, source, row));
      if (!isEmpty(value)) setField((record ??= {}), name, value);
    }
    return record;
  }

  /** The value of a link for a parent row: an item, a list or a dictionary. */
  private linked(link: LinkPlan, parent: SourceTable, parentRow: ValueRecord): Value {
    if (link.type === 'n-1') {
      const row = this.rowWithId(link, parent, parentRow);
      if (row === undefined) return null;
      const item = this.item(link.target, row);
      return link.keySlot === NO_SLOT ? item : this.dictionary(link, [row], [item]);
    }
    const rows = this.groupsOf(link).get(keyOf(parentRow[parent.idColumn]));
    if (!rows) return null;
    const items = rows.map((row) => (link.join ? this.joined(link, row) : this.item(link.target, row)));
    return link.keySlot === NO_SLOT ? items : this.dictionary(link, rows, items);
  }

  private joined(link: LinkPlan, joinRow: number): Value {
    const join = this.sourceOf(link);
    const record = join.table.rows[joinRow];
    const row = this.rowWithId(link, join, record);
    const item = row === undefined ? null : this.item(link.target, row);
    if (!link.joinItem || (item === null && link.target.nullSlot !== NO_SLOT)) return item;
    const whole = combine(item, this.read(link.joinItem, join, record));
    this.onItem?.(whole, join.table.name, joinRow);
    return whole;
  }

  private rowWithId({ target, childSlot }: LinkPlan, from: SourceTable, record: ValueRecord): number | undefined {
    const column = from.columns[childSlot];
    if (record[column] === null) return undefined;
    const child = this.sources[target.table.index];
    const row = (child.byId ??= indexRows(child.table, [child.idColumn])).get(keyOf(record[column]));
    if (row === undefined) {
      const cause = `"${column}" of "${from.table.name}" points to rows that "${child.table.name}" does not have.`;
      this.scope.warn(warning(`${cause} Those links were left empty.`));
    }
    return row;
  }

  private sourceOf(link: LinkPlan): SourceTable {
    return this.sources[holderOf(link).index];
  }

  private groupsOf(link: LinkPlan): Map<Key, number[]> {
    let groups = this.groups.get(link);
    if (groups) return groups;
    this.groups.set(link, (groups = new Map()));
    const { table, columns } = this.sourceOf(link);
    const column = columns[link.parentSlot];
    for (let row = 0; row < table.rows.length; row++) {
      const parent = keyOf(table.rows[row][column]);
      const group = groups.get(parent);
      if (group) group.push(row);
      else if (parent !== null) groups.set(parent, [row]);
    }
    for (const group of groups.values()) this.sortByPosition(link, group);
    return groups;
  }

  private sortByPosition(link: LinkPlan, rows: number[]): void {
    if (link.positionSlot === NO_SLOT) return;
    const { table, columns } = this.sourceOf(link);
    const column = columns[link.positionSlot];
    const compare = (a: number, b: number): number => compareValues(table.rows[a][column], table.rows[b][column]);
    if (rows.some((row, i) => i > 0 && compare(rows[i - 1], row) > 0)) rows.sort(compare);
  }

  private dictionary(link: LinkPlan, rows: number[], items: Value[]): ValueRecord {
    const { table, columns } = this.sourceOf(link);
    const column = columns[link.keySlot];
    const dictionary: ValueRecord = {};
    rows.forEach((row, i) => {
      const key = String(table.rows[row][column]);
      if (!Object.hasOwn(dictionary, key)) setField(dictionary, key, items[i]);
      else
        this.scope.warn(
          warning(`Rows of "${table.name}" repeat a "${column}" within one dictionary. The first was taken.`),
        );
    });
    return dictionary;
  }
}

function findSource({ name, columns }: TablePlan, { tables }: Tables): SourceTable {
  const table = tables.find((each) => each.name === name);
  if (!table) {
    const names = tables.map((each) => each.name);
    throw dataError(`There is no table "${name}" to assemble from.${spellingHint(name, names)}`);
  }
  const present = new Set(table.columns);
  const idColumn = !present.has(ID) && table.primaryKey.length === 1 ? table.primaryKey[0] : ID;
  const needed = [idColumn, ...columns.slice(1)];
  const missing = needed.slice(table.isJoinTable ? 1 : 0).find((column) => !present.has(column));
  if (missing === undefined) return { table, columns: needed, idColumn };
  throw dataError(`The table "${name}" has no column "${missing}".${spellingHint(missing, table.columns)}`);
}

function isEmpty(value: Value): boolean {
  if (typeof value !== 'object' || value === null) return value === null;
  if (Array.isArray(value)) return value.length === 0;
  for (const _ in value) return false;
  return true;
}

/** Merges the parts that several maps took from one value. */
function combine(a: Value, b: Value): Value {
  if (a === null || b === null) return a ?? b;
  if (Array.isArray(a) && Array.isArray(b)) {
    return Array.from({ length: Math.max(a.length, b.length) }, (_, i) => combine(a[i] ?? null, b[i] ?? null));
  }
  if (Array.isArray(a) && isRecord(b)) return combine(a, [b]);
  if (isRecord(a) && Array.isArray(b)) return combine([a], b);
  if (!isRecord(a) || !isRecord(b)) return a;
  const both = copyRecord(a);
  for (const [name, value] of fieldEntries(b)) setField(both, name, combine(getField(a, name), value));
  return both;
}
