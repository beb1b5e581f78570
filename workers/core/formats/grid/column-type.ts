import { showValue } from '../../data/describe.ts';
import { dataError, warning, type EspalierError, type Problem } from '../../data/problem.ts';
import type { ColumnType, DateOrder, Decimal } from '../../spec/reading-options.ts';
import type { ColumnSurvey, Tally } from './column-survey.ts';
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

/** What the options and the rest of the file say. */
export interface Setting {
  givenMark?: Decimal;
  /** For `1,234` in a column that shows no mark of its own; absent when nothing in the file tells. */
  fileMark?: Decimal;
  givenOrder?: DateOrder;
  /** Dotted dates are day first, unless `dateOrder` can be meant for nothing else. */
  dottedOrder: DateOrder;
}

export interface Verdict extends ColumnRule {
  warnings?: Problem[];
  ambiguousDate?: string;
  /** Stops the reading, once the findings are noted. */
  fault?: EspalierError;
}

export const TYPE_WORDS = { text: 'text', number: 'a number', boolean: 'true or false', date: 'a date' };
const PLURALS = { number: 'numbers', boolean: 'true and false', date: 'dates' };
const TYPED = ['number', 'date', 'boolean'] as const;

const shown = (cell: Tally): string => showValue(cell.text, 60);

/** The type that every cell of the column has, gaps aside. */
export function commonType(survey: ColumnSurvey): ColumnType {
  const values = survey.filled - survey.count('gap');
  if (survey.count('address') === values) return 'text';
  return TYPED.find((type) => survey.count(type) === values) ?? 'text';
}

/** Decides how a column is read. A declared column's cells are checked as they are converted. */
export function judgeColumn(column: SurveyedColumn, setting: Setting): Verdict {
  const type = column.declared ?? commonType(column.survey);
  if (type === 'number') return judgeNumbers(column, setting);
  if (type === 'date') return judgeDates(column, setting);
  return type === 'text' && !column.declared ? judgeText(column) : { type };
}

function judgeText(column: SurveyedColumn): Verdict {
  const { survey } = column;
  const main = TYPED.find(
    (type) => survey.count(type) * 2 >= survey.filled - survey.count('gap') && survey.count(type),
  );
  if (!main) return { type: 'text' };
  const [odd] = (['text', 'code', ...TYPED] as const)
    .flatMap((trait) => (trait === main ? [] : (survey.tallies[trait] ?? [])))
    .sort((a, b) => a.line - b.line);
  const isZeroPadded = !survey.tallies.text && odd === survey.tallies.code && odd?.text[0] === '0';
  if (!odd || isZeroPadded) return { type: 'text' };
  return refuse(
    column,
    odd,
    `${shown(odd)} stands among ${PLURALS[main]}`,
    'Correct the cell, or set the column to text.',
  );
}

function judgeNumbers(column: SurveyedColumn, { givenMark, fileMark }: Setting): Verdict {
  const { name, survey } = column;
  const { eitherMark, secondUnit, rounded, shortened, needsPoint, needsComma } = survey.tallies;
  const decided = givenMark ?? ownMark(survey) ?? fileMark;
  const decimal = decided ?? '.';
  const misfit = needingMark(survey, otherMark(decimal));
  if (misfit) {
    const cause = `${shown(misfit)} does not fit the decimal mark "${decimal}"`;
    return refuse(column, misfit, cause, 'Correct the cell, or set the option "decimal".');
  }
  if (secondUnit) {
    return refuse(
      column,
      secondUnit,
      `${shown(secondUnit)} stands among amounts in ${survey.unit}`,
      'Use one currency or unit in a column.',
    );
  }
  const isMarked = eitherMark || needsPoint || needsComma;
  const warnings: Problem[] = [];
  if (eitherMark && !decided) {
    const doubt = `In the column "${name}", ${shown(eitherMark)} could have a decimal point or a decimal comma.`;
    warnings.push(
      warning(`${doubt} A point is assumed. Set the option "decimal" to settle it.`, { line: eitherMark.line }),
    );
  }
  if (shortened && !column.declared) {
    const doubt = `In the column "${name}", ${shown(shortened)} may be a long id that a spreadsheet has cut to six digits.`;
    warnings.push(
      warning(`${doubt} If so, export it again as text. If not, set the column to number.`, { line: shortened.line }),
    );
  }
  if (rounded) {
    const message = `In the column "${name}", ${shown(rounded)} has more than 17 digits and is rounded.`;
    warnings.push(warning(`${message} Set the column to text to keep every digit.`, { line: rounded.line }));
  }
  return { type: 'number', decimal: isMarked ? decimal : undefined, warnings };
}

function judgeDates(column: SurveyedColumn, { givenOrder, dottedOrder }: Setting): Verdict {
  const { survey, declared } = column;
  const { eitherOrder, slashed, shortYear } = survey.tallies;
  if (shortYear && !declared) {
    const remedy = 'Set the column to date to read such years as 1969 to 2068.';
    return refuse(column, shortYear, `${shown(shortYear)} has a year of two digits`, remedy);
  }
  const dateOrder = slashed ? (givenOrder ?? ownOrder(survey)) : (ownOrder(survey) ?? (eitherOrder && dottedOrder));
  if (eitherOrder && !dateOrder) {
    const cause = `${shown(eitherOrder)} could have the day or the month first`;
    const verdict = refuse(column, eitherOrder, cause, 'Set the option "dateOrder" to "dmy" or "mdy".');
    return { ...verdict, ambiguousDate: eitherOrder.text };
  }
  const misfit = dateOrder && needingOrder(survey, otherOrder(dateOrder));
  if (!misfit) return { type: 'date', dateOrder };
  const cause = `${shown(misfit)} does not have the ${dateOrder === 'dmy' ? 'day' : 'month'} first`;
  return refuse(column, misfit, cause, 'Correct the cell, or set the option "dateOrder".');
}

/** A declared column stops the reading; another stays text, with a warning. */
function refuse({ name, declared }: SurveyedColumn, { line }: Tally, cause: string, remedy: string): Verdict {
  if (declared) return { type: declared, fault: dataError(`In the column "${name}", ${cause}. ${remedy}`, { line }) };
  return {
    type: 'text',
    warnings: [warning(`The column "${name}" is read as text, because ${cause}. ${remedy}`, { line })],
  };
}
