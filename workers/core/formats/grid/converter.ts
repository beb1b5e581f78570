import type { Scalar } from '../../data/value.ts';
import type { ColumnType, DateOrder, Decimal } from '../../spec/reading-options.ts';
import { cellText, normalizeDigits, isNullMarker, readBoolean, type Cell } from './cell.ts';
import { isPlainDate, readDate } from './dates.ts';
import { readNumeral, readPlainNumber } from './numbers.ts';

/** How one column is read. */
export interface ColumnRule {
  type: ColumnType;
  decimal?: Decimal;
  dateOrder?: DateOrder;
}

/** Gives undefined for a cell that is not of the column's type. */
export type Converter = (cell: Cell) => Scalar | undefined;

const CACHE_SIZE = 16_384;

export function converterFor({ type, decimal = '.', dateOrder = 'dmy' }: ColumnRule): Converter {
  if (type === 'text') return toText;
  if (type === 'number') return numberConverter(decimal);
  if (type === 'date') return dateConverter(dateOrder);
  const fromText = textReader(readBoolean);
  return (cell) => (typeof cell === 'boolean' ? cell : fromText(cellText(cell)));
}

function toText(cell: Cell): string | null {
  return (typeof cell === 'string' ? cell : cellText(cell)) || null;
}

function numberConverter(decimal: Decimal): Converter {
  const mark = decimal.charCodeAt(0);
  const fromText = textReader((text) => readNumeral(text, decimal)?.value);
  return (cell) => {
    if (typeof cell === 'number' || typeof cell === 'bigint') return cell;
    const plain = typeof cell === 'string' ? readPlainNumber(cell, mark) : NaN;
    return Number.isNaN(plain) ? fromText(cellText(cell)) : plain;
  };
}

function dateConverter(order: DateOrder): Converter {
  const fromText = textReader((text) => readDate(text)?.[order]);
  return (cell) => {
    if (typeof cell === 'object' && cell.type === 'date') return cell.text;
    const text = cellText(cell);
    return text.length > 10 && isPlainDate(text) ? text : fromText(text);
  };
}

/** Adds trimming, null markers and a cache to a reader. The cache also lets repeated dates share one string. */
function textReader(read: (text: string) => Scalar | undefined): (typed: string) => Scalar | undefined {
  const cache = new Map<string, Scalar | undefined>();
  return (typed) => {
    let value = cache.get(typed);
    if (value !== undefined) return value;
    const text = normalizeDigits(typed);
    value = !text || isNullMarker(text) ? null : read(text);
    if (cache.size < CACHE_SIZE) cache.set(typed, value);
    return value;
  };
}
