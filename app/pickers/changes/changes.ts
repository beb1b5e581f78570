import { partsOf, type Expression } from '../../../workers/core/descriptions.ts';
import type { FieldType } from '../../../workers/web/protocol.ts';
import { isConstant, isFixed, operandExpression, readOperand, type Operand } from '../operands.ts';
import { fillingsOf, hole } from '../template.ts';
import { binary, constantOf, literal } from '../terms.ts';
import { dateChanges } from './dates.ts';
import type { ChangeDefinition, Settings, Slot } from './definition.ts';
import { numberChanges } from './numbers.ts';
import { textChanges } from './text.ts';
import { NAMED_PARTS, valueChanges } from './values.ts';

const TABLE = { ...textChanges, ...numberChanges, ...dateChanges, ...valueChanges };

export type ChangeName = keyof typeof TABLE;
export const CHANGES: Record<ChangeName, ChangeDefinition> = TABLE;
export const CHANGE_NAMES = Object.keys(CHANGES) as ChangeName[];

/** One thing that is done to a value, as plain data: `{ is: 'round', settings: [2] }`. */
export interface Change {
  is: ChangeName;
  settings: Settings;
}

/** The slot of each of so many settings, or of the fewest that the change takes. */
export function slotsOf(is: ChangeName, count = 0): Slot[] {
  const { slots = [], repeated } = CHANGES[is];
  const all = [...slots, ...(repeated?.slots ?? [])];
  while (repeated && all.length < count) all.push(...repeated.slots);
  return all;
}

/** With no settings given, it has the usual ones, and some may be left to fill. */
export function newChange(is: ChangeName, ...settings: Settings): Change {
  return {
    is,
    settings: slotsOf(is, settings.length).map(({ initial }, i) => (i in settings ? settings[i] : initial)),
  };
}

/** Why this cannot be the setting. */
export function slotFault({ whole }: Slot, setting: Operand): string | undefined {
  if (!whole || !isConstant(setting)) return undefined;
  const [least, most] = whole;
  if (!Number.isInteger(setting)) return 'Type a whole number.';
  return Number(setting) < least || Number(setting) > most ? `Type a number from ${least} to ${most}.` : undefined;
}

export function isFinished({ is, settings }: Change): boolean {
  return !settings.includes(undefined) && !CHANGES[is].fault?.(settings);
}

function settingExpression({ isPosition }: Slot, setting: Operand): Expression {
  if (!isPosition) return operandExpression(setting);
  return typeof setting === 'number' ? literal(setting - 1) : binary('-', operandExpression(setting), literal(1));
}

function readSetting(slot: Slot, expression: Expression): Operand | undefined {
  let setting = readOperand(expression);
  if (slot.isPosition) {
    const index = constantOf(expression);
    const position = fillingsOf(binary('-', hole(0), literal(1)), expression)?.[0];
    setting = typeof index === 'number' ? index + 1 : readOperand(position);
  }
  if (setting === undefined || slotFault(slot, setting)) return undefined;
  return slot.takes === 'any' || isFixed(setting) === (slot.takes !== 'column') ? setting : undefined;
}

/** The change must be finished. */
export function changeExpression(value: Expression, { is, settings }: Change): Expression {
  const slots = slotsOf(is, settings.length);
  return CHANGES[is].write(
    value,
    slots.map((slot, index) => settingExpression(slot, settings[index] as Operand)),
  );
}

/** A way to write a change: its options are chosen, and its value and its other settings are holes. */
interface Form extends Change {
  template: Expression;
}

function formsOf(is: ChangeName, count?: number): Form[] {
  const combinations = slotsOf(is, count).reduce<Settings[]>(
    (heads, { options }) => heads.flatMap((head) => (options ?? [undefined]).map((one) => [...head, one?.value])),
    [[]],
  );
  return combinations.map((settings) => {
    const parts = settings.map((setting, index) => (isConstant(setting) ? literal(setting) : hole(index + 1)));
    return { is, settings, template: CHANGES[is].write(hole(0), parts) };
  });
}

const FIXED_FORMS = CHANGE_NAMES.flatMap((is) => (CHANGES[is].repeated ? [] : formsOf(is)));
const REPEATING = CHANGE_NAMES.filter((is) => CHANGES[is].repeated);

/** Each change that the formula could end with, and the value that it would be done to. */
export function lastChanges(expression: Expression): { value: Expression; change: Change }[] {
  // A change that repeats writes one argument for each setting, and one more.
  const repeating = REPEATING.flatMap((is) => formsOf(is, partsOf(expression).length - 1));
  return [...FIXED_FORMS, ...repeating].flatMap(({ is, settings: chosen, template }) => {
    const found = fillingsOf(template, expression);
    if (!found) return [];
    const settings = slotsOf(is, chosen.length).map((slot, i) => chosen[i] ?? readSetting(slot, found[i + 1]));
    return isFinished({ is, settings }) ? [{ value: found[0], change: { is, settings } }] : [];
  });
}

/** An entry of a menu. */
export interface OfferedChange {
  label: string;
  section: string;
  keywords?: string;
  types: readonly FieldType[];
  /** Where it has settings, they are for the user to fill or confirm. */
  change: Change;
  asksForSettings: boolean;
}

function offered(section: string, table: Partial<typeof CHANGES>): OfferedChange[] {
  return (Object.keys(table) as ChangeName[]).map((is) => {
    const { label, keywords, types } = CHANGES[is];
    return { label, section, keywords, types, change: newChange(is), asksForSettings: slotsOf(is).length > 0 };
  });
}

const namedParts = [...NAMED_PARTS].map(([pattern, label]): OfferedChange => {
  return { label, section: 'Dates', types: ['date'], change: newChange('format', pattern), asksForSettings: false };
});

export const OFFERED_CHANGES: readonly OfferedChange[] = [
  ...offered('Any value', valueChanges),
  ...offered('Numbers', numberChanges),
  ...namedParts,
  ...offered('Dates', dateChanges),
  ...offered('Text', textChanges),
];

const OWN_SECTIONS: Partial<Record<FieldType, string>> = { text: 'Text', number: 'Numbers', date: 'Dates' };

/** The changes that suit a value of this type, those made for it first. Where the type is unknown, all of them. */
export function changesFor(type: FieldType | undefined): OfferedChange[] {
  const suited = OFFERED_CHANGES.filter(({ types }) => !type || type === 'empty' || types.includes(type));
  const isOwn = ({ section }: OfferedChange): number => Number(section === OWN_SECTIONS[type ?? 'mixed']);
  return suited.toSorted((a, b) => isOwn(b) - isOwn(a));
}
