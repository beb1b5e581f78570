import type { DuckDBConnection } from '@duckdb/node-api';
import { createReadStream } from 'node:fs';
import { getField } from '../../core/data/record.ts';
import type { Value, ValueRecord } from '../../core/data/value.ts';
import { duckdbText } from '../../core/export/sql/duckdb.ts';
import type { ColumnFinding, Reading } from '../../core/formats/format.ts';
import { isNullMarker } from '../../core/formats/grid/cell.ts';
import { TOTAL_LABEL } from '../../core/formats/grid/total-labels.ts';
import { LABEL_CELLS, LABEL_SHARE } from '../../core/formats/grid/totals.ts';
import { SAMPLE_ROWS } from '../../core/formats/grid/header.ts';
import { readData } from '../../core/formats/read.ts';
import type { ReadingOptions } from '../../core/spec/reading-options.ts';
import { fileNameOf } from '../inputs.ts';
import { pathLiteral, type DuckdbSource } from './source.ts';

// DuckDB reads CSV many times faster than the engine, but does not know the many ways in which people write numbers and
// dates. So it reads a file directly only if every cell has the plain form on which the two agree.

const WHOLE = '-?(0|[1-9][0-9]{0,14})';
const DAY = '[0-9]{4}-[0-9]{2}-[0-9]{2}';
const TIME = '[T ]([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]';
const ROWS_COMPARED = 50;

interface CellRules {
  /** A SQL condition: the cell has the plain form. */
  isPlain: string;
  /** A SQL condition: the cell needs the wider type, a double or a timestamp. */
  isWide: string;
  read(isWide: boolean): Omit<DuckdbSource['columns'][number], 'name'>;
}

function cellRulesOf(cell: string, { name, type }: ColumnFinding, rows: ValueRecord[], hasPoint: boolean): CellRules {
  const has = (pattern: string): string => `regexp_full_match(${cell}, '${pattern}')`;
  const isText = rows.some((row) => typeof getField(row, name) === 'string' && !isNullMarker(String(row[name]).trim()));
  if (type === 'number') {
    return {
      isPlain: has(hasPoint ? `${WHOLE}(\\.[0-9]{1,16})?` : WHOLE),
      isWide: `contains(${cell}, '.')`,
      read: (isWide) =>
        isWide ? { type: 'number', value: `${cell}::DOUBLE` } : { type: 'integer', value: `${cell}::BIGINT` },
    };
  }
  if (type === 'date') {
    return {
      isPlain: `${has(`${DAY}(${TIME})?`)} AND try_cast(${cell} AS DATE) IS NOT NULL`,
      isWide: `strlen(${cell}) > 10`,
      read: (isWide) =>
        isWide ? { type: 'text', value: `replace(${cell}, ' ', 'T')` } : { type: 'date', value: cell },
    };
  }
  if (type === 'boolean') {
    return {
      isPlain: `lower(${cell}) IN ('true', 'false')`,
      isWide: 'false',
      read: () => ({ type, value: `${cell}::BOOLEAN` }),
    };
  }
  // One text cell makes a column text, whatever follows. With none in the sample, the type is unknown.
  if (!isText) return { isPlain: 'false', isWide: 'false', read: () => ({ type: 'empty', value: 'NULL' }) };
  const isBlank = has('[\\s\\v\\pZ\\x{FEFF}]+');
  return {
    isPlain: `ascii(${cell}) BETWEEN 33 AND 126 OR NOT ${isBlank}`,
    isWide: 'false',
    read: () => ({ type: 'text', value: cell }),
  };
}

/** SQL conditions, one of which holds for any row that the engine would test as a total. */
function totalLooks(columns: ColumnFinding[], rows: ValueRecord[]): string[] {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const common = columns.flatMap(({ name, type }, i) => {
    const filled = sample.filter((row) => getField(row, name) !== null).length;
    return filled >= sample.length * LABEL_SHARE ? { cell: `c${i}`, type } : [];
  });
  const labels = common.filter(({ type }) => type !== 'number');
  const blanks = (labels.length ? labels : common.slice(0, 1)).map(({ cell }) => cell);
  const worded = columns.flatMap(({ type }, i) => {
    if (type !== 'text') return [];
    const isLabel = `regexp_matches(c${i}, ${duckdbText(TOTAL_LABEL)}, 'i')`;
    if (i < LABEL_CELLS) return isLabel;
    const filledBefore = columns.slice(0, i).map((_, at) => `(c${at} IS NOT NULL)::INT`);
    return `CASE WHEN ${filledBefore.join(' + ')} < ${LABEL_CELLS} THEN ${isLabel} END`;
  });
  return [...worded, ...(blanks.length ? [`coalesce(${blanks.join()}) IS NULL`] : [])];
}

/** DuckDB takes a quote after a space to start a quoted cell, and keeps a NUL. The engine does neither. */
async function hasOddCharacter(path: string, delimiter: string): Promise<boolean> {
  let before = '';
  for await (const chunk of createReadStream(path, {
    highWaterMark: 2 ** 20,
    encoding: 'latin1',
  }) as AsyncIterable<string>) {
    const text = before + chunk;
    if (chunk.includes('\0')) return true;
    for (let at = text.indexOf(' "', 1); at > 0; at = text.indexOf(' "', at + 1)) {
      if (` \r\n${delimiter}`.includes(text[at - 1])) return true;
    }
    before = text.slice(-2);
  }
  return false;
}

async function trySource(
  connection: DuckDBConnection,
  path: string,
  sample: Reading,
  options: ReadingOptions,
): Promise<DuckdbSource | undefined> {
  const { detected, columns, warnings, dataset } = sample;
  const { format, encoding, headerRow, delimiter = ',' } = detected;
  if (format !== 'csv' || encoding !== 'utf-8' || headerRow !== 1 || warnings.length || !columns.length)
    return undefined;
  if (options.footerRows || (options.headerRows ?? 1) > 1 || detected.escape === 'backslash') return undefined;
  const rows = dataset.data as ValueRecord[];
  const hasPoint = (options.decimal ?? detected.decimal ?? (delimiter === ',' ? '.' : undefined)) === '.';
  const cells = columns.map((column, i) => cellRulesOf(`c${i}`, column, rows, hasPoint));
  const from = `read_csv(${pathLiteral(path)}, auto_detect = false, header = true, compression = 'none', delim = ${duckdbText(delimiter)},
    quote = '"', escape = '"', hive_partitioning = false, columns = {${columns.map((_, i) => `c${i}: 'VARCHAR'`).join()}})`;
  const isOdd = [
    `coalesce(${cells.map((_, i) => `c${i}`).join()}) IS NULL`,
    ...cells.map(({ isPlain }, i) => `(c${i} IS NOT NULL AND NOT (${isPlain}))`),
    ...(options.totals === 'keep' ? [] : totalLooks(columns, rows)),
  ];
  const survey = `SELECT bool_or(coalesce(${isOdd.join(' OR ')}, false)), ${cells.map(({ isWide }) => `bool_or(${isWide})`).join()} FROM ${from}`;
  const [result, hasOddQuote] = await Promise.all([connection.runAndReadAll(survey), hasOddCharacter(path, delimiter)]);
  const [[hasOddCell, ...wide]] = result.getRows();
  if (hasOddCell !== false || hasOddQuote) return undefined;
  const source = { from, columns: columns.map(({ name }, i) => ({ name, ...cells[i].read(wide[i] === true) })) };

  // Comparing the first rows catches a line or a column that the engine skips.
  const first = rows.slice(0, ROWS_COMPARED).map((row) => columns.map(({ name }): Value => getField(row, name)));
  const read = await connection.runAndReadAll(
    `SELECT ${source.columns.map(({ value }) => value).join()} FROM ${from} LIMIT ${first.length}`,
  );
  return first.length && String(read.getRows()) === String(first) ? source : undefined;
}

/** A source that reads the file directly, if it is CSV that DuckDB reads as the engine does. `start` is its first bytes. */
export async function plainCsvSource(
  connection: DuckDBConnection,
  path: string,
  start: Buffer,
  options: ReadingOptions,
): Promise<DuckdbSource | undefined> {
  try {
    const sample = await readData(start.subarray(0, start.lastIndexOf('\n') + 1), {
      fileName: fileNameOf(path),
      // A total in the sample then gives a warning, which leaves the file to the engine's reader.
      options: { ...options, totals: options.totals === 'keep' ? 'keep' : undefined },
    });
    return await trySource(connection, path, sample, options);
  } catch {
    // Fall back to the engine's reader, which either succeeds or reports the error with its place.
    return undefined;
  }
}
