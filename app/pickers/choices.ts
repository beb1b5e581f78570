import { fieldExpression, printFormula, type Expression } from '../../workers/core/descriptions.ts';
import type { FieldType } from '../../workers/web/protocol.ts';
import { changesFor, OFFERED_CHANGES, type OfferedChange } from './changes/changes.ts';
import { aggregates, figureFormula } from './figures.ts';
import { operandFormula, TODAY } from './operands.ts';
import { NEW_CASES, recipeFormula, type Recipe } from './recipes.ts';
import {
  binary,
  call,
  DATE_PART_NAMES,
  DATE_PARTS,
  literal,
  offeredFields,
  showFieldPath,
  termFormula,
  type Items,
  type NestedField,
  type Term,
} from './terms.ts';
import { readValue } from './typed-values.ts';

/** What a choice results in: a formula, one to finish, an action, more choices, or a text box. */
export type ChoiceResult =
  | { formula: string }
  | { recipe: Recipe }
  | { run(): void }
  | { next(): PickerChoice[] }
  | { ask: string; read(text: string): { formula: string } | { error: string } };

export type PickerChoice = {
  label: string;
  type?: FieldType;
  note?: string;
  section?: string;
  keywords?: string;
} & ChoiceResult;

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
  moreParts: (path: readonly string[]) => PickerChoice[] = () => [],
): PickerChoice[] {
  return fieldChoices(offeredFields(items), ({ path, type, isMany }) => {
    if (type !== 'date' || isMany) return pick({ path });
    const isTimed = items.timed?.includes(termFormula({ path }));
    const parts = DATE_PART_NAMES.filter((part) => isTimed || part !== 'date').map((part) => {
      return { label: DATE_PARTS[part].label, note: DATE_PARTS[part].example, ...pick({ path, part }) };
    });
    return {
      next: () => [
        ...parts,
        { label: isTimed ? 'Date and time' : 'The whole date', ...pick({ path }) },
        ...moreParts(path),
      ],
    };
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

function withNumber(
  text: string,
  of: (number: Expression) => { formula: string },
): { formula: string } | { error: string } {
  const typed = readValue(text, 'number');
  return 'error' in typed ? typed : of(literal(typed.value));
}

function arithmetic(numbers: NestedField[], { params = [] }: Items): PickerChoice[] {
  const withOperator = (left: Expression, [operator, label]: (typeof OPERATORS)[number]): PickerChoice => {
    const of = (right: Expression): { formula: string } => formulaOf(binary(operator, left, right));
    const others = [
      ...fieldChoices(numbers, ({ path }) => of(fieldExpression(path))),
      { label: 'A number', ask: 'Number', read: (text: string) => withNumber(text, of) },
      ...params
        .filter(({ type }) => type === 'number')
        .map(({ name }) => ({ label: name, section: 'Parameters', ...of(call('param', literal(name))) })),
    ];
    return { label, next: () => others };
  };
  return fieldChoices(numbers, ({ path }) => ({
    next: () => OPERATORS.map((operator) => withOperator(fieldExpression(path), operator)),
  }));
}

function changed(path: readonly string[], { change, asksForSettings }: OfferedChange): ChoiceResult {
  const recipe = { start: { path }, changes: [change] };
  return asksForSettings ? { recipe } : { formula: recipeFormula(recipe) as string };
}

/** What can be made of a date, beyond the parts that a condition can test. */
function dateChoices(path: readonly string[]): PickerChoice[] {
  return changesFor('date')
    .filter(({ section, change }) => section === 'Dates' && !(change.is in DATE_PARTS))
    .map((offered) => ({
      label: offered.label,
      keywords: offered.keywords,
      section: 'More',
      ...changed(path, offered),
    }));
}

/** A choice for each change, and then for the field to make it to. */
function changeChoices(fields: NestedField[]): PickerChoice[] {
  return OFFERED_CHANGES.flatMap((offered) => {
    const { label, section, keywords, types } = offered;
    const suited = fields.filter(({ type, isMany }) => types.includes(type) && !isMany);
    const outcome = ({ path }: NestedField): ChoiceResult => changed(path, offered);
    return suited.length ? [{ label, section, keywords, next: () => fieldChoices(suited, outcome) }] : [];
  });
}

const fixedText: PickerChoice = { label: 'Fixed text', ask: 'Text', read: (text) => formulaOf(literal(text)) };

const fixedNumber: PickerChoice = { label: 'Fixed number', ask: 'Number', read: (text) => withNumber(text, formulaOf) };

const ifThen: PickerChoice = {
  label: 'If, then, otherwise',
  keywords: 'conditional column case when else category',
  recipe: NEW_CASES,
};

export function paramChoices({ params = [] }: Items): PickerChoice[] {
  return params.map(({ name, type }) => {
    return { label: name, type, section: 'Parameters', formula: operandFormula({ param: name }) };
  });
}

/** What a value of one item can start from. */
export function startChoices(items: Items): PickerChoice[] {
  const inLists = offeredFields(items).filter(({ isMany }) => isMany);
  return [
    ...termChoices(items, undefined, dateChoices).map((choice) => ({ ...choice, section: 'Fields' })),
    ...paramChoices(items),
    ...aggregateChoices(inLists, 'Over a list', 0),
    ...[fixedText, fixedNumber, { label: 'Today', ...TODAY }].map((choice) => ({ ...choice, section: 'Calculate' })),
  ];
}

/** For a formula on one item. */
export function valueChoices(items: Items, extra: PickerChoice[] = []): PickerChoice[] {
  const fields = offeredFields(items);
  const numbers = fields.filter(({ type, isMany }) => type === 'number' && !isMany);
  const calculations = [
    ifThen,
    ...(numbers.length ? [{ label: 'Arithmetic', note: '× ÷ + −', next: () => arithmetic(numbers, items) }] : []),
  ].map((choice) => ({ ...choice, section: 'Calculate' }));
  const starts = startChoices(items);
  const at = starts.findIndex(({ section }) => section === 'Calculate');
  return [...starts.toSpliced(at, 0, ...calculations), ...extra, ...changeChoices(fields)];
}

/** The figures of a whole list, nested in `groups` groups. `extra` is listed among the most common choices. */
export function onlyFigures(items: Items, groups: number, extra: PickerChoice[] = []): PickerChoice[] {
  const all = aggregateChoices(offeredFields(items), 'More', groups);
  const isCommon = ({ label }: PickerChoice): boolean => ['Sum of', 'Average of', '% of parent'].includes(label);
  const common = [...all.filter(isCommon), { label: 'Count of rows', formula: figureFormula({ is: 'count' }) }];
  return [
    ...common.map((choice) => ({ ...choice, section: 'Summarise' })),
    ...extra,
    ...all.filter((choice) => !isCommon(choice)),
  ];
}

/** For a formula on a whole list. */
export function figureChoices(items: Items, groups: number, extra: PickerChoice[] = []): PickerChoice[] {
  const more = [ifThen, fixedText].map((choice) => ({ ...choice, section: 'More' }));
  return [...onlyFigures(items, groups, extra), ...more, ...paramChoices(items)];
}
