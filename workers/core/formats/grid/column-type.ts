import { showValue } from '../../data/describe.ts';
import { EspalierError, note, warning, type Fix, type Problem } from '../../data/problem.ts';
import type { ColumnType, DateOrder, Decimal } from '../../spec/reading-options.ts';
import type { ColumnSurvey, TraitCount } from './column-survey.ts';
import { needingMark, needingOrder, otherMark, otherOrder, ownMark, ownOrder } from './conventions.ts';
import type { ColumnRule } from './converter.ts';
import { optionFix, typeFix, withFixes } from './fixes.ts';

export interface SurveyedColumn {
  name: string;
  header: string;
  survey: ColumnSurvey;
  /** How many cells it has, empty ones included. */
  size: number;
  declared?: ColumnType;
}

/** The number and date conventions from the options and from the file's other columns. */
export interface Conventions {
  givenMark?: Decimal;
  /** Decides `1,234` in a column with no evidence of its own. Absent if the file has none either. */
  fileMark?: Decimal;
  /** What the format or the delimiter suggests. It decides last. */
  impliedMark?: Decimal;
  givenOrder?: DateOrder;
  /** Dotted dates are day first, unless `dateOrder` is given and the file has no other dates that it could be for. */
  dottedOrder: DateOrder;
  /** Whether a cell that does not fit a declared type becomes null. */
  emptiesInvalid: boolean;
}

export interface InferredColumn extends ColumnRule {
  warnings?: Problem[];
  ambiguousDate?: string;
  /** Thrown by the caller, after it has recorded the findings. */
  fault?: EspalierError;
}

export const TYPE_WORDS = { text: 'text', number: 'a number', boolean: 'true or false', date: 'a date' };
const PLURALS = { number: 'numbers', boolean: 'true and false', date: 'dates' };
const TYPED = ['number', 'date', 'boolean'] as const;

export const EMPTY_INVALID = optionFix('Read such cells as empty', { invalid: 'empty' });
const MARK_FIXES = [
  optionFix('It is a decimal point', { decimal: '.' }),
  optionFix('It is a decimal comma', { decimal: ',' }),
];
const ORDER_FIXES = [optionFix('Day first', { dateOrder: 'dmy' }), optionFix('Month first', { dateOrder: 'mdy' })];

const keepText = ({ name }: SurveyedColumn): Fix => typeFix('Read it as text', name, 'text');
const keepNumbers = ({ name }: SurveyedColumn): Fix => typeFix('They are numbers', name, 'number');
const shown = (cell: TraitCount): string => showValue(cell.text, 60);

/** The type that every cell of the column has, ignoring null markers. */
export function commonType(survey: ColumnSurvey): ColumnType {
  const values = survey.filled - survey.count('nullMarker');
  if (survey.count('ipAddress') === values) return 'text';
  return TYPED.find((type) => survey.count(type) === values) ?? 'text';
}

/** Decides how a column is read. A declared column's cells are checked as they are converted. */
export function inferColumn(column: SurveyedColumn, conventions: Conventions): InferredColumn {
  const type = column.declared ?? commonType(column.survey);
  if (type === 'number') return inferNumbers(column, conventions);
  if (type === 'date') return inferDates(column, conventions);
  return type === 'text' && !column.declared ? inferText(column) : { type };
}

function inferText(column: SurveyedColumn): InferredColumn {
  const { survey } = column;
  const main = TYPED.find(
    (type) => survey.count(type) * 2 >= survey.filled - survey.count('nullMarker') && survey.count(type),
  );
  if (!main) return { type: 'text' };
  const [odd] = (['text', 'code', ...TYPED] as const)
    .flatMap((trait) => (trait === main ? [] : (survey.traits[trait] ?? [])))
    .sort((a, b) => a.line - b.line);
  const isZeroPadded = !survey.traits.text && odd === survey.traits.code && odd?.text[0] === '0';
  if (!odd || isZeroPadded) return { type: 'text' };
  return mismatch(
    column,
    odd,
    `${shown(odd)} stands among ${PLURALS[main]}`,
    'Correct the cell, or set the column to text.',
    { label: 'Read such cells as empty', edits: [...typeFix('', column.name, main).edits, ...EMPTY_INVALID.edits] },
    keepText(column),
  );
}

function inferNumbers(column: SurveyedColumn, conventions: Conventions): InferredColumn {
  const { survey, declared } = column;
  const { eitherMark, secondUnit, needsPoint, needsComma } = survey.traits;
  const decided = conventions.givenMark ?? ownMark(survey) ?? conventions.fileMark;
  const decimal = decided ?? conventions.impliedMark ?? '.';
  const outlier = needingMark(survey, otherMark(decimal));
  if (outlier && !(declared && conventions.emptiesInvalid)) {
    const cause = `${shown(outlier)} does not fit the decimal mark "${decimal}"`;
    return mismatch(column, outlier, cause, 'Correct the cell, or set the option "decimal".');
  }
  if (secondUnit) {
    return mismatch(
      column,
      secondUnit,
      `${shown(secondUnit)} stands among amounts in ${survey.unit}`,
      'Use one currency or unit in a column.',
    );
  }
  const warnings = [...(decided ? [] : markDoubts(column, conventions.impliedMark)), ...digitDoubts(column)];
  return { type: 'number', decimal: eitherMark || needsPoint || needsComma ? decimal : undefined, warnings };
}

/** For a column whose decimal mark no cell of the file settles. */
function markDoubts({ name, survey }: SurveyedColumn, impliedMark?: Decimal): Problem[] {
  const { eitherMark } = survey.traits;
  if (!eitherMark) return [];
  const [where, place] = [`In the column "${name}", ${shown(eitherMark)}`, { line: eitherMark.line }];
  const remedy = 'Set the option "decimal" to settle it.';
  const hasPoint = eitherMark.text.includes('.');
  const thousands = optionFix('It separates thousands', { decimal: hasPoint ? ',' : '.' });
  const fixes = [MARK_FIXES[hasPoint ? 0 : 1], thousands];
  if (!impliedMark) {
    const message = `${where} could have a decimal point or a decimal comma. A point is assumed. ${remedy}`;
    return [withFixes(warning(message, place), ...fixes)];
  }
  // Semicolons suggest a decimal comma, but coordinates and weights come with points in such files too.
  if (impliedMark === '.' || !hasPoint || eitherMark.count * 2 <= survey.count('number')) return [];
  const message = `${where} is read as thousands, but its point could be a decimal point. ${remedy}`;
  return [withFixes(note(message, place), ...fixes)];
}

/** Digits that reading the column as numbers loses, or that were lost before. */
function digitDoubts(column: SurveyedColumn): Problem[] {
  const { shortened, rounded, respelled } = column.survey.traits;
  const problems: Problem[] = [];
  const tell = (say: typeof warning, cell: TraitCount, rest: string, ...fixes: Fix[]): void => {
    problems.push(
      withFixes(say(`In the column "${column.name}", ${shown(cell)} ${rest}`, { line: cell.line }), ...fixes),
    );
  };
  if (shortened && !column.declared) {
    const remedy = 'If so, export it again as text. If not, set the column to number.';
    tell(
      warning,
      shortened,
      `may be a long id that a spreadsheet has cut to six digits. ${remedy}`,
      keepNumbers(column),
    );
  }
  if (rounded) {
    const remedy = 'Set the column to text to keep every digit.';
    tell(warning, rounded, `has more than 17 digits and is rounded. ${remedy}`, keepText(column));
  }
  if (respelled && !column.declared) {
    const rest = `and "${respelled.text.slice(0, -1)}" are read as the same number. If they are codes, set the column to text.`;
    tell(note, respelled, rest, keepText(column), keepNumbers(column));
  }
  return problems;
}

function inferDates(column: SurveyedColumn, conventions: Conventions): InferredColumn {
  const { givenOrder, dottedOrder, emptiesInvalid } = conventions;
  const { survey, declared } = column;
  const { eitherOrder, slashed, shortYear } = survey.traits;
  if (shortYear && !declared) {
    const remedy = 'Set the column to date to read such years as 1969 to 2068.';
    return mismatch(
      column,
      shortYear,
      `${shown(shortYear)} has a year of two digits`,
      remedy,
      typeFix('Read them as dates', column.name, 'date'),
    );
  }
  const dateOrder = slashed ? (givenOrder ?? ownOrder(survey)) : (ownOrder(survey) ?? (eitherOrder && dottedOrder));
  if (eitherOrder && !dateOrder) {
    const cause = `${shown(eitherOrder)} could have the day or the month first`;
    const inferred = mismatch(
      column,
      eitherOrder,
      cause,
      'Set the option "dateOrder" to "dmy" or "mdy".',
      ...ORDER_FIXES,
    );
    return { ...inferred, ambiguousDate: eitherOrder.text };
  }
  const outlier = dateOrder && needingOrder(survey, otherOrder(dateOrder));
  if (!outlier || (declared && emptiesInvalid)) return { type: 'date', dateOrder };
  const cause = `${shown(outlier)} does not have the ${dateOrder === 'dmy' ? 'day' : 'month'} first`;
  return mismatch(column, outlier, cause, 'Correct the cell, or set the option "dateOrder".');
}

/** An error for a declared column. Any other column stays text, with a warning. */
function mismatch(
  { name, declared }: SurveyedColumn,
  { line }: TraitCount,
  cause: string,
  remedy: string,
  ...fixes: Fix[]
): InferredColumn {
  if (!declared) {
    const message = `The column "${name}" is read as text, because ${cause}. ${remedy}`;
    return { type: 'text', warnings: [withFixes(warning(message, { line }), ...fixes)] };
  }
  const problem: Problem = {
    severity: 'error',
    message: `In the column "${name}", ${cause}. ${remedy}`,
    data: { line },
  };
  return { type: declared, fault: new EspalierError('data', [withFixes(problem, ...fixes)]) };
}
