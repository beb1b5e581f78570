import { fieldExpression, fieldPathOf, printFormula, type Expression } from '../../../../workers/core/descriptions.ts';
import { lastChanges, newChange } from '../../../pickers/changes/changes.ts';
import { valueChoices, type PickerChoice } from '../../../pickers/choices.ts';
import { columnNameFor } from '../../../pickers/recipes.ts';
import { fillingsOf, hole } from '../../../pickers/template.ts';
import {
  binary,
  call,
  constantOf,
  DATE_PARTS,
  literal,
  offeredFields,
  showFieldPath,
  termFormula,
  tryParse,
  type Items,
  type NestedField,
} from '../../../pickers/terms.ts';

// What a pivot's rows and columns go by: a field, a period of a date, or bands of a number.

export interface Period {
  label: string;
  example: string;
  of(date: Expression): Expression;
}

const formatted = (label: string, example: string, pattern: string): Period => {
  return { label, example, of: (date) => call('format', date, literal(pattern)) };
};

function isoWeek(date: Expression): Expression {
  const number = call('format', call('week', date), literal('00'));
  const name = binary('&', binary('&', call('weekYear', date), literal('-W')), number);
  return call('if', binary('=', date, literal(null)), literal(null), name);
}

export const PERIODS = {
  year: DATE_PARTS.year as Period,
  quarter: formatted('Quarter', 'Q1', 'QQQ'),
  month: formatted('Month', 'Mar', 'MMM'),
  yearQuarter: formatted('Year and quarter', '2024 Q1', 'yyyy QQQ'),
  yearMonth: DATE_PARTS.yearMonth as Period,
  week: { label: 'Week', example: '2024-W09', of: isoWeek },
  weekday: formatted('Weekday', 'Monday', 'EEEE'),
  date: { of: DATE_PARTS.date.of, label: 'Day', example: '2024-03-01' },
} satisfies Record<string, Period>;

export type PeriodName = keyof typeof PERIODS;
export const PERIOD_NAMES = Object.keys(PERIODS) as PeriodName[];

/** A field, or a period of a date field. */
export interface Grouping {
  path: readonly string[];
  period?: PeriodName;
}

export function groupingFormula({ path, period }: Grouping): string {
  return printFormula(period ? PERIODS[period].of(fieldExpression(path)) : fieldExpression(path));
}

export function readGrouping(formula: string): Grouping | undefined {
  const expression = tryParse(formula);
  if (!expression) return undefined;
  for (const period of PERIOD_NAMES) {
    const date = fillingsOf(PERIODS[period].of(hole(0)), expression)?.[0];
    const path = date && fieldPathOf(date);
    if (path) return { path, period };
  }
  const path = fieldPathOf(expression);
  return path && { path };
}

/** `Track.Genre.Name` is called after `Genre`. */
export function groupingName(formula: string): string {
  const { path = [], period } = readGrouping(formula) ?? {};
  if (period) return PERIODS[period].label;
  if (path.length > 1 && /^(name|title|label)$/i.test(path[path.length - 1])) return path[path.length - 2];
  return columnNameFor(formula) ?? 'group';
}

/** The `sortBy` that puts names which do not sort as text, such as those of months and bands, in their own order. */
export function ownOrder(formula: string): string | undefined {
  const expression = tryParse(formula);
  if (!expression) return undefined;
  const lowest = (of: Expression): string => printFormula(call('min', of));
  const banded = lastChanges(expression).find(({ change }) => change.is === 'bands');
  if (banded) return lowest(banded.value);
  const [value, written] = fillingsOf(call('format', hole(0), hole(1)), expression) ?? [];
  const pattern = written && constantOf(written);
  if (typeof pattern !== 'string' || /^(yyyy )?QQQ$/.test(pattern)) return undefined;
  if (/^M+$/.test(pattern)) return lowest(call('month', value));
  return lowest(/^E+$/.test(pattern) ? call('weekday', value) : value);
}

function periodChoices(path: readonly string[]): PickerChoice[] {
  return PERIOD_NAMES.map((period) => {
    return { label: PERIODS[period].label, note: PERIODS[period].example, formula: groupingFormula({ path, period }) };
  });
}

function regroupings({ path, type }: NestedField): PickerChoice[] {
  const bands = {
    label: 'Bands',
    note: 'under 10, 10 and over',
    recipe: { start: { path }, changes: [newChange('bands')] },
  };
  const choices = type === 'date' ? periodChoices(path) : type === 'number' ? [bands] : [];
  return choices.map((choice) => ({ ...choice, section: `Group ${showFieldPath(path)} by` }));
}

/** Other ways to group the current field, then the other fields, then all that can be calculated for a row. */
export function groupingChoices(items: Items, current?: string): PickerChoice[] {
  const fields = offeredFields(items).filter(({ isMany, type }) => !isMany && type !== 'record');
  const grouping = current === undefined ? undefined : readGrouping(current);
  const own = fields.find(({ path }) => grouping && termFormula({ path }) === termFormula({ path: grouping.path }));
  const listed = fields.map(({ path, type }): PickerChoice => {
    const whole = { formula: termFormula({ path }) };
    const periods = { next: () => [...periodChoices(path), { label: 'As it is', ...whole }] };
    return { label: showFieldPath(path), type, section: 'Fields', ...(type === 'date' ? periods : whole) };
  });
  // The periods stand in for the bare numbers that have the same names.
  const isPeriod = (label: string): boolean => PERIOD_NAMES.some((period) => PERIODS[period].label === label);
  const calculated = valueChoices(items).filter(
    ({ section, label }) => section !== 'Fields' && !(section === 'Dates' && isPeriod(label)),
  );
  return [...(own ? regroupings(own) : []), ...listed, ...calculated];
}
