import { fieldEntries, type Spec } from '../../workers/core/descriptions.ts';
import { compileGraph, flowPathsOf } from './compile.ts';
import { emptyGraph, newId, type Graph, type GraphNode, type ResultNode, type SourceNode } from './graph.ts';
import { nodeBuilder, pairUp } from './node-builder.ts';
import { isNamed, withInputsRenamed } from './other-inputs.ts';
import { survivingValues } from './params.ts';
import { findNode, nestedIn, parentOf } from './walk.ts';

/**
 * The graph of a spec whose flows form no cycle. Nodes of `previous` that the spec still has keep their ids, places
 * and files, and its drafts stay.
 */
export function specToGraph(spec: Spec, previous: Graph = emptyGraph): Graph {
  const { exported } = compileGraph(previous);
  const inputs = fieldEntries(spec.inputs);
  const oldSources = pairUp(
    inputs,
    previous.nodes.filter((node) => node.kind === 'source'),
    [([name], old) => name === old.name, () => true],
  );
  const oldResults = pairUp(
    spec.flows,
    previous.nodes.filter((node) => node.kind === 'result'),
    [({ name }, old) => name === old.name, (_, old) => exported.has(old.id)],
  );

  const sources = inputs.map(([name, options], i): SourceNode => {
    return { id: newId(), ...oldSources[i], kind: 'source', name, options };
  });
  const resultIds = oldResults.map((old) => old?.id ?? newId());
  const idsByName = new Map(sources.map(({ name, id }) => [name, id]));
  spec.flows.forEach(({ name }, i) => idsByName.set(name, resultIds[i]));

  const routes = flowPathsOf(previous);
  const grow = nodeBuilder(previous);
  const results = spec.flows.map(({ name, from, steps, report }, i): ResultNode => {
    const start = idsByName.get(from);
    const id = resultIds[i];
    const end = grow.chain(steps ?? [], start === undefined ? undefined : { node: start }, routes.get(id)?.steps);
    const input = grow.relink(oldResults[i]?.input, end);
    return { id, at: oldResults[i]?.at, kind: 'result', name, report, ...(!steps && { omitsSteps: true }), input };
  });

  const nodes = [...sources, ...grow.nodes, ...results];
  // Drafts are not in the spec's text, so a rename there has not reached them.
  const names = new Map<string, string>();
  for (const { id, name } of [...sources, ...results]) {
    const old = findNode(previous, id);
    if (isNamed(old)) names.set(old.name, name);
  }
  const drafts = survivingDrafts(previous, nodes).map((draft) => withInputsRenamed(draft, names));
  const { $schema: schemaUrl, params } = spec;
  return { nodes: [...nodes, ...drafts], schemaUrl, params, paramValues: survivingValues(params, previous) };
}

/** A draft nested in a removed step is removed too. One that only followed it is left unconnected. */
function survivingDrafts(previous: Graph, made: GraphNode[]): GraphNode[] {
  const { exported } = compileGraph(previous);
  const kept = new Set(made.map((node) => node.id));
  const gone = new Set([...exported].filter((id) => !kept.has(id)));
  for (const id of [...gone]) for (const inner of nestedIn(previous, id)) gone.add(inner.id);
  return previous.nodes
    .filter(({ id }) => !kept.has(id) && !gone.has(id))
    .map((node) => {
      const above = parentOf(previous, node);
      return above && gone.has(above.id) && !kept.has(above.id) ? { ...node, input: undefined } : node;
    });
}
