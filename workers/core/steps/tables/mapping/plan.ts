import type { Relation } from '../../../data/tables.ts';
import type { Path, Value } from '../../../data/value.ts';
import type { ItemFormula } from '../../definition/dataset-step.ts';
import type { ConflictPolicy, LinkType, TableMap } from './schema.ts';

// A mapping with its defaults filled in and its column names resolved to slots, which are indexes into a table's
// columns.

export const ID = '_id';
export const NO_SLOT = -1;

export interface TablePlan {
  index: number;
  name: string;
  /** `_id` first. */
  columns: string[];
  isJoinTable: boolean;
  /** The columns that some map uses as `matchByAttr`. */
  matchSlots: number[];
}

/** What a map does with one attribute. With no column, nested attributes or link, it leaves it out. */
export interface AttributePlan {
  name: string;
  slot: number;
  nested: RecordPlan | undefined;
  links: LinkPlan[];
}

export interface RecordPlan {
  /** From the item down to this record. */
  path: string[];
  attributes: AttributePlan[];
  byName: Map<string, AttributePlan>;
}

/** One `map`: either the column of a scalar item, or the attributes of a record. */
export interface ItemPlan {
  scalarSlot: number;
  record: RecordPlan | undefined;
  /** The `n-1` links, which are followed before the item's own row is made. */
  before: LinkPlan[];
  after: LinkPlan[];
}

/** One TableMap. */
export interface MapPlan {
  index: number;
  /** Its place in the step. */
  place: Path;
  source: TableMap;
  table: TablePlan;
  item: ItemPlan;
  cases: { when: ItemFormula; item: ItemPlan }[];
  /** Replaces `item` when `map` is a function. */
  choose: ((item: Value) => ItemPlan) | undefined;
  extensions: LinkPlan[];
  /** The columns that it fills. */
  slots: number[];
  idType: NonNullable<TableMap['idType']>;
  /** Undefined for all the columns. */
  idSlots: number[] | undefined;
  hashesPath: boolean;
  matchSlot: number;
  nullSlot: number;
  storesWhole: boolean;
  policy: ConflictPolicy;
}

/** How a TableMap gets its items: from the input, from an attribute, or from the parent's own item. */
export interface LinkPlan {
  type: LinkType | 'root';
  /** The place in the step of the TableMap or the `ref` that has the link's keys. */
  place: Path;
  target: MapPlan;
  /** From the parent's item down to what holds the items; empty for the root and for `extMaps`. */
  path: string[];
  /** The column that points to the parent: in the child for `1-n`, in the join table for `n-m`. */
  parentSlot: number;
  /** The column that points to the child: in the parent for `n-1`, in the join table for `n-m`. */
  childSlot: number;
  /** These two are in the join table for `n-m`, else in the child. */
  positionSlot: number;
  keySlot: number;
  join: TablePlan | undefined;
  joinItem: ItemPlan | undefined;
  /**
   * Set if only this link fills the table, and its ids hash the parent's id. A new parent then has no rows there, which
   * saves looking them up.
   */
  ownTable: TablePlan | undefined;
}

export interface MappingPlan {
  /** The place of the step in its spec. */
  place: Path;
  root: LinkPlan;
  tables: TablePlan[];
  relations: Relation[];
  maps: MapPlan[];
  links: LinkPlan[];
}

export function isExtension(link: LinkPlan): boolean {
  return link.type !== 'root' && link.path.length === 0;
}

/** The table that has a link's position and key, and the column that points to its parent. */
export function holderOf(link: LinkPlan): TablePlan {
  return link.join ?? link.target.table;
}
