import {
  fieldExpression,
  fieldPathOf,
  parseFormula,
  printFormula,
  type BinaryOperator,
  type ColumnType,
  type Expression,
  type Scalar,
} from '../../workers/core/descriptions.ts';
import type { Field, FieldType } from '../../workers/web/protocol.ts';

export const call = (name: string, ...args: Expression[]): Expression => ({ kind: 'call', name, args });
export const literal = (value: Scalar): Expression => ({ kind: 'literal', value });
export const binary = (operator: BinaryOperator, left: Expression, right: Expression): Expression => {
  return { kind: 'binary', operator, left, right };
};

export function tryParse(source: string | undefined): Expression | undefined {
  try {
    return source === undefined ? undefined : parseFormula(source);
  } catch {
    return undefined;
  }
}

export function isSame(a: Expression, b: Expression): boolean {
  return printFormula(a) === printFormula(b);
}

/** A constant, negative numbers included. */
export function constantOf(expression: Expression): Scalar | undefined {
  if (expression.kind === 'literal') return expression.value;
  const negated = expression.kind === 'unary' && expression.operator === '-' && constantOf(expression.operand);
  return typeof negated === 'number' || typeof negated === 'bigint' ? -negated : undefined;
}

/** A number as people type it, exact however long. */
export function readNumber(text: string): number | bigint | undefined {
  const expression = tryParse(text.trim().replace(/^(-?)\./, '$10.'));
  const value = expression && constantOf(expression);
  return typeof value === 'number' || typeof value === 'bigint' ? value : undefined;
}

interface DatePart {
  label: string;
  example: string;
  type: FieldType;
  of(date: Expression): Expression;
}

const byFunction = (name: string, label: string, example: string): DatePart => {
  return { label, example, type: 'number', of: (date) => call(name, date) };
};

export const DATE_PARTS = {
  year: byFunction('year', 'Year', '2024'),
  quarter: byFunction('quarter', 'Quarter', '1 to 4'),
  month: byFunction('month', 'Month', '1 to 12'),
  yearMonth: {
    label: 'Year and month',
    example: '2024-03',
    type: 'text',
    of: (date) => call('substring', date, literal(0), literal(7)),
  },
  day: byFunction('day', 'Day', '1 to 31'),
  weekday: byFunction('weekday', 'Weekday', 'Monday is 1'),
  date: {
    label: 'Date',
    example: 'without the time',
    type: 'date',
    of: (date) => call('substring', date, literal(0), literal(10)),
  },
} satisfies Record<string, DatePart>;

export type DatePartName = keyof typeof DATE_PARTS;
export const DATE_PART_NAMES = Object.keys(DATE_PARTS) as DatePartName[];

/** A field, or a part of a date field. The empty path is the item itself. */
export interface Term {
  path: readonly string[];
  part?: DatePartName;
}

export function termExpression({ path, part }: Term): Expression {
  return part ? DATE_PARTS[part].of(fieldExpression(path)) : fieldExpression(path);
}

export function termFormula(term: Term): string {
  return printFormula(termExpression(term));
}

export function readTerm(expression: Expression | undefined): Term | undefined {
  if (!expression) return undefined;
  const whole = fieldPathOf(expression);
  if (whole) return { path: whole };
  const path = expression.kind === 'call' && expression.args.length > 0 && fieldPathOf(expression.args[0]);
  const part = path && DATE_PART_NAMES.find((name) => isSame(termExpression({ path, part: name }), expression));
  return path && part ? { path, part } : undefined;
}

export function showFieldPath(path: readonly string[]): string {
  return path.length ? path.join('.') : 'the item';
}

/** A field at any depth. */
export interface NestedField {
  path: string[];
  /** For a list of plain values, the type of those. */
  type: FieldType;
  /** A list, or a field of a list's records: it has several values in one item. */
  isMany: boolean;
  isList: boolean;
}

const MOST_FIELDS = 600;

/** The fields to offer, each before those inside it. Levels that would make the list unwieldy are left to formulas. */
export function reachableFields(fields: readonly Field[]): NestedField[] {
  const list = (level: readonly Field[], depth: number, above?: NestedField): NestedField[] =>
    level.flatMap(({ name, type, itemType, fields: inner }) => {
      const isList = type === 'list';
      const field = {
        path: [...(above?.path ?? []), name],
        type: isList && itemType && itemType !== 'record' ? itemType : type,
        isMany: isList || Boolean(above?.isMany),
        isList,
      };
      return [field, ...(inner && depth > 1 ? list(inner, depth - 1, field) : [])];
    });
  for (let depth = 5; ; depth--) {
    const found = list(fields, depth);
    if (found.length <= MOST_FIELDS || depth === 1) return found;
  }
}

export function findField(fields: readonly Field[], path: readonly string[]): Field | undefined {
  const field = fields.find(({ name }) => name === path[0]);
  return path.length > 1 ? findField(field?.fields ?? [], path.slice(1)) : field;
}

/** The items that a formula is evaluated on. */
export interface Items {
  fields: readonly Field[];
  /** Where the items are plain values, their type. */
  itemType?: FieldType;
  /** The date fields that have times of day, by their formulas. */
  timed?: readonly string[];
  /** The project's parameters. */
  params?: readonly { name: string; type: ColumnType }[];
}

export function offeredFields({ fields, itemType }: Items): NestedField[] {
  const itself = { path: [], type: itemType ?? 'mixed', isMany: false, isList: false };
  return fields.length ? reachableFields(fields) : itemType ? [itself] : [];
}

export function typeOfTerm({ path, part }: Term, { fields, itemType }: Items): FieldType | undefined {
  if (part) return DATE_PARTS[part].type;
  return path.length ? findField(fields, path)?.type : itemType;
}
