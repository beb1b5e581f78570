import type { Selection } from '../../data/columns/selection.ts';
import type { Fix, Problem } from '../../data/problem.ts';
import { copyRecord } from '../../data/record.ts';
import { isRecord, type Path, type Scalar, type Value } from '../../data/value.ts';
import { fieldPathOf, partsOf, withParts, type Expression } from '../syntax/expression.ts';
import { printFormula } from '../syntax/print.ts';

/** Looks at what a step is given, over all its groups and batches, and says at the end what it found. */
export interface Check {
  findings(input?: FlowInput): Problem[];
}

/** The input that a step's rows come from. */
export interface FlowInput {
  name: string;
  dateOrder?: string;
  /** The first value of one of its columns that is not empty. */
  firstValue(column: string): Value;
}

/** A formula, and where it stands in the spec. */
export interface PlacedFormula {
  expression: Expression;
  place: Path;
  /** If not, it was made by a step or is a function, and has no text to mend. */
  isWritten: boolean;
}

export const MAX_ROWS_KEPT = 1000;

/** The rows that a note is about. */
export class Tally {
  count = 0;
  readonly first: Value[] = [];

  add(item: Value): void {
    // Add fields goes on to change the record.
    if (this.count++ < MAX_ROWS_KEPT) this.first.push(isRecord(item) ? copyRecord(item) : item);
  }

  addAt(items: Selection, position: number): void {
    if (this.count++ < MAX_ROWS_KEPT) this.first.push(items.at(position));
  }
}

export function noteOn(
  { place, isWritten }: PlacedFormula,
  { range }: Expression,
  message: string,
  { count, first }: Tally,
  fixes: Fix[] = [],
): Problem {
  const mending = isWritten && { ...(range && { range }), ...(fixes.length > 0 && { fixes }) };
  return { severity: 'note', message, spec: place, ...mending, rows: { count, first } };
}

/** The edit that puts other parts in the place of some parts of a formula. */
export function replacing(
  { expression, place }: PlacedFormula,
  ...changes: (readonly [old: Expression, fresh: Expression])[]
): Fix['edits'][number] {
  const fresh = new Map(changes);
  const changed = (part: Expression): Expression => fresh.get(part) ?? withParts(part, partsOf(part).map(changed));
  return { path: place, value: printFormula(changed(expression)) };
}

export const call = (name: string, ...args: Expression[]): Expression => ({ kind: 'call', name, args });

export const literal = (value: Scalar): Expression => ({ kind: 'literal', value });

/** `if(value in [...], then, value)`. */
export function substituting(value: Expression, among: readonly Scalar[], then: Scalar, rest = value): Expression {
  const right: Expression = { kind: 'list', items: among.map(literal) };
  return call('if', { kind: 'binary', operator: 'in', left: value, right }, literal(then), rest);
}

/** For a message: a field's name in quotes, or else the formula. */
export function nameOf(expression: Expression): string {
  const path = fieldPathOf(expression);
  return path?.length ? `"${path.join('.')}"` : path ? 'the item' : printFormula(expression);
}
