import type { Expression } from '../../../workers/core/descriptions.ts';
import type { FieldType } from '../../../workers/web/protocol.ts';
import { binary, call, DATE_PARTS, literal, type DatePartName } from '../terms.ts';
import { MONTH_NAMES } from '../typed-values.ts';
import { calling, choice, chose, type ChangeDefinition, type Slot } from './definition.ts';

const onDates = (gives: FieldType, definition: Omit<ChangeDefinition, 'types'>): ChangeDefinition => {
  return { noun: definition.label.toLowerCase(), ...definition, types: ['date'], gives };
};

const part = (name: DatePartName, label = DATE_PARTS[name].label): ChangeDefinition =>
  onDates(DATE_PARTS[name].type, { label, write: DATE_PARTS[name].of });

const edge = (name: string, word: string): ChangeDefinition =>
  onDates('date', {
    label: `${word} of a period`,
    keywords: 'week month quarter year eomonth truncate',
    slots: [choice('Period', { month: 'month', week: 'week', quarter: 'quarter', year: 'year' })],
    words: `${word.toLowerCase()} of the {0}`,
    noun: `period ${word.toLowerCase()}`,
    write: calling(name),
  });

const adding = (name: string, unit: string): ChangeDefinition =>
  onDates('date', {
    label: `Add ${unit.toLowerCase()}`,
    keywords: 'subtract later earlier due edate dateadd',
    slots: [{ label: unit, type: 'number', takes: 'any', whole: [-1e6, 1e6] }],
    words: `add {0} ${unit.toLowerCase()}`,
    noun: 'moved',
    write: calling(name),
  });

const timeTo = (unit: string, write: ChangeDefinition['write']): ChangeDefinition =>
  onDates('number', {
    label: `${unit} to a date or today`,
    keywords: 'between since until age duration datedif difference',
    slots: [{ label: 'To', type: 'date', takes: 'any' }],
    words: `${unit.toLowerCase()} to {0}`,
    noun: unit.toLowerCase(),
    write,
  });

const inUnitsOf =
  (seconds: number): ChangeDefinition['write'] =>
  (from, [to]) =>
    binary('/', call('secondsBetween', from, to), literal(seconds));

function wholeYears(from: Expression, [to]: Expression[]): Expression {
  const years = binary('/', call('monthsBetween', from, to), literal(12));
  return call('if', binary('<', years, literal(0)), call('ceil', years), call('floor', years));
}

const FIRST_MONTH: Slot = {
  label: 'Starts in',
  type: 'number',
  options: MONTH_NAMES.map((label, index) => ({ value: index + 1, label })).slice(1),
  initial: 4,
};

export const dateChanges = {
  year: part('year'),
  quarter: part('quarter'),
  month: part('month'),
  yearMonth: part('yearMonth'),
  week: onDates('number', { label: 'Week', keywords: 'iso weeknum', write: calling('week') }),
  weekYear: onDates('number', { label: 'Year of the week', keywords: 'iso', write: calling('weekYear') }),
  day: part('day'),
  weekday: part('weekday'),
  date: { ...part('date', 'Date without the time'), noun: 'date' },
  hour: onDates('number', { label: 'Hour', keywords: 'time', write: calling('hour') }),
  minute: onDates('number', { label: 'Minute', keywords: 'time', write: calling('minute') }),
  startOf: edge('startOf', 'Start'),
  endOf: edge('endOf', 'End'),
  fiscalYear: onDates('number', {
    label: 'Fiscal year',
    keywords: 'financial tax',
    slots: [FIRST_MONTH, choice('Named after', { end: 'the year it ends in', start: 'the year it starts in' })],
    words: 'fiscal year from {0}',
    write(date, [first, named]) {
      const year = call('year', date);
      const years = chose(named, 'end') ? [binary('+', year, literal(1)), year] : [year, binary('-', year, literal(1))];
      return call('if', binary('>=', call('month', date), first), ...years);
    },
  }),
  fiscalQuarter: onDates('number', {
    label: 'Fiscal quarter',
    keywords: 'financial tax',
    slots: [FIRST_MONTH],
    words: 'fiscal quarter from {0}',
    write(date, [first]) {
      const months = binary('%', binary('-', call('month', date), first), literal(12));
      return binary('+', call('floor', binary('/', months, literal(3))), literal(1));
    },
  }),
  addDays: adding('addDays', 'Days'),
  addMonths: adding('addMonths', 'Months'),
  daysTo: timeTo('Days', calling('daysBetween')),
  monthsTo: timeTo('Months', calling('monthsBetween')),
  yearsTo: timeTo('Years', wholeYears),
  hoursTo: timeTo('Hours', inUnitsOf(3600)),
  minutesTo: timeTo('Minutes', inUnitsOf(60)),
} satisfies Record<string, ChangeDefinition>;
