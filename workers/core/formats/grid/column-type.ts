import { showValue } from '../../data/describe.ts';
import { dataError, warning, type EspalierError, type Problem } from '../../data/problem.ts';
import type { ColumnType, DateOrder, Decimal } from '../../spec/reading-options.ts';
import type { ColumnSurvey, TraitCount } from './column-survey.ts';
import { needingMark, needingOrder, otherMark, otherOrder, ownMark, ownOrder } from './conventions.ts';
import type { ColumnRule } from './converter.ts';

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
  givenOrder?: DateOrder;
  /** Dotted dates are day first, unless `dateOrder` is given and the file has no other dates that it could be for. */
  dottedOrder: DateOrder;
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
  );
}

function inferNumbers(column: SurveyedColumn, { givenMark, fileMark }: Conventions): InferredColumn {
  const { name, survey } = column;
  const { eitherMark, secondUnit, rounded, shortened, needsPoint, needsComma } = survey.traits;
  const decided = givenMark ?? ownMark(survey) ?? fileMark;
  const decimal = decided ?? '.';
  const outlier = needingMark(survey, otherMark(decimal));
  if (outlier) {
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
  const isMarked = eitherMark || needsPoint || needsComma;
  const warnings: Problem[] = [];
  if (eitherMark && !decided) {
    const message = `In the column "${name}", ${shown(eitherMark)} could have a decimal point or a decimal comma.`;
    warnings.push(
      warning(`${message} A point is assumed. Set the option "decimal" to settle it.`, { line: eitherMark.line }),
    );
  }
  if (shortened && !column.declared) {
    const message = `In the column "${name}", ${shown(shortened)} may be a long id that a spreadsheet has cut to six digits.`;
    warnings.push(
      warning(`${message} If so, export it again as text. If not, set the column to number.`, { line: shortened.line }),
    );
  }
  if (rounded) {
    const message = `In the column "${name}", ${shown(rounded)} has more than 17 digits and is rounded.`;
    warnings.push(warning(`${message} Set the column to text to keep every digit.`, { line: rounded.line }));
  }
  return { type: 'number', decimal: isMarked ? decimal : undefined, warnings };
}

function inferDates(column: SurveyedColumn, { givenOrder, dottedOrder }: Conventions): InferredColumn {
  const { survey, declared } = column;
  const { eitherOrder, slashed, shortYear } = survey.traits;
  if (shortYear && !declared) {
    const remedy = 'Set the column to date to read such years as 1969 to 2068.';
    return mismatch(column, shortYear, `${shown(shortYear)} has a year of two digits`, remedy);
  }
  const dateOrder = slashed ? (givenOrder ?? ownOrder(survey)) : (ownOrder(survey) ?? (eitherOrder && dottedOrder));
  if (eitherOrder && !dateOrder) {
    const cause = `${shown(eitherOrder)} could have the day or the month first`;
    const inferred = mismatch(column, eitherOrder, cause, 'Set the option "dateOrder" to "dmy" or "mdy".');
    return { ...inferred, ambiguousDate: eitherOrder.text };
  }
  const outlier = dateOrder && needingOrder(survey, otherOrder(dateOrder));
  if (!outlier) return { type: 'date', dateOrder };
  const cause = `${shown(outlier)} does not have the ${dateOrder === 'dmy' ? 'day' : 'month'} first`;
  return mismatch(column, outlier, cause, 'Correct the cell, or set the option "dateOrder".');
}

/** An error for a declared column. Any other column stays text, with a warning. */
function mismatch(
  { name, declared }: SurveyedColumn,
  { line }: TraitCount,
  cause: string,
  remedy: string,
): InferredColumn {
  if (declared) return { type: declared, fault: dataError(`In the column "${name}", ${cause}. ${remedy}`, { line }) };
  return {
    type: 'text',
    warnings: [warning(`The column "${name}" is read as text, because ${cause}. ${remedy}`, { line })],
  };
}
