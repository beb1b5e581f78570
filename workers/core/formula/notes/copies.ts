import { fieldPathOf, type Expression } from '../syntax/expression.ts';
import { fieldsIn, isByRow } from './syntax.ts';

type FieldNames = readonly string[];

/** For each field that Add fields has worked out from others of its row, those others. */
export type Copies = ReadonlyMap<string, readonly FieldNames[]>;

export const NO_COPIES: Copies = new Map();

/** The fields that a value comes from in the end. None if it also depends on other rows. */
export function fieldsBehind(value: Expression, copies: Copies): FieldNames[] {
  const paths = isByRow(value) ? fieldsIn(value).map((field) => fieldPathOf(field) ?? []) : [];
  const behind = paths.flatMap((path) => (path.length === 1 && copies.get(path[0])) || [path]);
  return [...new Map(behind.map((path) => [JSON.stringify(path), path])).values()];
}

/** Once the field `name` is set, to a formula's value or in another way. */
export function withCopy(copies: Copies, name: string, value?: Expression): Copies {
  const all = new Map(copies).set(name, value ? fieldsBehind(value, copies) : []);
  return new Map([...all].filter(([, paths]) => paths.length > 0 && paths.every(([first]) => first !== name)));
}
