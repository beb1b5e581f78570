import { Selection, type Rows } from '../../data/columns/selection.ts';
import type { Problem } from '../../data/problem.ts';
import { isOfKind } from '../catalog.ts';
import type { Scope } from '../runtime/scope.ts';
import { partsOf, type Expression } from '../syntax/expression.ts';
import { blanksCheck, termsOf } from './blanks.ts';
import type { Check, FlowInput, PlacedFormula } from './check.ts';
import { comparisonCheck } from './comparison.ts';
import type { Copies } from './copies.ts';
import { linkedFigureCheck } from './linked-figure.ts';
import { LoneAggregateCheck } from './lone-aggregate.ts';
import { seeItem, seeRows, type RowCheck } from './row-check.ts';
import { isByRow } from './syntax.ts';
import { textOrderCheck } from './text-order.ts';

/** Functions with which a formula deals with blanks by itself. */
const GUARDS = ['if', 'case', 'coalesce', 'ifError'];

/** Aggregates that give a lone value back as it is, and so look right. */
const FIGURES = ['sum', 'avg', 'median', 'percentile', 'min', 'max'];

/** The checks that a formula's syntax calls for. */
export class FormulaChecks implements Check {
  private readonly all: RowCheck[] = [];
  /** Those of aggregates and their arguments, which see the items of a list that the formula takes whole. */
  private readonly inner: RowCheck[] = [];
  private readonly lone: LoneAggregateCheck[] = [];

  private constructor(
    private readonly formula: PlacedFormula,
    private readonly copies: Copies,
  ) {
    this.gather(formula.expression, false, false);
  }

  /** Undefined for the many formulas that need none. */
  static of(formula: PlacedFormula, copies: Copies): FormulaChecks | undefined {
    const checks = new FormulaChecks(formula, copies);
    return checks.all.length || checks.lone.length ? checks : undefined;
  }

  private gather(part: Expression, isInner: boolean, isGuarded: boolean): void {
    const add = (check: RowCheck | undefined): void => {
      if (check) this.all.push(check);
      if (check && isInner) this.inner.push(check);
    };
    let parts = partsOf(part);
    if (part.kind === 'call') {
      if (isOfKind(part.name, 'group')) return;
      isGuarded ||= GUARDS.includes(part.name);
      const [value] = parts;
      if (value && isOfKind(part.name, 'aggregate')) {
        if (!isInner && FIGURES.includes(part.name)) this.lone.push(new LoneAggregateCheck(this.formula, part, value));
        // What stands around an aggregate never sees the blanks of its rows.
        [isInner, isGuarded] = [true, false];
        if (['min', 'max'].includes(part.name)) add(textOrderCheck(this.formula, value));
        if (['sum', 'avg', 'median'].includes(part.name)) add(linkedFigureCheck(this.formula, part, this.copies));
      }
    } else if (part.kind === 'binary' && (part.operator === '+' || part.operator === '-')) {
      parts = termsOf(part);
      if (!isGuarded) add(blanksCheck(this.formula, part));
    } else if (part.kind === 'binary' && isByRow(part)) {
      add(comparisonCheck(this.formula, part));
    }
    for (const each of parts) this.gather(each, isInner, isGuarded);
  }

  /** The formula is evaluated on each of these items. */
  seeEach(items: Selection, scope: Scope): void {
    for (const check of this.all) seeRows(check, items, scope, false);
    for (const check of this.lone) check.seeEach(items, scope);
  }

  /** The formula is evaluated once, on this. */
  seeWhole(input: Rows, scope: Scope): void {
    if (!(input instanceof Selection || Array.isArray(input))) {
      for (const check of this.all) seeItem(check, input, scope);
      for (const check of this.lone) check.see(input, scope);
      return;
    }
    const items = input instanceof Selection ? input : new Selection(input);
    for (const check of this.inner) seeRows(check, items, scope, true);
  }

  findings(input?: FlowInput): Problem[] {
    return [...this.all, ...this.lone].flatMap((check: Check) => check.findings(input));
  }
}
