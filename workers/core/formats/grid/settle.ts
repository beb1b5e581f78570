import { showValue } from '../../data/describe.ts';
import { dataError, type DataPlace } from '../../data/problem.ts';
import type { Scalar } from '../../data/value.ts';
import type { Decimal } from '../../spec/reading-options.ts';
import type { ColumnFinding, ReadContext } from '../format.ts';
import { cellText, type Cell } from './cell.ts';
import { commonType, judgeColumn, TYPE_WORDS, type Setting, type SurveyedColumn, type Verdict } from './column-type.ts';
import { ownMark, unanimous } from './conventions.ts';
import { converterFor, type Converter } from './converter.ts';

export interface SettledColumn {
  convert: Converter;
  /** Stops the reading at a cell that `convert` does not take. */
  reject(cell: Cell, place: DataPlace): never;
}

/**
 * Decides the type of every column from its survey, and reports what it decided. `impliedMark` is the decimal mark
 * that the format or the delimiter suggests.
 */
export function settleColumns(columns: SurveyedColumn[], context: ReadContext, impliedMark?: Decimal): SettledColumn[] {
  const { options, findings } = context;
  const ofType = (type: string): SurveyedColumn[] =>
    columns.filter((c) => (c.declared ?? commonType(c.survey)) === type);
  const setting: Setting = {
    givenMark: options.decimal,
    fileMark: unanimous(ofType('number').map(({ survey }) => ownMark(survey))) ?? impliedMark,
    givenOrder: options.dateOrder,
    dottedOrder: ofType('date').some(({ survey }) => survey.tallies.slashed) ? 'dmy' : (options.dateOrder ?? 'dmy'),
  };
  const verdicts = columns.map((column) => judgeColumn(column, setting));

  findings.columns = columns.map((column, i) => findingOf(column, verdicts[i]));
  const fault = verdicts.find((verdict) => verdict.fault)?.fault;
  if (fault) throw fault;
  const decimal = options.decimal ?? unanimous(verdicts.map((verdict) => verdict.decimal));
  const isAsked = verdicts.some((verdict) => verdict.ambiguousDate);
  const dateOrder = options.dateOrder ?? (isAsked ? undefined : unanimous(verdicts.map((v) => v.dateOrder)));
  Object.assign(findings.detected, decimal && { decimal }, dateOrder && { dateOrder });

  return columns.map((column, i) => {
    const verdict = verdicts[i];
    verdict.warnings?.forEach((problem) => context.warn(problem));
    findings.notes.push(...conversionNotes(column, verdict));
    return {
      convert: converterFor(verdict),
      reject(cell, place) {
        const found = showValue(cellText(cell), 60);
        throw dataError(`The column "${column.name}" must hold ${TYPE_WORDS[verdict.type]}, but has ${found}.`, place);
      },
    };
  });
}

function findingOf({ name, header, survey, size, declared }: SurveyedColumn, verdict: Verdict): ColumnFinding {
  const values = survey.filled - (verdict.type === 'text' ? 0 : survey.count('gap'));
  const type = values || declared ? verdict.type : undefined;
  return { name, header, type, emptyShare: size ? 1 - values / size : 0, ambiguousDate: verdict.ambiguousDate };
}

function conversionNotes({ name, survey, declared }: SurveyedColumn, verdict: Verdict): string[] {
  const { code, text, gap, dressed, eitherMark, respeltDate, eitherOrder } = survey.tallies;
  if (verdict.type === 'text') {
    return code && !text && !declared ? [`"${name}" stays text, since ${showValue(code.text)} is a code.`] : [];
  }
  const convert = converterFor(verdict);
  const examples = [dressed ?? eitherMark, eitherOrder ?? respeltDate, gap].flatMap((cell) => {
    const value: Scalar | undefined = cell && convert(cell.text);
    return cell && value !== undefined ? [`${showValue(cell.text)} is read as ${value ?? 'empty'}`] : [];
  });
  return examples.length ? [`In "${name}", ${examples.join(', and ')}.`] : [];
}
