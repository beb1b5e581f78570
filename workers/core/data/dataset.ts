import { ColumnTable } from './columns/column-table.ts';
import { materialize, Selection, type Rows } from './columns/selection.ts';
import type { Forest } from './forest.ts';
import type { Tables } from './tables.ts';
import type { Value } from './value.ts';

/** The three kinds of data that flow between steps. */
export interface DataOf {
  value: Value;
  tables: Tables;
  forest: Forest;
}

export type Kind = keyof DataOf;

export type Dataset = { [K in Kind]: { kind: K; data: DataOf[K] } }[Kind] & {
  /** Flat rows may be held by column. Reading `data` then makes all their records, so use this where you can. */
  table?: ColumnTable;
};

export function tableDataset(table: ColumnTable): Dataset {
  return {
    kind: 'value',
    table,
    get data() {
      return table.records;
    },
  };
}

/** Each kind in the words of a message. */
export const KIND_WORDS: Record<Kind, string> = { value: 'rows or documents', tables: 'tables', forest: 'trees' };

/** The data as steps take it. Tables and forests pass between steps just as values do. */
export function rowsOf(dataset: Dataset): Rows {
  return dataset.table ? new Selection(dataset.table) : (dataset.data as Rows);
}

export function datasetOfRows(kind: Kind, rows: Rows): Dataset {
  const table = rows instanceof Selection ? rows.table : undefined;
  return table ? tableDataset(table) : ({ kind, data: materialize(rows) } as Dataset);
}

/** A value whose rows may be held by column. */
export type HeldValue = Value | ColumnTable;

/** The data of the kind `value`, with no record made. */
export function heldValue(dataset: Dataset): HeldValue {
  return dataset.table ?? (dataset.data as Value);
}
