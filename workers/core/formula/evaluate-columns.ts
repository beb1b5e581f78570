import { columnOfValues, constantColumn, DictionaryColumn, NumberColumn, type Column } from '../data/columns/column.ts';
import { columnByKey, distinctOf } from '../data/columns/column-keys.ts';
import { RecordColumn } from '../data/columns/column-table.ts';
import { combineKeys } from '../data/columns/hashing.ts';
import { TextColumn } from '../data/columns/text-column.ts';
import { EspalierError } from '../data/problem.ts';
import { interned } from '../data/record.ts';
import type { Value, ValueRecord } from '../data/value.ts';
import { FUNCTIONS, type FunctionName } from './catalog.ts';
import type { CompiledFormula, FieldSource, FormulaColumn } from './runtime/compiled-formula.ts';
import { operateOnNumbers } from './runtime/number-kernels.ts';
import type { Scope } from './runtime/scope.ts';
import { fieldExpression, partsOf, withParts, type Expression } from './syntax/expression.ts';

type Compile = (expression: Expression) => CompiledFormula;

const NO_SCOPE: Scope = { warn: () => {} };

/**
 * A formula's value for every row, from the columns of its fields. Numbers go through kernels. Anything else is
 * evaluated once for each distinct combination of its operands, by the same code that evaluates it on one item.
 * Throws if the formula fails on any row. The formula must not read the whole item, or its group.
 */
export function evaluateColumns(expression: Expression, source: FieldSource, compile: Compile): FormulaColumn {
  const { length } = source;
  const misses = new Map<string, Value[]>();

  function missing(name: string, examples: Value[]): Column {
    if (examples.length) misses.set(name, examples);
    return constantColumn(null, length);
  }

  function columnOf(node: Expression): Column {
    if (node.kind === 'literal') return constantColumn(node.value, length);
    if (node.kind === 'call' && node.bound) return constantColumn(node.bound.value, length);
    if (node.kind === 'field' && node.of.kind === 'item')
      return source.field(node.name) ?? missing(node.name, source.examples());
    let operands: Column[];
    try {
      operands = partsOf(node).map(columnOf);
    } catch (error) {
      // The operand may fail only on rows for which it is not needed, as behind an `if`.
      if (!(error instanceof EspalierError && (node.kind === 'call' || node.kind === 'binary'))) throw error;
      const fields: Column[] = [];
      return perCombination(withFieldsAsOperands(node, fields), fields);
    }
    return (
      withKernel(node, operands) ??
      perCombination(
        withParts(
          node,
          operands.map((_, index) => operand(index)),
        ),
        operands,
      )
    );
  }

  function withFieldsAsOperands(node: Expression, fields: Column[]): Expression {
    if (node.kind === 'field' && node.of.kind === 'item') return operand(fields.push(columnOf(node)) - 1);
    return withParts(
      node,
      partsOf(node).map((part) => withFieldsAsOperands(part, fields)),
    );
  }

  function perCombination(node: Expression, operands: readonly Column[]): Column {
    const { evaluate, probes } = compile(node);
    const varying = operands.filter((column) => !isConstant(column));
    const item: ValueRecord = {};
    const names = operands.map((_, index) => interned(`_${index}`));
    const valueAt = (row: number): Value => {
      for (let at = 0; at < names.length; at++) item[names[at]] = operands[at].at(row);
      return evaluate(item, NO_SCOPE);
    };
    // Finding the repeats in text that hardly has any is worth it only to keep fewer texts.
    const isByRow = length > 0 && varying.some((each) => each instanceof TextColumn) && isFigure(valueAt(0));
    const distinct = isByRow
      ? undefined
      : (varying.length ? varying : [constantColumn(null, length)]).map(distinctOf).reduce(combineKeys);
    const results = new Array<Value>(distinct ? distinct.keyCount : length);
    for (let at = 0; at < results.length; at++) results[at] = valueAt(distinct ? distinct.firstRows[at] : at);
    for (const probe of probes) if (!probe.isFound && probe.misses.length) misses.set(probe.name, probe.misses);
    return distinct ? columnByKey(distinct, results) : columnOfValues(results);
  }

  return { column: columnOf(expression), misses };
}

const operand = (index: number): Expression => fieldExpression([`_${index}`]);

const isFigure = (value: Value): boolean => typeof value === 'number' || typeof value === 'boolean';

const isConstant = (column: Column): boolean => column instanceof DictionaryColumn && column.entries.length === 1;

function withKernel(node: Expression, operands: readonly Column[]): Column | undefined {
  const [first, second] = operands;
  if (node.kind === 'field') return first instanceof RecordColumn ? first.field(node.name) : undefined;
  // A dictionary has few enough entries to go through them.
  if (!operands.some((column) => column instanceof NumberColumn)) return undefined;
  if (node.kind === 'call') return FUNCTIONS[node.name as FunctionName].onColumns?.(...operands);
  const [operator, left, right] =
    node.kind === 'binary'
      ? [node.operator, first, second]
      : node.kind === 'unary' && node.operator === '-'
        ? (['-', constantColumn(0, first.length), first] as const)
        : [];
  return operator && left && right ? operateOnNumbers(operator, left, right) : undefined;
}
