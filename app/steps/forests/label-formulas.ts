import { fieldExpression, fieldPathOf, printFormula, type Expression } from '../../../workers/core/descriptions.ts';
import { call, literal, tryParse } from '../../pickers/terms.ts';

// The formulas that ticking labels writes, and reads back. Any other formula reads as undefined, and is typed.

export interface LabelSelection {
  labels: string[];
  /** Whether it selects every label except these. */
  isExcept?: boolean;
}

export interface LabelRule {
  labels: string[];
  /** Empty while the user has given none. */
  to: string;
}

function ticksExpression({ labels, isExcept }: LabelSelection): Expression {
  const right: Expression = { kind: 'list', items: labels.map(literal) };
  const test: Expression = { kind: 'binary', operator: 'in', left: fieldExpression(['label']), right };
  return isExcept ? { kind: 'unary', operator: 'not', operand: test } : test;
}

const textOf = (part: Expression): string | undefined =>
  part.kind === 'literal' && typeof part.value === 'string' ? part.value : undefined;

const isNull = (part: Expression): boolean => part.kind === 'literal' && part.value === null;

function ticksOf(test: Expression | undefined): LabelSelection | undefined {
  if (test?.kind === 'unary' && test.operator === 'not') {
    const ticks = ticksOf(test.operand);
    return ticks && { labels: ticks.labels, isExcept: !ticks.isExcept };
  }
  if (test?.kind !== 'binary' || fieldPathOf(test.left)?.join('.') !== 'label') return undefined;
  const { operator, right } = test;
  const items =
    operator === 'in' ? right.kind === 'list' && right.items : (operator === '=' || operator === '!=') && [right];
  const labels = items && items.map(textOf);
  return labels && labels.every((label) => label !== undefined) ? { labels, isExcept: operator === '!=' } : undefined;
}

/** `label in ["NP", "VP"]`. */
export const ticksFormula = (ticks: LabelSelection): string => printFormula(ticksExpression(ticks));

export function readTicks(formula: string | undefined): LabelSelection | undefined {
  return formula === undefined ? { labels: [] } : ticksOf(tryParse(formula));
}

/** `if(label in ["NN"], "N", if(…, null))`. */
export function rulesFormula(rules: readonly LabelRule[]): string {
  const chained = (otherwise: Expression, { labels, to }: LabelRule): Expression =>
    call('if', ticksExpression({ labels }), literal(to || null), otherwise);
  return printFormula(rules.reduceRight(chained, literal(null)));
}

export function readRules(formula: string | undefined): LabelRule[] | undefined {
  const rules: LabelRule[] = [];
  let rest = formula === undefined ? literal(null) : tryParse(formula);
  while (rest?.kind === 'call' && rest.name === 'if' && rest.args.length === 3) {
    const [test, then, otherwise] = rest.args;
    const [ticks, to] = [ticksOf(test), isNull(then) ? '' : textOf(then) || undefined];
    if (!ticks || ticks.isExcept || to === undefined) return undefined;
    rules.push({ labels: ticks.labels, to });
    rest = otherwise;
  }
  return rest && isNull(rest) ? rules : undefined;
}
