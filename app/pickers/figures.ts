import {
  fieldExpression,
  fieldPathOf,
  partsOf,
  printFormula,
  type BinaryOperator,
  type Expression,
} from '../../workers/core/descriptions.ts';
import type { FieldType } from '../../workers/web/protocol.ts';
import { call, constantOf, DATE_PARTS, isSame, literal, readTerm, tryParse } from './terms.ts';

interface AggregateOption {
  /** Before the field: "Sum of". */
  label: string;
  /** Before the field's name, in the name of a new column. */
  prefix: string;
  /** The fields that it suits; by default any plain value. */
  types?: readonly FieldType[];
  /** How many groups it must be inside. */
  depth?: number;
  of(field: Expression): Expression;
}

const NUMBERS: FieldType[] = ['number', 'mixed'];
const ORDERED: FieldType[] = ['number', 'date', 'mixed'];

const plain = (name: string, label: string, prefix: string, types?: FieldType[]): AggregateOption => {
  return { label, prefix, types, of: (field) => call(name, field) };
};

/** A figure divided by the same figure of an enclosing group, this many levels up. */
function shareOf(figure: Expression, levels: number): Expression {
  let whole = figure;
  for (let level = 0; level < levels; level++) whole = call('outer', whole);
  return { kind: 'binary', operator: '/', left: figure, right: whole };
}

export const AGGREGATES = {
  sum: plain('sum', 'Sum of', '', NUMBERS),
  avg: plain('avg', 'Average of', 'average ', NUMBERS),
  share: {
    label: '% of parent',
    prefix: '',
    types: NUMBERS,
    depth: 1,
    of: (field) => shareOf(call('sum', field), 1),
  },
  min: plain('min', 'Lowest', 'lowest ', ORDERED),
  max: plain('max', 'Highest', 'highest ', ORDERED),
  median: plain('median', 'Median of', 'median ', NUMBERS),
  countDistinct: plain('countDistinct', 'Count of different', 'different '),
  count: plain('count', 'Count of filled', 'count of '),
  first: plain('first', 'First', ''),
  last: plain('last', 'Last', 'last '),
  list: plain('list', 'List of', 'all '),
  join: { label: 'Joined text of', prefix: 'all ', of: (field) => call('join', field, literal(', ')) },
} satisfies Record<string, AggregateOption>;

export type AggregateOptionName = keyof typeof AGGREGATES;
export const aggregates = Object.entries(AGGREGATES) as [AggregateOptionName, AggregateOption][];

/** The formulas that the picker of a Record's field can express. */
export type Figure =
  | { is: 'count' }
  | { is: 'countShare' }
  /** `index` picks one of several keys. */
  | { is: 'key'; index?: number }
  | { is: AggregateOptionName; path: readonly string[] };

export function figureExpression(figure: Figure): Expression {
  if (figure.is === 'count') return 'path' in figure ? call('count', fieldExpression(figure.path)) : call('count');
  if (figure.is === 'countShare') return shareOf(call('count'), 1);
  if (figure.is !== 'key') return AGGREGATES[figure.is].of(fieldExpression(figure.path));
  return figure.index === undefined ? call('key') : { kind: 'index', of: call('key'), index: literal(figure.index) };
}

export function figureFormula(figure: Figure): string {
  return printFormula(figureExpression(figure));
}

export function readFigure(expression: Expression | undefined): Figure | undefined {
  if (!expression) return undefined;
  const inner = expression.kind === 'binary' ? expression.left : expression;
  const path = inner.kind === 'call' && inner.args.length > 0 && fieldPathOf(inner.args[0]);
  const index = expression.kind === 'index' ? constantOf(expression.index) : undefined;
  const candidates: Figure[] = path
    ? aggregates.map(([is]) => ({ is, path }))
    : [{ is: 'count' }, { is: 'countShare' }, typeof index === 'number' ? { is: 'key', index } : { is: 'key' }];
  return candidates.find((figure) => isSame(figureExpression(figure), expression));
}

const OPERATOR_WORDS: Partial<Record<BinaryOperator, string>> = { '*': 'times', '/': 'per', '+': 'plus', '-': 'minus' };

/** A name for the column that a formula makes, where one suggests itself. */
export function nameFor(formula: string | undefined): string | undefined {
  const expression = tryParse(formula);
  const term = readTerm(expression);
  if (term) return term.part ? DATE_PARTS[term.part].label.toLowerCase() : term.path.at(-1);
  const figure = readFigure(expression);
  if (figure?.is === 'share') return 'share';
  if (figure && 'path' in figure) return AGGREGATES[figure.is].prefix + (figure.path.at(-1) ?? 'value');
  if (figure) return { count: 'count', countShare: 'share', key: undefined }[figure.is];
  const word = expression?.kind === 'binary' ? OPERATOR_WORDS[expression.operator] : undefined;
  if (!expression || !word) return undefined;
  const names = partsOf(expression).map((part) => fieldPathOf(part)?.at(-1) ?? constantOf(part)?.toString());
  return names.includes(undefined) ? undefined : names.join(` ${word} `);
}
