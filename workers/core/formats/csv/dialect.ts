import { EspalierError } from '../../data/problem.ts';
import type { Delimiter, ReadingOptions } from '../../spec/reading-options.ts';
import { filledCount, isBlank, isEmpty, type GridRow } from '../grid/cell.ts';
import { findHeader, isNumberOrDate, SAMPLE_ROWS } from '../grid/header.ts';
import { CsvTokenizer, isRule, type DelimiterOptions } from './tokenizer.ts';

export interface CsvDialect extends DelimiterOptions {
  headerRow: number;
  /** Whether the delimiter splits any row of the sample. */
  isDelimited: boolean;
  /** Whether the file could also be one column of text that contains the delimiter. */
  isAmbiguous: boolean;
}

/** The order that breaks ties: a comma often occurs inside cells, and a tab hardly ever. */
const PREFERENCE: Delimiter[] = ['\t', ';', '|', ','];

/** The sample as split by one delimiter. */
interface Trial extends DelimiterOptions {
  rows: GridRow[];
  /** The header's index, and so the number of rows skipped. */
  top: number;
}

/** Finds the delimiter and the header row from the start of a file. */
export function detectDialect(sample: string, given: ReadingOptions): CsvDialect {
  const { headerRow } = given;
  const isFramed = (given.delimiter ?? '|') === '|' && hasFrame(sample);
  const delimiter = isFramed ? '|' : given.delimiter;
  const hasBackslashes = given.escape ? given.escape === 'backslash' : escapesWithBackslash(sample);
  const options = { ...given, hasBackslashes, isFramed };
  const present = PREFERENCE.filter((candidate) => sample.includes(candidate));
  const trials = (delimiter ? [delimiter] : present).map((candidate) => trialOf(sample, candidate, options));
  const ranked = trials.filter(fits).map((trial) => ({ trial, scores: scoresOf(trial) }));
  const best = ranked.sort((a, b) => a.scores.map((score, i) => b.scores[i] - score).find(Boolean) ?? 0).at(0)?.trial;
  const { rows, top, ...chosen } = best ?? (delimiter ? trials[0] : oneColumn(sample, trials, options));
  const isAmbiguous = !delimiter && top > 0 && rows[top - 1].number + 1 === rows[top]?.number && isProse(rows, top);
  return { ...chosen, headerRow: headerRow ?? rows[top]?.number ?? 0, isDelimited: !!best, isAmbiguous };
}

const ESCAPED_QUOTE = /\\"(?![,;\t|\r\n"]|$)|\\""(?=[,;\t|\r\n]|$)/;
const DOUBLED_QUOTE = /[^\\,;\t|\r\n" ]""/;

const ORDINARY_CELL = /(?<=(?:^|[,;\t|\r\n]) *)"[^"]*(?:""[^"]*)*"(?= *(?:[,;\t|\r\n]|$))/g;

/** `"C:\"` is a whole cell in ordinary CSV, so only a `\"` that cannot end a cell, outside any well-formed one, is evidence. */
function escapesWithBackslash(sample: string): boolean {
  return sample.includes('\\"') && ESCAPED_QUOTE.test(sample.replace(ORDINARY_CELL, '')) && !DOUBLED_QUOTE.test(sample);
}

/** A list as SAP, a database's console or Markdown draws it. */
function hasFrame(sample: string): boolean {
  const lines = sample
    .slice(0, 20_000)
    .split(/[\r\n]+/, 50)
    .filter((line) => line.trim());
  const rows = lines.filter((line) => !isRule(line));
  return rows.length < lines.length && rows.filter((line) => line.includes('|')).length * 2 > rows.length;
}

type TrialOptions = ReadingOptions & Pick<DelimiterOptions, 'hasBackslashes' | 'isFramed'>;

function trialOf(sample: string, delimiter: Delimiter, options: TrialOptions): Trial {
  const { hasBackslashes, isFramed = false } = options;
  const separation = { delimiter, isPadded: isFramed, hasBackslashes, isFramed };
  const plain = split(sample, separation, options);
  const isSpaced = ({ cells }: GridRow): boolean =>
    cells.slice(1).every((cell) => cell === '' || String(cell)[0] === ' ');
  const table = plain.rows.slice(plain.top);

  const isPadded =
    table.length > 0 &&
    !isEmpty(table[0].cells.slice(1)) &&
    isSpaced(table[0]) &&
    table.filter(isSpaced).length * 2 > table.length;
  return isPadded ? split(sample, { ...separation, isPadded }, options) : plain;
}

function split(sample: string, separation: DelimiterOptions, { headerRow, headerRows }: ReadingOptions): Trial {
  const rows: GridRow[] = [];
  const wanted = SAMPLE_ROWS + (headerRow ?? 0);
  const tokenizer = new CsvTokenizer(separation, (row) => {
    if (rows.length < wanted && !isEmpty(row.cells)) rows.push({ ...row, cells: [...row.cells] });
  });
  try {
    for (let at = 0; at < sample.length && rows.length < wanted; at += 4096)
      tokenizer.push(sample.slice(at, at + 4096));
    if (rows.length < wanted) tokenizer.end();
  } catch (error) {
    // The sample may end inside a quote. A real error recurs when the whole file is read.
    if (!(error instanceof EspalierError)) throw error;
  }
  const top = headerRow === undefined ? findHeader(rows, headerRows) : rows.findIndex((row) => row.number >= headerRow);
  return { ...separation, rows, top: Math.max(top, 0) };
}

const isSplit = (row: GridRow): boolean => row.cells.length > 1;

/** A delimiter that skips title rows must split most of the other rows, or it is just punctuation in one column. */
function fits({ rows, top }: Trial): boolean {
  if (!rows.length || !isSplit(rows[top])) return false;
  if (top === 0) return true;
  const body = rows.slice(top + 1);
  if (!body.length) return filledCount(rows[top]) > 2 || rows[top - 1].number + 1 < rows[top].number;
  return body.filter(isSplit).length * 2 >= body.length;
}

/** Scores to compare in order. Higher is better. */
function scoresOf({ rows, top }: Trial): number[] {
  const width = rows[top].cells.length;
  const table = rows.slice(top, rows.findLastIndex(isSplit) + 1);
  const explained = table.filter((row) => isSplit(row) && row.cells.slice(width).every(isBlank)).length;
  const unsplit = table.filter((row) => !isSplit(row)).length;
  const cells = table.slice(1).flatMap((row) => row.cells);
  const brokenQuotes = table.flatMap((row) => row.cells).filter((cell) => typeof cell === 'string' && cell[0] === '"');
  return [
    explained - 2 * unsplit,
    -top,
    -brokenQuotes.length,
    cells.filter(isNumberOrDate).length / (cells.length || 1),
  ];
}

/** No delimiter fits, so choose one that splits nothing. */
function oneColumn(sample: string, trials: Trial[], options: TrialOptions): Trial {
  const splits = (delimiter: Delimiter): boolean =>
    trials.some((t) => t.delimiter === delimiter && t.rows.some(isSplit));
  const trial = trialOf(sample, ([',', ';', '\t', '|'] as const).find((d) => !splits(d)) ?? '\t', options);
  return { ...trial, top: options.headerRow === undefined ? titleRows(trial.rows) : trial.top };
}

/** In a single column, only an empty row separates a title from the header. */
function titleRows(rows: GridRow[]): number {
  const gaps = rows.flatMap((row, i) => (i && rows[i - 1].number + 1 < row.number ? [i] : []));
  const [first] = gaps;
  const isHeader = gaps.length === 1 && first <= 3 && !isNumberOrDate(rows[first].cells[0]);
  return isHeader && rows.length > first + 1 && rows.slice(first + 1).every((row) => isNumberOrDate(row.cells[0]))
    ? first
    : 0;
}

function isProse(rows: GridRow[], top: number): boolean {
  return !isSplit(rows[top - 1]) && !rows.slice(top).some((row) => row.cells.some(isNumberOrDate));
}
