import type { Database, SqlValue, Statement } from 'sql.js';
import { parseJson } from '../../data/parse-json.ts';
import { EspalierError, warning, type Problem } from '../../data/problem.ts';
import { recordMaker } from '../../data/record.ts';
import { exactInteger, type Value, type ValueRecord } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import { quoteName } from '../../sql/quote.ts';
import { base64 } from '../bytes/bytes.ts';
import type { SqliteTable } from './sqlite-catalog.ts';

type Cell = SqlValue | bigint;
type GetCells = (parameters: null, options: { useBigInt: boolean }) => Cell[];

function plainValue(cell: Cell): Value {
  if (typeof cell === 'bigint') return exactInteger(cell);
  return cell instanceof Uint8Array ? base64(cell) : cell;
}

export function selectValues(db: Database, sql: string): Value[][] {
  const select = db.prepare(sql);
  const rows: Value[][] = [];
  while (select.step()) rows.push(cellsOf(select).map(plainValue));
  select.free();
  return rows;
}

/** The rows in their stored order, as records with these field names. */
export function* readRows(
  db: Database,
  table: SqliteTable,
  fields: string[],
  warn: (problem: Problem) => void,
): Work<ValueRecord[]> {
  const notes = new Set<string>();
  const note = (column: number, text: string): unknown =>
    notes.add(`The column "${fields[column]}" of "${table.name}" ${text}`);

  function valueOf(cell: Cell, column: number): Value {
    if (typeof cell === 'string' && cell.includes('\uFFFD')) note(column, 'has damaged text, shown as \uFFFD.');
    if (cell !== Infinity && cell !== -Infinity) return plainValue(cell);
    note(column, 'has an infinite number, which is read as empty.');
    return null;
  }

  // An index that covers the columns would give the rows in its own order.
  const select = db.prepare(`SELECT ${table.columns.map(selection).join()} FROM ${quoteName(table.name)} NOT INDEXED`);
  const make = recordMaker(fields);
  const rows: ValueRecord[] = [];
  while (select.step()) {
    rows.push(make(cellsOf(select).map(valueOf)));
    if (rows.length % 1024 === 0) yield { label: `Reading ${table.name}`, done: rows.length };
  }
  select.free();
  table.columns.forEach(({ type }, column) => {
    if (/^bool(ean)?$/i.test(type)) restore(rows, fields[column], booleanOf);
    const isJson = /^jsonb?\b/i.test(type);
    if (isJson && !restore(rows, fields[column], jsonOf)) note(column, 'is not all JSON, so it is read as text.');
  });
  for (const message of notes) warn(warning(message));
  return rows;
}

/** sql.js drops a byte-order mark at the start of a text, so such a text is given a second one. */
function selection({ name }: { name: string }): string {
  const column = quoteName(name);
  return `iif(typeof(${column}) = 'text' AND unicode(${column}) = 0xFEFF, char(0xFEFF) || ${column}, ${column})`;
}

/** Bigints are slow to get, so they are asked for only where a number may have been rounded. */
function cellsOf(select: Statement): Cell[] {
  const cells = select.get();
  const isRounded = cells.some((cell) => typeof cell === 'number' && Math.abs(cell) > Number.MAX_SAFE_INTEGER);
  return isRounded ? (select.get as GetCells)(null, { useBigInt: true }) : cells;
}

/** Converts a column's cells to its declared type, but only if all of them convert. */
function restore(rows: ValueRecord[], field: string, convert: (cell: Value) => Value | undefined): boolean {
  const values: Value[] = [];
  for (const row of rows) {
    const value = row[field] === null ? null : convert(row[field]);
    if (value === undefined) return false;
    values.push(value);
  }
  rows.forEach((row, i) => (row[field] = values[i]));
  return true;
}

function booleanOf(cell: Value): boolean | undefined {
  return cell === 0 || cell === 1 ? cell === 1 : undefined;
}

function jsonOf(cell: Value): Value | undefined {
  try {
    return typeof cell === 'string' ? parseJson(cell) : cell;
  } catch (error) {
    if (error instanceof EspalierError) return undefined;
    throw error;
  }
}
