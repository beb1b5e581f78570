import { fieldExpression, printFormula, type Expression } from '../../workers/core/descriptions.ts';
import type { FieldType } from '../../workers/web/protocol.ts';
import { aggregates, figureFormula } from './figures.ts';
import {
  call,
  DATE_PART_NAMES,
  DATE_PARTS,
  literal,
  offeredFields,
  readNumber,
  showFieldPath,
  termFormula,
  type Items,
  type NestedField,
  type Term,
} from './terms.ts';

/** What a choice results in: a formula, an action, more choices, or a text box. */
export type ChoiceResult =
  | { formula: string }
  | { run(): void }
  | { next(): PickerChoice[] }
  | { ask: string; read(text: string): { formula: string } | { error: string } };

export type PickerChoice = { label: string; type?: FieldType; note?: string; section?: string } & ChoiceResult;

const isPlain = ({ type }: NestedField): boolean => type !== 'record' && type !== 'list';
const formulaOf = (expression: Expression): { formula: string } => ({ formula: printFormula(expression) });

function fieldChoices(fields: NestedField[], outcome: (field: NestedField) => ChoiceResult): PickerChoice[] {
  return fields.map((field) => ({
    label: showFieldPath(field.path),
    type: field.isList ? 'list' : field.type,
    ...outcome(field),
  }));
}

/** A choice for each field. A date field opens further choices for its parts. */
export function termChoices(
  items: Items,
  pick = (term: Term): ChoiceResult => ({ formula: termFormula(term) }),
): PickerChoice[] {
  return fieldChoices(offeredFields(items), ({ path, type, isMany }) => {
    if (type !== 'date' || isMany) return pick({ path });
    const isTimed = items.timed?.includes(termFormula({ path }));
    const parts = DATE_PART_NAMES.filter((part) => isTimed || part !== 'date').map((part) => {
      return { label: DATE_PARTS[part].label, note: DATE_PARTS[part].example, ...pick({ path, part }) };
    });
    return { next: () => [...parts, { label: isTimed ? 'Date and time' : 'The whole date', ...pick({ path }) }] };
  });
}

function aggregateChoices(fields: NestedField[], section: string, groups: number): PickerChoice[] {
  return aggregates.flatMap(([is, { label, types, depth = 0 }]) => {
    const suited = fields.filter((field) => types?.includes(field.type) ?? isPlain(field));
    const choices = fieldChoices(suited, ({ path }) => ({ formula: figureFormula({ is, path }) }));
    if (is === 'share') choices.push({ label: 'The count of rows', formula: figureFormula({ is: 'countShare' }) });
    return choices.length && depth <= groups ? [{ label, section, next: () => choices }] : [];
  });
}

const OPERATORS = [
  ['*', '× times'],
  ['/', '÷ divided by'],
  ['+', '+ plus'],
  ['-', '− minus'],
] as const;

function arithmetic(numbers: NestedField[]): PickerChoice[] {
  const withOperator = (left: Expression, [operator, label]: (typeof OPERATORS)[number]): PickerChoice => {
    const of = (right: Expression): { formula: string } => formulaOf({ kind: 'binary', operator, left, right });
    const read = (text: string): { formula: string } | { error: string } => {
      const value = readNumber(text);
      return value === undefined ? { error: 'Type a number as 1234.5.' } : of(literal(value));
    };
    const others = fieldChoices(numbers, ({ path }) => of(fieldExpression(path)));
    return { label, next: () => [...others, { label: 'A number', ask: 'Number', read }] };
  };
  return fieldChoices(numbers, ({ path }) => ({
    next: () => OPERATORS.map((operator) => withOperator(fieldExpression(path), operator)),
  }));
}

function calculations(fields: NestedField[]): PickerChoice[] {
  const ofType = (type: FieldType): NestedField[] => fields.filter((field) => field.type === type && !field.isMany);
  const [numbers, texts, dates] = [ofType('number'), ofType('text'), ofType('date')];
  const onText = (name: string) => () =>
    fieldChoices(texts, ({ path }) => formulaOf(call(name, fieldExpression(path))));
  const between = (from: NestedField): ChoiceResult => ({
    next: () =>
      fieldChoices(
        dates.filter((to) => to !== from),
        (to) => formulaOf(call('daysBetween', fieldExpression(from.path), fieldExpression(to.path))),
      ),
  });
  const rounded = ({ path }: NestedField): ChoiceResult => formulaOf(call('round', fieldExpression(path)));
  return [
    numbers.length > 0 && { label: 'Arithmetic', note: '× ÷ + −', next: () => arithmetic(numbers) },
    numbers.length > 0 && { label: 'Round', next: () => fieldChoices(numbers, rounded) },
    dates.length > 1 && { label: 'Days between', next: () => fieldChoices(dates, between) },
    texts.length > 0 && { label: 'Upper case', next: onText('upper') },
    texts.length > 0 && { label: 'Lower case', next: onText('lower') },
    texts.length > 0 && { label: 'Trim spaces', next: onText('trim') },
  ].flatMap((choice) => (choice ? [{ ...choice, section: 'Calculate' }] : []));
}

const fixedText: PickerChoice = { label: 'Fixed text', ask: 'Text', read: (text) => formulaOf(literal(text)) };

/** For a formula on one item. */
export function valueChoices(items: Items): PickerChoice[] {
  const fields = offeredFields(items);
  const inLists = fields.filter(({ isMany }) => isMany);
  return [
    ...termChoices(items).map((choice) => ({ ...choice, section: 'Fields' })),
    ...aggregateChoices(inLists, 'Over a list', 0),
    ...calculations(fields),
    { ...fixedText, section: 'Calculate' },
  ];
}

/** For a formula on a whole list, nested in `groups` groups. `extra` is listed among the most common choices. */
export function figureChoices(items: Items, groups: number, extra: PickerChoice[] = []): PickerChoice[] {
  const all = aggregateChoices(offeredFields(items), 'More', groups);
  const isCommon = ({ label }: PickerChoice): boolean => ['Sum of', 'Average of', '% of parent'].includes(label);
  const common = [...all.filter(isCommon), { label: 'Count of rows', formula: figureFormula({ is: 'count' }) }];
  return [
    ...common.map((choice) => ({ ...choice, section: 'Summarise' })),
    ...extra,
    ...all.filter((choice) => !isCommon(choice)),
    { ...fixedText, section: 'More' },
  ];
}
