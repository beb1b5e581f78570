import {
  fieldEntries,
  nameAllocator,
  recordOf,
  type AnyStep,
  type ReadingOptions,
} from '../../workers/core/descriptions.ts';
import {
  inputOf,
  isStepOrPart,
  newId,
  type Config,
  type DataFile,
  type Graph,
  type GraphNode,
  type PortRef,
  type ResultNode,
  type SourceNode,
} from './graph.ts';
import { nodeBuilder } from './node-builder.ts';
import { inputWiresOf, withInputsRenamed } from './other-inputs.ts';
import { findNode, childrenAt, nestedIn } from './walk.ts';

/** A changed graph, and the node that the change was about. */
export interface Added {
  graph: Graph;
  id: string;
}

export interface SourceInfo {
  nodeId: string;
  name: string;
  options: ReadingOptions;
  file?: DataFile;
  moreFiles?: DataFile[];
}

export function sourcesOf(graph: Graph): SourceInfo[] {
  const sources = graph.nodes.filter((node) => node.kind === 'source');
  return sources.map(({ id, name, options, file, moreFiles }) => ({ nodeId: id, name, options, file, moreFiles }));
}

export function withNodes(graph: Graph, added: readonly GraphNode[]): Graph {
  return { ...graph, nodes: [...graph.nodes, ...added] };
}

export function patchNode(graph: Graph, id: string, patch: Partial<GraphNode>): Graph {
  return { ...graph, nodes: graph.nodes.map((node) => (node.id === id ? ({ ...node, ...patch } as GraphNode) : node)) };
}

export function setConfig(graph: Graph, id: string, config: Config): Graph {
  return patchNode(graph, id, { config });
}

/** Changes some keys of a node's config; `undefined` removes one. */
export function patchConfig(graph: Graph, id: string, patch: Config): Graph {
  const node = findNode(graph, id);
  if (!isStepOrPart(node)) return graph;
  const entries = new Map([...fieldEntries(node.config), ...fieldEntries(patch)]);
  return setConfig(graph, id, recordOf([...entries].filter(([, value]) => value !== undefined)));
}

/** Inputs and results share one set of names. */
export function freeName(graph: Graph, wanted: string, exceptId?: string): string {
  const taken = graph.nodes.flatMap((node) => ('name' in node && node.id !== exceptId ? [node.name] : []));
  return nameAllocator({ taken })(wanted);
}

/** Renames a source or a result, also in the steps that name it. A name that is taken gets a number. */
export function renameNode(graph: Graph, id: string, wanted: string): Graph {
  const renamed = findNode(graph, id);
  if (!renamed || !('name' in renamed)) return graph;
  const name = freeName(graph, wanted, id);
  const names = new Map([[renamed.name, name]]);
  const nodes = graph.nodes.map((node) => (node === renamed ? { ...renamed, name } : withInputsRenamed(node, names)));
  return { ...graph, nodes };
}

export function addSource(graph: Graph, { name, ...rest }: Omit<SourceInfo, 'nodeId'>): Added {
  const id = newId();
  return { graph: withNodes(graph, [{ id, kind: 'source', name: freeName(graph, name), ...rest }]), id };
}

export function updateSource(
  graph: Graph,
  id: string,
  { name, ...patch }: Partial<Pick<SourceNode, 'name' | 'options' | 'file' | 'moreFiles'>>,
): Graph {
  return patchNode(name === undefined ? graph : renameNode(graph, id, name), id, patch);
}

export function updateResult(
  graph: Graph,
  id: string,
  { name, ...patch }: Partial<Pick<ResultNode, 'name' | 'report'>>,
): Graph {
  return patchNode(name === undefined ? graph : renameNode(graph, id, name), id, patch);
}

export function addResult(graph: Graph, input: PortRef | undefined, name: string): Added {
  const id = newId();
  return { graph: withNodes(graph, [{ id, kind: 'result', name: freeName(graph, name), input }]), id };
}

/** Adds a flow after a node, and returns its result's id. It replaces a result there that has no steps or no name. */
export function addSteps(graph: Graph, afterId: string, steps: readonly AnyStep[], resultName: string): Added {
  const isBare = (node: GraphNode): boolean =>
    node.kind === 'result' &&
    !childrenAt(graph, { node: node.id }).length &&
    inputWiresOf(graph).every(({ from }) => from !== node);
  const isSource = findNode(graph, afterId)?.kind === 'source';
  const isSpare = (node: GraphNode): boolean => isSource || ('name' in node && node.name === 'result');
  const bare = childrenAt(graph, { node: afterId }).find((node) => isBare(node) && isSpare(node));
  const grow = nodeBuilder(graph);
  const input = grow.chain(steps, { node: afterId });
  const grown = withNodes(graph, grow.nodes);
  if (!bare) return addResult(grown, input, resultName);
  return { graph: patchNode(renameNode(grown, bare.id, resultName), bare.id, { input, at: undefined }), id: bare.id };
}

/** Attaches a part, with its own parts, to a side port. */
export function addPart(graph: Graph, port: PortRef, type: string, json: Config): Added {
  const grow = nodeBuilder(graph);
  const { id } = grow.node('part', type, json, port);
  return { graph: withNodes(graph, grow.nodes), id };
}

/** Replaces the JSON of a step or a part. Its nested nodes are rebuilt, and keep their positions where possible. */
export function replaceNode(graph: Graph, id: string, json: Config): Graph {
  const old = findNode(graph, id);
  if (!isStepOrPart(old)) return graph;
  const grow = nodeBuilder(graph);
  grow.node(old.kind, old.kind === 'step' && typeof json.op === 'string' ? json.op : old.type, json, old.input, old);
  const inner = new Set(nestedIn(graph, id));
  const nodes = graph.nodes.flatMap((node) => (node === old ? grow.nodes : inner.has(node) ? [] : [node]));
  const ids = new Set(nodes.map((node) => node.id));
  // A nested unfinished step was removed, so its successor is attached to its predecessor.
  return { ...graph, nodes: nodes.map((node) => bypass(graph, node, (above) => !ids.has(above))) };
}

/** Removes nodes with all that is inside them, and closes the gaps in their chains. */
export function removeNodes(graph: Graph, ids: readonly string[]): Graph {
  const gone = new Set(ids.flatMap((id) => [id, ...nestedIn(graph, id).map((node) => node.id)]));
  const kept = graph.nodes.filter((node) => !gone.has(node.id));
  return { ...graph, nodes: kept.map((node) => bypass(graph, node, (above) => gone.has(above))) };
}

function bypass(graph: Graph, node: GraphNode, isGone: (id: string) => boolean): GraphNode {
  if (node.kind === 'source') return node;
  let input = node.input;
  while (input && isGone(input.node)) {
    const above = findNode(graph, input.node);
    input = above && inputOf(above);
  }
  return input === node.input ? node : { ...node, input };
}
