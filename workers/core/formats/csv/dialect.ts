import { EspalierError } from '../../data/problem.ts';
import type { Delimiter, ReadingOptions } from '../../spec/reading-options.ts';
import { isBlank, type Row } from '../grid/cell.ts';
import { isEmpty } from '../grid/grid.ts';
import { filledCount, findHeader, isFigure, SAMPLE_ROWS } from '../grid/header.ts';
import { CsvTokenizer, type Separation } from './tokenizer.ts';

export interface Dialect extends Separation {
  headerRow: number;
  /** Whether the delimiter was seen to part any cells. */
  isDelimited: boolean;
  /** Whether the rows could as well be one column of text that holds the delimiter. */
  isDoubtful: boolean;
}

/** The likelier first, of two that fit equally well: a comma often stands inside cells, and a tab hardly ever. */
const PREFERENCE: Delimiter[] = ['\t', ';', '|', ','];

/** The sample as one delimiter splits it. */
interface Trial extends Separation {
  rows: Row[];
  /** The header's index, and so the number of rows skipped. */
  top: number;
}

/** Finds the delimiter and the header row from the start of a file. */
export function detectDialect(sample: string, { delimiter, headerRow }: ReadingOptions): Dialect {
  const present = PREFERENCE.filter((candidate) => sample.includes(candidate));
  const trials = (delimiter ? [delimiter] : present).map((candidate) => trialOf(sample, candidate, headerRow));
  const ranked = trials.filter(fits).map((trial) => ({ trial, merits: meritsOf(trial) }));
  const best = ranked.sort((a, b) => a.merits.map((merit, i) => b.merits[i] - merit).find(Boolean) ?? 0).at(0)?.trial;
  const { rows, top, ...chosen } = best ?? (delimiter ? trials[0] : oneColumn(sample, trials, headerRow));
  const isDoubtful = !delimiter && top > 0 && rows[top - 1].number + 1 === rows[top]?.number && isProse(rows, top);
  return { ...chosen, headerRow: headerRow ?? rows[top]?.number ?? 0, isDelimited: !!best, isDoubtful };
}

function trialOf(sample: string, delimiter: Delimiter, headerRow?: number): Trial {
  const plain = split(sample, { delimiter, isPadded: false }, headerRow);
  const isSpaced = ({ cells }: Row): boolean => cells.slice(1).every((cell) => cell === '' || String(cell)[0] === ' ');
  const table = plain.rows.slice(plain.top);

  const isPadded =
    table.length > 0 &&
    !isEmpty(table[0].cells.slice(1)) &&
    isSpaced(table[0]) &&
    table.filter(isSpaced).length * 2 > table.length;
  return isPadded ? split(sample, { delimiter, isPadded }, headerRow) : plain;
}

function split(sample: string, separation: Separation, headerRow?: number): Trial {
  const rows: Row[] = [];
  const wanted = SAMPLE_ROWS + (headerRow ?? 0);
  const tokenizer = new CsvTokenizer(separation, (row) => {
    if (rows.length < wanted && !isEmpty(row.cells)) rows.push({ ...row, cells: [...row.cells] });
  });
  try {
    for (let at = 0; at < sample.length && rows.length < wanted; at += 4096)
      tokenizer.push(sample.slice(at, at + 4096));
    if (rows.length < wanted) tokenizer.end();
  } catch (error) {
    // The sample may end inside a quote. A true fault is met again when the file is read.
    if (!(error instanceof EspalierError)) throw error;
  }
  const top = headerRow === undefined ? findHeader(rows) : rows.findIndex((row) => row.number >= headerRow);
  return { ...separation, rows, top: Math.max(top, 0) };
}

const isSplit = (row: Row): boolean => row.cells.length > 1;

/** A delimiter that skips rows must part most of the others, or it is punctuation in one column of text. */
function fits({ rows, top }: Trial): boolean {
  if (!rows.length || !isSplit(rows[top])) return false;
  if (top === 0) return true;
  const body = rows.slice(top + 1);
  if (!body.length) return filledCount(rows[top]) > 2 || rows[top - 1].number + 1 < rows[top].number;
  return body.filter(isSplit).length * 2 >= body.length;
}

/** Higher is better, and the first counts most. */
function meritsOf({ rows, top }: Trial): number[] {
  const width = rows[top].cells.length;
  const table = rows.slice(top, rows.findLastIndex(isSplit) + 1);
  const explained = table.filter((row) => isSplit(row) && row.cells.slice(width).every(isBlank)).length;
  const unsplit = table.filter((row) => !isSplit(row)).length;
  const cells = table.slice(1).flatMap((row) => row.cells);
  const brokenQuotes = table.flatMap((row) => row.cells).filter((cell) => typeof cell === 'string' && cell[0] === '"');
  return [explained - 2 * unsplit, -top, -brokenQuotes.length, cells.filter(isFigure).length / (cells.length || 1)];
}

/** No delimiter fits, so the best is one that parts nothing. */
function oneColumn(sample: string, trials: Trial[], headerRow?: number): Trial {
  const splits = (delimiter: Delimiter): boolean =>
    trials.some((t) => t.delimiter === delimiter && t.rows.some(isSplit));
  const trial = trialOf(sample, ([',', ';', '\t', '|'] as const).find((d) => !splits(d)) ?? '\t', headerRow);
  return { ...trial, top: headerRow === undefined ? titleRows(trial.rows) : trial.top };
}

/** In one column, only an empty row tells a title from the header. */
function titleRows(rows: Row[]): number {
  const gaps = rows.flatMap((row, i) => (i && rows[i - 1].number + 1 < row.number ? [i] : []));
  const [first] = gaps;
  const isHeader = gaps.length === 1 && first <= 3 && !isFigure(rows[first].cells[0]);
  return isHeader && rows.length > first + 1 && rows.slice(first + 1).every((row) => isFigure(row.cells[0]))
    ? first
    : 0;
}

function isProse(rows: Row[], top: number): boolean {
  return !isSplit(rows[top - 1]) && !rows.slice(top).some((row) => row.cells.some(isFigure));
}
