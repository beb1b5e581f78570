import type { Selection } from '../../data/columns/selection.ts';
import type { Problem } from '../../data/problem.ts';
import { isRecord, type Value } from '../../data/value.ts';
import type { Scope } from '../runtime/scope.ts';
import type { Expression } from '../syntax/expression.ts';
import { printFormula } from '../syntax/print.ts';
import type { Check, PlacedFormula } from './check.ts';
import { Operand } from './operand.ts';

const ROWS_SEARCHED = 200;

/** Finds an aggregate in a formula of one row, such as `sales / sum(sales)`, that has only that row's value to take. */
export class LoneAggregateCheck implements Check {
  private readonly operand: Operand;
  private rowsSeen = 0;
  private hasValue = false;
  private hasList = false;

  constructor(
    private readonly formula: PlacedFormula,
    private readonly call: Expression,
    value: Expression,
  ) {
    this.operand = new Operand(value);
  }

  private get isSettled(): boolean {
    return this.hasList || this.rowsSeen >= ROWS_SEARCHED;
  }

  seeEach(items: Selection, scope: Scope): void {
    for (let at = 0; at < items.length && !this.isSettled; at++) this.see(items.at(at), scope);
  }

  see(item: Value, scope: Scope): void {
    if (this.isSettled) return;
    const value = isRecord(item) ? (this.operand.on(item, scope) ?? null) : item;
    this.rowsSeen++;
    this.hasList = Array.isArray(value);
    this.hasValue ||= value !== null;
  }

  findings(): Problem[] {
    if (this.rowsSeen < 2 || !this.hasValue || this.hasList) return [];
    const [{ range }, written] = [this.call, printFormula(this.call)];
    const message = `${written} sees only its own row here. To take all the rows, write across(${written}) in a Window step.`;
    return [{ severity: 'note', message, spec: this.formula.place, ...(range && { range }) }];
  }
}
