import {
  fieldPathOf,
  partsOf,
  printFormula,
  stringifyJson,
  type Expression,
  type Scalar,
} from '../../workers/core/descriptions.ts';
import { CHANGES, slotsOf, type Change, type ChangeName } from './changes/changes.ts';
import { COMPARISONS, readCondition, type Condition, type FieldTest } from './conditions.ts';
import { AGGREGATES, readFigure, type Figure } from './figures.ts';
import { isConstant, TODAY, type Operand } from './operands.ts';
import { isCases, readRecipe, type Cases, type Recipe } from './recipes.ts';
import { constantOf, DATE_PARTS, readTerm, tryParse, type Term } from './terms.ts';

/** Words, and the paths of the fields among them. */
export type Words = (string | readonly string[])[];

export function showScalar(value: Scalar): string {
  return typeof value === 'string' && value.trim() === value && value !== '' ? value : stringifyJson(value);
}

function termWords({ path, part }: Term): Words {
  return part ? [`${DATE_PARTS[part].label} of `, path] : [path];
}

function figureWords(figure: Figure): Words {
  if ('path' in figure) return [`${AGGREGATES[figure.is].label} `, figure.path];
  if (figure.is !== 'key') return [figure.is === 'count' ? 'Count of rows' : '% of parent rows'];
  return [figure.index === undefined ? 'group key' : `group key ${figure.index + 1}`];
}

function operandWords(operand: Operand | undefined): Words {
  if (operand === undefined || operand === null) return ['blank'];
  if (isConstant(operand)) return [showScalar(operand)];
  if ('path' in operand) return [operand.path];
  return 'param' in operand ? [`{${operand.param}}`] : wordsOf(operand.formula);
}

const joined = (parts: Words[], separator: string): Words =>
  parts.flatMap((words, index) => (index ? [separator, ...words] : words));

function testWords({ term, comparison, values }: FieldTest): Words {
  const { sign, label } = COMPARISONS[comparison];
  return [
    ...(term.figure ? figureWords(term.figure) : termWords(term)),
    ` ${sign ?? label}${values.length ? ' ' : ''}`,
    ...joined(values.map(operandWords), ', '),
  ];
}

const conditionWords = ({ join, tests }: Condition): Words => joined(tests.map(testWords), ` ${join} `);

function casesWords({ branches, otherwise }: Cases): Words {
  const parts = branches.map(({ when, value }) => ['if ', ...conditionWords(when), ' then ', ...operandWords(value)]);
  return joined([...parts, ['otherwise ', ...operandWords(otherwise)]], ', ');
}

function changeWords({ is, settings }: Change): Words {
  const { label, words = label.toLowerCase() } = CHANGES[is];
  const slots = slotsOf(is, settings.length);
  return (typeof words === 'string' ? words : words(settings)).split(/\{(\d+)\}/).flatMap((part, index) => {
    if (index % 2 === 0) return [part];
    const setting = settings[Number(part)];
    return slots[Number(part)].options?.find(({ value }) => value === setting)?.label ?? operandWords(setting);
  });
}

const ARITHMETIC: ChangeName[] = ['times', 'dividedBy', 'plus', 'minus'];

function recipeWords({ start, changes }: Recipe): Words {
  const first = isCases(start) ? casesWords(start) : operandWords(start);
  // Only the first sum goes without an arrow, as `a + b × c` would be read in another order.
  const isSum = (change: Change, index: number): boolean => !index && !isCases(start) && ARITHMETIC.includes(change.is);
  return [...first, ...changes.flatMap((change, i) => [isSum(change, i) ? ' ' : ' → ', ...changeWords(change)])];
}

/** The terms of a sum in which every column has its blanks filled with 0, as “Count blanks as 0” writes it. */
function zeroedTerms(expression: Expression): Words | undefined {
  if (expression.kind === 'binary' && ['+', '-'].includes(expression.operator) && expression.right.kind !== 'binary') {
    const [left, right] = [expression.left, expression.right].map(zeroedTerms);
    return left && right && [...left, expression.operator === '+' ? ' + ' : ' − ', ...right];
  }
  if (expression.kind !== 'call' || expression.name !== 'coalesce' || expression.args.length !== 2) return undefined;
  const path = fieldPathOf(expression.args[0]);
  return path && constantOf(expression.args[1]) === 0 ? [path] : undefined;
}

/** The formula as typed, with its fields picked out. */
function sourceWords(source: string, expression: Expression): Words {
  const words: Words = [];
  let at = 0;
  const visit = (part: Expression): void => {
    const path = fieldPathOf(part);
    const [start, end] = part.range ?? [];
    if (!path?.length || start === undefined || start < at || source[start] === '(')
      return partsOf(part).forEach(visit);
    words.push(source.slice(at, start), path);
    at = end ?? start;
  };
  visit(expression);
  return [...words, source.slice(at)];
}

export function wordsOf(formula: string): Words {
  const expression = tryParse(formula);
  if (!expression) return [formula];
  const term = readTerm(expression);
  if (term) return termWords(term);
  const figure = readFigure(expression);
  if (figure) return figureWords(figure);
  if (printFormula(expression) === TODAY.formula) return ['today'];
  const condition = readCondition(expression);
  if (condition) return conditionWords(condition);
  const zeroed = expression.kind === 'binary' && zeroedTerms(expression);
  if (zeroed) return [...zeroed, ', blanks as 0'];
  const recipe = readRecipe(expression);
  // Alone, a text keeps its quotes, so that it is not taken for a column.
  const isBare = recipe && !recipe.changes.length && isConstant(recipe.start);
  return recipe && !isBare ? recipeWords(recipe) : sourceWords(formula, expression);
}
