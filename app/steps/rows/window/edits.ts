import { fieldFormula, nameAllocator, printFormula } from '../../../../workers/core/descriptions.ts';
import {
  findNode,
  gapAt,
  insertStep,
  patchConfig,
  type Config,
  type Graph,
  type StepNode,
} from '../../../graph/index.ts';
import { fieldsOf, type FieldConfig } from '../../../graph/value-codecs.ts';
import { tryParse } from '../../../pickers/terms.ts';
import {
  CALCULATIONS,
  calculationFormula,
  nameOfCalculation,
  readCalculation,
  type CalculationName,
} from './calculations.ts';

/** Several keys are stored as one formula, a list. */
export function groupKeysOf({ by }: Config): string[] {
  if (typeof by !== 'string') return [];
  const expression = tryParse(by);
  return expression?.kind === 'list' ? expression.items.map((item) => printFormula(item)) : [by];
}

export const groupFormula = (keys: readonly string[]): string | undefined =>
  keys.length > 1 ? `[${keys.join(', ')}]` : keys.at(0);

function hasSuggestedName({ name, expr }: FieldConfig): boolean {
  const calculation = readCalculation(expr);
  return calculation !== undefined && [name, name.replace(/_\d+$/, '')].includes(nameOfCalculation(calculation));
}

/** Sets the column at an index, or adds one at the end. Only filling takes the place of a column that arrives. */
export function withFormula(
  fields: readonly FieldConfig[],
  index: number,
  expr: string,
  arriving: readonly string[],
): FieldConfig[] {
  const [old, calculation] = [fields.at(index), readCalculation(expr)];
  const fills = calculation?.is === 'fillDown' || calculation?.is === 'fillUp';
  const taken = [
    ...fields.toSpliced(index, 1).map(({ name }) => name),
    ...(fills && calculation.path?.length === 1 ? [] : arriving),
  ];
  const keepsName = old && (!calculation || !hasSuggestedName(old));
  const name = keepsName ? old.name : nameAllocator({ taken })(calculation ? nameOfCalculation(calculation) : 'field');
  return fields.toSpliced(index, 1, { name, expr });
}

export interface Ranking {
  is: CalculationName;
  path: readonly string[];
  desc: boolean;
}

/**
 * Ranks by a column. A Window has one order, so where its other columns depend on another, or it makes that column
 * itself, the rank gets a Window of its own after this one.
 */
export function withRank(
  graph: Graph,
  id: string,
  index: number,
  { is, path, desc }: Ranking,
  arriving: readonly string[],
): Graph {
  const { config } = findNode(graph, id) as StepNode;
  const order = [{ expr: fieldFormula(path), natural: true, ...(desc && { desc }) }];
  const [fields, expr] = [fieldsOf(config), calculationFormula({ is })];
  const others = fields.toSpliced(index, 1);
  const ignoresOrder = (field: FieldConfig): boolean => {
    const calculation = readCalculation(field.expr);
    return Boolean(calculation && CALCULATIONS[calculation.is].ignoresOrder);
  };
  const isOrderFree = others.every(ignoresOrder) || JSON.stringify(config.order) === JSON.stringify(order);
  if (isOrderFree && others.every(({ name }) => name !== path[0]))
    return patchConfig(graph, id, { order, fields: withFormula(fields, index, expr, arriving) });
  const own = withFormula(fields.slice(index, index + 1), 0, expr, [...arriving, ...others.map(({ name }) => name)]);
  const step = { op: 'window', ...(config.by !== undefined && { by: config.by }), order, fields: own };
  return insertStep(patchConfig(graph, id, { fields: others }), gapAt(graph, { node: id }), step).graph;
}
