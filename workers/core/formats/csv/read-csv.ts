import { note, warning } from '../../data/problem.ts';
import { recordMaker } from '../../data/record.ts';
import type { Value } from '../../data/value.ts';
import type { Decimal, Delimiter } from '../../spec/reading-options.ts';
import { sampleOf } from '../bytes/text.ts';
import type { Batches, ReadContext, TextSource } from '../format.ts';
import { isEmpty, type GridRow } from '../grid/cell.ts';
import { optionFix, withFixes } from '../grid/fixes.ts';
import { Grid, type GridBody, type GridColumn, type RowVisitor } from '../grid/grid.ts';
import { gridHead, headRowCount } from '../grid/head.ts';
import { detectDialect, type CsvDialect } from './dialect.ts';
import { ShortRows } from './short-rows.ts';
import { CsvTokenizer } from './tokenizer.ts';
import { UnsplitRows } from './unsplit-rows.ts';

const SEP_LINE = /^("?)sep=([,;\t|])\1[,;\t| ]*(?:\r\n?|\n|$)/i;
const IMPLIED_MARK: Partial<Record<Delimiter, Decimal>> = { ',': '.', ';': ',' };
const HEAD_PIECE = 4096;

export interface CsvText {
  source: TextSource;
  dialect: CsvDialect;
  /** The first line, if it only names the delimiter. */
  sepLine: string;
}

/** A file whose dialect and first rows are known. */
export interface CsvFile extends CsvText {
  grid: Grid;
}

type Share = readonly [number, number];

/** Yields the tokenizer after each piece of the text. */
async function* tokenize(text: CsvText, onRow: RowVisitor, share?: Share): AsyncGenerator<CsvTokenizer> {
  const tokenizer = new CsvTokenizer(text.dialect, onRow, text.sepLine ? 2 : 1);
  let toSkip = text.sepLine.length;
  for await (const piece of text.source(share)) {
    const step = share ? piece.length : HEAD_PIECE;
    for (let at = toSkip; at < piece.length; at += step) {
      tokenizer.push(piece.slice(at, at + step));
      yield tokenizer;
    }
    toSkip = Math.max(0, toSkip - piece.length);
  }
  tokenizer.end();
  yield tokenizer;
}

export async function startCsv(source: TextSource, context: ReadContext): Promise<CsvFile> {
  const { options, findings } = context;
  const start = await sampleOf(source);
  const [sepLine = '', , declared] = SEP_LINE.exec(start) ?? [];
  const given = { ...options, delimiter: options.delimiter ?? (declared as Delimiter | undefined) };
  const dialect = detectDialect(start.slice(sepLine.length), given);
  const { delimiter, headerRow, isDelimited, isAmbiguous, hasBackslashes } = dialect;
  if (dialect.isFramed) findings.notes.push('The bars and rules around the cells are left out.');
  else if (dialect.isPadded) findings.notes.push('The spaces around each separator are left out.');
  if (hasBackslashes) findings.notes.push('A quote after a backslash is read as part of its cell.');
  Object.assign(findings.detected, { delimiter, headerRow }, hasBackslashes && { escape: 'backslash' });
  if (isAmbiguous && options.headerRow === undefined) {
    const remedy =
      'If the file is one column of text, set the option "headerRow" to 1 and "delimiter" to one that it lacks.';
    context.warn(warning(`Row ${headerRow} is taken as the header, and what is above it as a title. ${remedy}`));
  }

  const impliedMark = isDelimited || given.delimiter ? IMPLIED_MARK[delimiter] : undefined;
  const layout = { headerRow, isBounded: true, impliedMark };
  const text = { source, dialect, sepLine };
  const rows: GridRow[] = [];
  const top = tokenize(text, (row) => isEmpty(row.cells) || rows.push({ ...row, cells: [...row.cells] }));
  while (rows.length < headRowCount(layout) && !(await top.next()).done);
  await top.return(undefined);
  return { ...text, grid: new Grid(gridHead(rows, layout, context), context) };
}

export interface CsvRows {
  body: GridBody;
  columns: GridColumn[];
  /** Passes over the file, giving each row's values in an array that it reuses. It yields after each piece. */
  read(onValues: (values: Value[]) => void): AsyncGenerator<unknown>;
}

/** Runs the passes that settle the rows and the types. */
export async function surveyRows(file: CsvFile): Promise<CsvRows> {
  const { grid } = file;
  const unsplitRows = new UnsplitRows(grid.head.header);
  const shortRows = new ShortRows(grid.head);
  const passes = grid.passes((row) => {
    unsplitRows.add(row);
    shortRows.add(row.cells.length, row.number, row.line);
  });
  let pass;
  let tokenizer: CsvTokenizer | undefined;
  while (!(pass = passes.next()).done) for await (tokenizer of tokenize(file, pass.value, [0, 0.4]));
  const body = pass.value;
  if (tokenizer) reportOddCharacters(tokenizer, grid.context);
  unsplitRows.report(body.size, grid.context);
  shortRows.report(body.size, tokenizer?.openRow, grid.context);
  const columns = grid.finish(body);
  const convert = grid.converter(body, columns);
  return {
    body,
    columns,
    async *read(onValues) {
      const onRow = (row: GridRow): void => {
        const values = convert(row);
        if (values) onValues(values);
      };
      yield* tokenize(file, onRow, [0.4, 1]);
      for (const column of columns) column.reportRejected();
    },
  };
}

function reportOddCharacters({ nulLine, backslashLine }: CsvTokenizer, { options, warn }: ReadContext): void {
  if (nulLine) {
    const message = 'This line has a NUL byte, which is left out, as any others are. The file may be damaged.';
    warn(note(message, { line: nulLine }));
  }
  if (backslashLine && !options.escape) {
    const cause = 'A quote on this line follows a backslash, and its cell is kept as typed.';
    const remedy = 'If a backslash escapes quotes in this file, set the option "escape" to "backslash".';
    const fix = optionFix('Backslashes escape quotes', { escape: 'backslash' });
    warn(withFixes(warning(`${cause} ${remedy}`, { line: backslashLine }), fix));
  }
}

/** Settles the types, and returns the pass that reads the records. It needs little memory, whatever the file's size. */
export async function openCsv(source: TextSource, context: ReadContext): Promise<Batches> {
  const { columns, read } = await surveyRows(await startCsv(source, context));
  const makeRecord = recordMaker(columns.map(({ name }) => name));
  return async function* () {
    const batch: Value[] = [];
    const pass = read((values) => batch.push(makeRecord(values)));
    while (!(await pass.next()).done) if (batch.length) yield batch.splice(0);
  };
}
