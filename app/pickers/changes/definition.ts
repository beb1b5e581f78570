import type { Expression, Scalar } from '../../../workers/core/descriptions.ts';
import type { FieldType } from '../../../workers/web/protocol.ts';
import type { Operand } from '../operands.ts';
import { call } from '../terms.ts';

/** One setting of a change. */
export interface Slot {
  label: string;
  /** `same`: that of the value which is changed. */
  type: FieldType | 'same';
  /** By default a constant or a parameter. `any` takes a column too, and `column` nothing else. */
  takes?: 'any' | 'column';
  initial?: Operand;
  /** What an empty box means. Without this, it must be filled. */
  empty?: '' | null;
  /** It is one of these, and the formula may differ in any way between them. */
  options?: readonly { value: Scalar; label: string }[];
  /** Values to press instead of typing, by the type of the value which is changed. */
  suggestions?: Partial<Record<FieldType, readonly { value: string; label: string }[]>>;
  /** It is a whole number in this range. */
  whole?: readonly [least: number, most: number];
  /** People count it from 1, and the formula from 0. */
  isPosition?: boolean;
}

/** A setting that is still to be filled is undefined. */
export type Settings = readonly (Operand | undefined)[];

/** Something that can be done to a value. No two may write the same formula, alone or one after another. */
export interface ChangeDefinition {
  label: string;
  /** Other words that a search should find it by. */
  keywords?: string;
  /** The types of the values that it suits. */
  types: readonly FieldType[];
  /** By default the type that it is given. */
  gives?: FieldType;
  slots?: readonly Slot[];
  /** Slots that follow those, once or more. */
  repeated?: { slots: readonly Slot[]; label: string };
  /** On a node, where `{0}` stands for the first setting. By default the label. */
  words?: string | ((settings: Settings) => string);
  /** What the result is, for the name of a new column. Without it, the result is still what the column was. */
  noun?: string;
  write(value: Expression, settings: Expression[]): Expression;
  /** What is wrong with the settings together. */
  fault?(settings: Settings): string | undefined;
  /** Makes other settings follow one that was edited. */
  follow?(settings: Settings, before: Settings): Settings;
}

export const calling =
  (name: string): ChangeDefinition['write'] =>
  (value, settings) =>
    call(name, value, ...settings);

export function choice(label: string, options: Record<string, string>): Slot {
  const listed = Object.entries(options).map(([value, words]) => ({ value, label: words }));
  return { label, type: 'text', options: listed, initial: listed[0].value };
}

export const chose = (setting: Expression, value: Scalar): boolean =>
  setting.kind === 'literal' && setting.value === value;
