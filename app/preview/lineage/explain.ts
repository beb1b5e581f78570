import {
  fieldPathOf,
  parseFormula,
  partsOf,
  printFormula,
  type Expression,
} from '../../../workers/core/descriptions.ts';

/** How a figure was made, to follow "34": `is the sum of`, then the field or formula `sales`, then `in`. */
export interface Explanation {
  verb: string;
  subject?: string;
  /** The word before the rows, unless the verb leads straight to them. */
  link?: string;
  /** Whether the words describe the formulas completely. */
  isWhole: boolean;
  /** The fields that the formulas read. */
  fields: string[];
}

const AGGREGATES = new Map([
  ['sum', 'is the sum of'],
  ['avg', 'is the average of'],
  ['median', 'is the median of'],
  ['min', 'is the lowest'],
  ['max', 'is the highest'],
  ['count', 'counts the values of'],
  ['countDistinct', 'counts the different values of'],
  ['first', 'is the first'],
  ['last', 'is the last'],
  ['list', 'lists'],
]);

function fieldsIn(expression: Expression): string[] {
  const names = fieldPathOf(expression);
  return names ? (names.length ? [names.join('.')] : []) : partsOf(expression).flatMap(fieldsIn);
}

const subjectOf = (expression: Expression): string => fieldPathOf(expression)?.join('.') ?? printFormula(expression);

/** `formulas` are those that made the figure, the last applied first. */
export function explain(formulas: readonly string[]): Explanation {
  const parsed = formulas.map((source) => parseFormula(source));
  const fields = [...new Set(parsed.flatMap(fieldsIn))];
  const [last, ...earlier] = parsed.filter(({ kind }) => kind !== 'item');
  const from = { verb: 'comes from', isWhole: !last, fields };
  if (!last) return from;
  const isWhole = !earlier.length;
  if (fieldPathOf(last)) return { verb: 'is the', subject: subjectOf(last), link: 'of', isWhole, fields };
  const part = last.kind === 'binary' && last.operator === '/' && last.left;
  if (part && part.kind === 'call' && printFormula(last.right) === `outer(${printFormula(part)})`) {
    const subject = part.args.length ? subjectOf(part.args[0]) : undefined;
    const isPlain = part.name === 'sum' || (part.name === 'count' && !subject);
    if (isPlain) return { verb: 'is this group’s share of', subject, link: subject && 'in', isWhole: false, fields };
  }
  if (last.kind !== 'call') return from;
  if (last.name === 'key') return { verb: 'names a group of', isWhole, fields };
  if (last.name === 'count' && !last.args.length) return { verb: 'counts', isWhole, fields };
  const verb = AGGREGATES.get(last.name);
  if (!verb) return from;
  // A Map that picks a field, then an aggregate of its items, reads as an aggregate of that field.
  const [operand, ...rest] = [...last.args, ...earlier].filter(({ kind }) => kind !== 'item');
  return { verb, subject: operand && subjectOf(operand), link: operand && 'in', isWhole: !rest.length, fields };
}
