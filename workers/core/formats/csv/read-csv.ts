import { warning } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import type { Decimal, Delimiter } from '../../spec/reading-options.ts';
import { sampleOf } from '../bytes/text.ts';
import type { Batches, ReadContext, TextSource } from '../format.ts';
import type { GridRow } from '../grid/cell.ts';
import { GridSurvey } from '../grid/grid.ts';
import { detectDialect } from './dialect.ts';
import { UnsplitRows } from './unsplit-rows.ts';
import { CsvTokenizer } from './tokenizer.ts';

const SEP_LINE = /^("?)sep=([,;\t|])\1[,;\t| ]*(?:\r\n?|\n|$)/i;
const IMPLIED_MARK: Partial<Record<Delimiter, Decimal>> = { ',': '.', ';': ',' };

/** Runs the first pass, which infers the column types, and returns the second, which reads the records. */
export async function openCsv(source: TextSource, context: ReadContext): Promise<Batches> {
  const { options, findings } = context;
  const start = await sampleOf(source);
  const [sepLine = '', , declared] = SEP_LINE.exec(start) ?? [];
  const given = { ...options, delimiter: options.delimiter ?? (declared as Delimiter | undefined) };
  const dialect = detectDialect(start.slice(sepLine.length), given);
  const { delimiter, headerRow, isDelimited, isAmbiguous } = dialect;
  if (dialect.isPadded) findings.notes.push('The spaces around each separator are left out.');
  Object.assign(findings.detected, { delimiter, headerRow });
  if (isAmbiguous && options.headerRow === undefined) {
    const remedy =
      'If the file is one column of text, set the option "headerRow" to 1 and "delimiter" to one that it lacks.';
    context.warn(warning(`Row ${headerRow} is taken as the header, and what is above it as a title. ${remedy}`));
  }

  /** Yields after each piece of the text. */
  async function* pass(share: [number, number], onRow: (row: GridRow) => void): AsyncGenerator<void> {
    const tokenizer = new CsvTokenizer(dialect, onRow, sepLine ? 2 : 1);
    let toSkip = sepLine.length;
    for await (const piece of source(share)) {
      yield tokenizer.push(piece.slice(toSkip));
      toSkip = Math.max(0, toSkip - piece.length);
    }
    yield tokenizer.end();
  }

  const impliedMark = isDelimited || given.delimiter ? IMPLIED_MARK[delimiter] : undefined;
  const survey = new GridSurvey({ headerRow, isBounded: true, impliedMark }, context);
  const unsplitRows = new UnsplitRows(headerRow);
  const firstPass = pass([0, 0.4], (row) => {
    unsplitRows.add(row);
    survey.add(row);
  });
  while (!(await firstPass.next()).done);
  if (unsplitRows.problem && !options.delimiter) context.warn(unsplitRows.problem);
  const convert = survey.finish();

  return async function* () {
    const batch: Value[] = [];
    const secondPass = pass([0.4, 1], (row) => {
      const record = convert(row);
      if (record) batch.push(record);
    });
    while (!(await secondPass.next()).done) if (batch.length) yield batch.splice(0);
  };
}
