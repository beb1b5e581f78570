import {
  fieldEntries,
  partsOf,
  printFormula,
  recordOf,
  type Expression,
  type Param,
} from '../../workers/core/descriptions.ts';
import { replaceParts, withFormulas } from './formulas.ts';
import type { Graph, GraphNode, ParamValue } from './graph.ts';

export interface NamedParam extends Param {
  name: string;
  /** What the studio runs with: the value in its control, else its default. */
  value?: ParamValue;
}

export function paramsOf({ params = {}, paramValues = {} }: Pick<Graph, 'params' | 'paramValues'>): NamedParam[] {
  const values = new Map(fieldEntries(paramValues));
  return fieldEntries(params).map(([name, param]) => ({ ...param, name, value: values.get(name) ?? param.default }));
}

function withParams(graph: Graph, list: readonly NamedParam[]): Graph {
  const { params: _params, paramValues: _values, ...rest } = graph;
  const set = list.flatMap(({ name, value, default: usual }) =>
    value === undefined || value === usual ? [] : [[name, value] as const],
  );
  return {
    ...rest,
    ...(list.length > 0 && { params: recordOf(list.map(({ name, value: _, ...param }) => [name, param])) }),
    ...(set.length > 0 && { paramValues: recordOf(set) }),
  };
}

/** Why a parameter cannot have this name. `old` is the name that it has. */
export function paramNameFault(graph: Graph, name: string, old?: string): string | undefined {
  if (name === old) return undefined;
  if (name === '') return 'Give it a name.';
  if (name.includes('=')) return 'A name cannot hold =, which the command puts between a name and its value.';
  if (/[{}]/.test(name)) return 'A name cannot hold { or }, which stand round it in a report’s title.';
  return paramsOf(graph).some((param) => param.name === name) ? `There is a parameter “${name}” already.` : undefined;
}

function replaceCalls(formula: string, name: string, replacement: () => string): string {
  const callsIn = (part: Expression): Expression[] => {
    const [first] = partsOf(part);
    const isIt = part.kind === 'call' && part.name === 'param' && first.kind === 'literal' && first.value === name;
    return isIt ? [part] : partsOf(part).flatMap(callsIn);
  };
  return replaceParts(formula, callsIn, replacement);
}

/** The graph with each use of the parameter replaced: calls in formulas, and `{name}` in reports' titles and notes. */
function withUsesAs(graph: Graph, name: string, formula: () => string, words: () => string): Graph {
  const { nodes } = withFormulas(graph, (typed) => replaceCalls(typed, name, formula));
  const inReport = (node: GraphNode): GraphNode => {
    if (node.kind !== 'result' || !node.report) return node;
    const report = { ...node.report };
    for (const key of ['title', 'note'] as const)
      if (typeof report[key] === 'string') report[key] = report[key].replaceAll(`{${name}}`, words);
    return { ...node, report };
  };
  return { ...graph, nodes: nodes.map(inReport) };
}

export function countParamUses(graph: Graph, name: string): number {
  let count = 0;
  const note = (): string => (count++, '');
  withUsesAs(graph, name, note, note);
  return count;
}

export function addParam(graph: Graph, name: string, param: Param): Graph {
  return withParams(graph, [...paramsOf(graph), { ...param, name }]);
}

/** A new name reaches every use. The value in its control stays, unless its type or its default changes. */
export function changeParam(graph: Graph, old: string, name: string, param: Param): Graph {
  const list = paramsOf(graph).map((was) => {
    const keepsValue = was.type === param.type && was.default === param.default;
    return was.name === old ? { ...param, name, value: keepsValue ? was.value : undefined } : was;
  });
  const call: Expression = { kind: 'call', name: 'param', args: [{ kind: 'literal', value: name }] };
  return withParams(
    name === old
      ? graph
      : withUsesAs(
          graph,
          old,
          () => printFormula(call),
          () => `{${name}}`,
        ),
    list,
  );
}

/** Undefined goes back to the default. */
export function setParamValue(graph: Graph, name: string, value: ParamValue | undefined): Graph {
  const list = paramsOf(graph).map((param) => (param.name === name ? { ...param, value } : param));
  return withParams(graph, list);
}

/** What uses it gets its present value. If it has none, they are left for the run to report. */
export function removeParam(graph: Graph, name: string): Graph {
  const list = paramsOf(graph);
  const value = list.find((param) => param.name === name)?.value;
  const others = list.filter((param) => param.name !== name);
  if (value === undefined) return withParams(graph, others);
  const formula = printFormula({ kind: 'literal', value });
  return withParams(
    withUsesAs(
      graph,
      name,
      () => formula,
      () => String(value),
    ),
    others,
  );
}

/** The values in the controls of `previous` that still suit these parameters. */
export function survivingValues(params: Graph['params'], previous: Graph): Graph['paramValues'] {
  const types = new Map(paramsOf({ params }).map(({ name, type }) => [name, type]));
  const kept = fieldEntries(previous.paramValues ?? {}).filter(
    ([name]) => types.has(name) && types.get(name) === previous.params?.[name]?.type,
  );
  return kept.length ? recordOf(kept) : undefined;
}
