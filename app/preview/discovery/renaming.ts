import { fieldEntries, recordOf } from '../../../workers/core/descriptions.ts';
import { childrenOf, findNode, gapAt, insertStep, patchConfig } from '../../graph/index.ts';
import type { Graph, GraphNode, StepNode } from '../../graph/index.ts';

const isRename = (node: GraphNode | undefined): node is StepNode => node?.kind === 'step' && node.type === 'rename';

/** A result stands for the node that it names. */
function makerOf(graph: Graph, id: string): GraphNode | undefined {
  const node = findNode(graph, id);
  return node?.kind === 'result' && node.input ? makerOf(graph, node.input.node) : node;
}

/** The Rename groups step that this node is, or that all its trees go to next. */
export function renamerOf(graph: Graph, id: string): StepNode | undefined {
  const maker = makerOf(graph, id);
  if (!maker || isRename(maker)) return maker;
  const [next, ...others] = childrenOf(graph, maker.id);
  return isRename(next) && !others.length ? next : undefined;
}

/** The graph in which the group shown as `shown` at this node is called `name`. */
export function withGroupRenamed(graph: Graph, id: string, shown: string, name: string): Graph {
  const renamer = renamerOf(graph, id);
  if (!renamer) {
    const gap = gapAt(graph, { node: makerOf(graph, id)?.id ?? id });
    return insertStep(graph, gap, { op: 'rename', names: recordOf([[shown, name]]) }).graph;
  }
  const names = new Map(fieldEntries((renamer.config.names ?? {}) as Record<string, string>));
  const originals = [...names.keys()].filter((old) => names.get(old) === shown);
  for (const old of originals.length ? originals : [shown]) {
    if (old === name) names.delete(old);
    else names.set(old, name);
  }
  return patchConfig(graph, renamer.id, { names: recordOf(names) });
}
