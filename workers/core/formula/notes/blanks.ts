import { counted } from '../../data/describe.ts';
import { fieldPathOf, partsOf, type Expression } from '../syntax/expression.ts';
import { printFormula } from '../syntax/print.ts';
import { call, literal, nameOf, noteOn, replacing, Tally, type PlacedFormula } from './check.ts';
import { holdsBlank, Operand } from './operand.ts';
import type { RowCheck } from './row-check.ts';

/** What `a + b - c` adds and takes away. */
export function termsOf(expression: Expression): Expression[] {
  const isSum = expression.kind === 'binary' && (expression.operator === '+' || expression.operator === '-');
  return isSum ? partsOf(expression).flatMap(termsOf) : [expression];
}

const ON_AMOUNTS = ['abs', 'round', 'floor', 'ceil', 'number'];

/** The fields in which a blank makes the whole term blank. */
function blankingFields(term: Expression): Expression[] {
  if (fieldPathOf(term)) return [term];
  const passesBlanks =
    term.kind === 'call' ? ON_AMOUNTS.includes(term.name) : 'operator' in term && '+-*/%'.includes(term.operator);
  return passesBlanks ? partsOf(term).flatMap(blankingFields) : [];
}

/** Finds rows where a blank empties a sum that has another figure in it, as in `credit - debit`. */
export function blanksCheck(formula: PlacedFormula, sum: Expression): RowCheck | undefined {
  const operands: Operand[] = [];
  const terms = termsOf(sum)
    .filter(({ kind }) => kind !== 'literal')
    .map((term) => ({ term, fields: blankingFields(term).map((field) => operands.push(new Operand(field)) - 1) }));
  if (terms.length < 2 || !operands.length) return undefined;
  const wasBlank = operands.map(() => false);
  const tally = new Tally();
  return {
    operands,
    mayApply: (columnOf) => operands.map(columnOf).some((column) => !column || holdsBlank(column)),
    see(values) {
      if (!values.includes(null) || terms.every(({ fields }) => fields.some((at) => values[at] === null)))
        return undefined;
      values.forEach((value, at) => (wasBlank[at] ||= value === null));
      return tally;
    },
    findings() {
      if (!tally.count) return [];
      const names = new Set(operands.filter((_, at) => wasBlank[at]).map(({ expression }) => nameOf(expression)));
      const message =
        `${printFormula(sum)} is empty in ${counted(tally.count, 'row')}, as ${[...names].join(' or ')} is blank there. ` +
        'Totals leave such rows out. If a blank means 0, use coalesce(…, 0).';
      const changes = terms
        .filter(({ fields }) => fields.some((at) => wasBlank[at]))
        .map(({ term }) => [term, call('coalesce', term, literal(0))] as const);
      return [
        noteOn(formula, sum, message, tally, [{ label: 'Count blanks as 0', edits: [replacing(formula, ...changes)] }]),
      ];
    },
  };
}
