import type { Column } from '../../../data/columns/column.ts';
import type { Scalar } from '../../../data/value.ts';
import type { ColumnSurvey } from '../../grid/column-survey.ts';
import type { ColumnType } from '../../../spec/reading-options.ts';
import type { BlockScanner } from './scanner.ts';

/** How a column's cells become values, once its survey has settled that. */
export interface Conversion {
  type: ColumnType;
  /** Undefined for a cell of another type. */
  convert(text: string): Scalar | undefined;
  /** Call it for each such cell, in order. */
  reject(text: string, row: number): null;
}

/** Surveys the cells of one column, and keeps them in a compact form until their type is known. */
export interface Collector {
  readonly survey: ColumnSurvey;
  /** Makes room for this many rows in all. */
  reserve(capacity: number): void;
  /** Takes the first `count` rows of the block, which follow `done` earlier ones. */
  add(block: BlockScanner, count: number, done: number): void;
  /** Undefined if the form in which it kept the cells does not serve for this conversion. */
  finish(size: number, conversion: Conversion): Column | undefined;
}

type Numbers = Uint8Array | Uint16Array | Int32Array | Uint32Array | Float64Array;

export function grown<T extends Numbers>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}
