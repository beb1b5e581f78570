import {
  fieldEntries,
  isRecord,
  parseFormula,
  recordOf,
  stepCatalog,
  type Expression,
} from '../../workers/core/descriptions.ts';
import { isStepOrPart, type Config, type Graph } from './graph.ts';

function formulaKeysIn(schema: unknown, key = ''): string[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const { role, name } = schema as { role?: unknown; name?: unknown };
  if (role === 'formula') return [typeof name === 'string' ? name : key];
  return Object.entries(schema).flatMap(([inner, part]) => formulaKeysIn(part, inner));
}

/** The keys that hold a formula in any step, at any depth. */
const FORMULA_KEYS = new Set(formulaKeysIn(stepCatalog));

/** The formula with the parts that `find` gives replaced, and the rest as it was typed. */
export function replaceParts(
  formula: string,
  find: (whole: Expression) => Expression[],
  replacement: () => string,
): string {
  let expression: Expression;
  try {
    expression = parseFormula(formula);
  } catch {
    return formula;
  }
  return find(expression).reduceRight(
    (text, { range: [start, end] = [0, 0] }) => text.slice(0, start) + replacement() + text.slice(end),
    formula,
  );
}

/** The config with every formula passed through `change`. What does not change is not copied. */
export function withFormulasIn(config: Config, change: (formula: string) => string): Config {
  const visit = (value: unknown, key = ''): unknown => {
    if (typeof value === 'string') return FORMULA_KEYS.has(key) ? change(value) : value;
    if (Array.isArray(value)) {
      const items = value.map((item) => visit(item));
      return items.every((item, index) => item === value[index]) ? value : items;
    }
    // A field's `value` is data, whatever it looks like.
    if (!isRecord(value) || key === 'value') return value;
    const entries = fieldEntries<unknown>(value).map(([name, inner]) => [name, visit(inner, name)] as const);
    return entries.every(([name, inner]) => inner === value[name]) ? value : recordOf(entries);
  };
  return visit(config) as Config;
}

/** The graph with every formula passed through `change`, those of drafts too. */
export function withFormulas(graph: Graph, change: (formula: string) => string): Graph {
  const nodes = graph.nodes.map((node) => {
    if (!isStepOrPart(node)) return node;
    const config = withFormulasIn(node.config, change);
    return config === node.config ? node : { ...node, config };
  });
  return { ...graph, nodes };
}
