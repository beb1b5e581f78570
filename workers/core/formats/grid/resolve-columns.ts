import { counted, showValue } from '../../data/describe.ts';
import { EspalierError, note, type DataPlace, type Problem } from '../../data/problem.ts';
import type { Scalar } from '../../data/value.ts';
import type { Decimal, ReadingOptions } from '../../spec/reading-options.ts';
import type { ColumnFinding, ReadContext } from '../format.ts';
import { cellText, type Cell } from './cell.ts';
import type { ColumnSurvey } from './column-survey.ts';
import {
  commonType,
  EMPTY_INVALID,
  inferColumn,
  TYPE_WORDS,
  type Conventions,
  type SurveyedColumn,
  type InferredColumn,
} from './column-type.ts';
import { ownMark, unanimous } from './conventions.ts';
import { converterFor, type ColumnRule, type Converter } from './converter.ts';

export interface ResolvedColumn {
  rule: ColumnRule;
  convert: Converter;
  /** For a cell that `convert` refused: throws, or under the option `invalid` counts it and gives null. */
  reject(cell: Cell, place: DataPlace): null;
  /** Call it after a pass that converted every cell. It tells once of the cells that became null. */
  reportRejected(): void;
}

/** Whether another column's cells could change how this one is read. */
export function dependsOnOthers(survey: ColumnSurvey, { decimal, dateOrder }: ReadingOptions): boolean {
  const { eitherMark, eitherOrder, slashed } = survey.traits;
  return Boolean((eitherMark && !decimal && !ownMark(survey)) || (eitherOrder && !slashed && dateOrder));
}

/**
 * Decides the type of every column from its survey, and reports what it decided. `impliedMark` is the decimal mark
 * that the format or the delimiter suggests.
 */
export function resolveColumns(
  columns: SurveyedColumn[],
  context: ReadContext,
  impliedMark?: Decimal,
): ResolvedColumn[] {
  const { options, findings } = context;
  const ofType = (type: string): SurveyedColumn[] =>
    columns.filter((c) => (c.declared ?? commonType(c.survey)) === type);
  const conventions: Conventions = {
    givenMark: options.decimal,
    fileMark: unanimous(ofType('number').map(({ survey }) => ownMark(survey))),
    impliedMark,
    emptiesInvalid: options.invalid === 'empty',
    givenOrder: options.dateOrder,
    dottedOrder: ofType('date').some(({ survey }) => survey.traits.slashed) ? 'dmy' : (options.dateOrder ?? 'dmy'),
  };
  const inferences = columns.map((column) => inferColumn(column, conventions));

  findings.columns = columns.map((column, i) => findingOf(column, inferences[i]));
  const fault = inferences.find((inferred) => inferred.fault)?.fault;
  if (fault) throw fault;
  const decimal = options.decimal ?? unanimous(inferences.map((inferred) => inferred.decimal));
  const isAmbiguous = inferences.some((inferred) => inferred.ambiguousDate);
  const dateOrder = options.dateOrder ?? (isAmbiguous ? undefined : unanimous(inferences.map((v) => v.dateOrder)));
  Object.assign(findings.detected, decimal && { decimal }, dateOrder && { dateOrder });

  return columns.map((column, i) => {
    const inferred = inferences[i];
    inferred.warnings?.forEach((problem) => context.warn(problem));
    findings.notes.push(...conversionNotes(column, inferred));
    return { rule: inferred, convert: converterFor(inferred), ...rejection(column.name, inferred, context) };
  });
}

function rejection(
  name: string,
  { type }: ColumnRule,
  { options, warn }: ReadContext,
): Pick<ResolvedColumn, 'reject' | 'reportRejected'> {
  let [count, isTold] = [0, false];
  let first: { found: string; place: DataPlace } | undefined;
  return {
    reject(cell, place) {
      first ??= { found: showValue(cellText(cell), 60), place };
      count++;
      if (options.invalid === 'empty') return null;
      const message = `The column "${name}" must hold ${TYPE_WORDS[type]}, but has ${first.found}.`;
      const problem: Problem = { severity: 'error', message, data: place, fixes: [EMPTY_INVALID] };
      throw new EspalierError('data', [problem]);
    },
    reportRejected() {
      if (!first || isTold) return;
      isTold = true;
      const which = count > 1 ? `${counted(count, 'cell')} such as ${first.found} are` : `${first.found} is`;
      warn(note(`In the column "${name}", ${which} not ${TYPE_WORDS[type]}, and so empty.`, first.place));
    },
  };
}

function findingOf({ name, header, survey, size, declared }: SurveyedColumn, inferred: InferredColumn): ColumnFinding {
  const values = survey.filled - (inferred.type === 'text' ? 0 : survey.count('nullMarker'));
  const type = values || declared ? inferred.type : undefined;
  const { code, text, nullMarker } = type === 'text' && !declared ? survey.traits : {};
  const onlyHas = nullMarker?.count === values ? 'nullMarkers' : code && !text ? 'codes' : undefined;
  const emptyShare = size ? 1 - values / size : 0;
  return { name, header, type, emptyShare, ambiguousDate: inferred.ambiguousDate, onlyHas };
}

function conversionNotes({ name, survey, declared }: SurveyedColumn, inferred: InferredColumn): string[] {
  const { code, text, nullMarker, withUnit, eitherMark, nonIsoDate, eitherOrder } = survey.traits;
  if (inferred.type === 'text') {
    return code && !text && !declared ? [`"${name}" stays text, since ${showValue(code.text)} is a code.`] : [];
  }
  const convert = converterFor(inferred);
  const examples = [withUnit ?? eitherMark, eitherOrder ?? nonIsoDate, nullMarker].flatMap((cell) => {
    const value: Scalar | undefined = cell && convert(cell.text);
    return cell && value !== undefined ? [`${showValue(cell.text)} is read as ${value ?? 'empty'}`] : [];
  });
  return examples.length ? [`In "${name}", ${examples.join(', and ')}.`] : [];
}
