import { isRecord, type Path, type ItemRoute } from '../../workers/core/descriptions.ts';
import {
  childrenOf,
  compileGraph,
  findNode,
  isStepOrPart,
  pathToSource,
  nestedIn,
  parentOf,
  removeNodes,
  setConfig,
  type Config,
  type Graph,
  type GraphNode,
  type StepNode,
} from '../graph/index.ts';
import { addressOf, patched, type OwnMap } from '../graph/own-map.ts';
import { CHILD_TABLE, linkPorts, SAME_TABLE } from '../graph/table-codecs.ts';

// Finding and changing the nodes of a mapping in the graph.

function isMapNode(node: GraphNode | undefined): node is StepNode {
  return isStepOrPart(node) && ['tablemap', CHILD_TABLE, SAME_TABLE].includes(node.type);
}

export function ownMapOf({ kind, config }: StepNode): OwnMap {
  const own = kind === 'step' ? config.mapping : config;
  return isRecord(own) ? (own as OwnMap) : {};
}

export function tableNameOf(node: StepNode): string {
  const { table, ref } = ownMapOf(node);
  return String(table ?? ref ?? '');
}

/** The Table map step that a node is part of, or comes after. */
export function mapStepAbove(graph: Graph, id: string): StepNode | undefined {
  return pathToSource(graph, id).find((node): node is StepNode => node.kind === 'step' && node.type === 'tablemap');
}

/** The node and the maps around it, the step last. */
function mapsAround(graph: Graph, node: StepNode): StepNode[] {
  const parent = parentOf(graph, node);
  return [node, ...(node.kind === 'part' && isMapNode(parent) ? mapsAround(graph, parent) : [])];
}

export function routeOf(graph: Graph, node: StepNode): ItemRoute {
  const legs = mapsAround(graph, node).map((each) => ({
    path: each.kind === 'part' && each.input?.port !== undefined ? addressOf(each.input.port).path : [],
    isDictionary: ownMapOf(each).keyColumn !== undefined,
  }));
  return legs.reverse();
}

/** The map that a `ref` stands for. */
export function referredNode(graph: Graph, node: StepNode): StepNode | undefined {
  const { ref } = ownMapOf(node);
  return mapsAround(graph, node).find((each) => ref !== undefined && ownMapOf(each).table === ref);
}

/** All the nodes of the mapping that this one is in. */
export function mapNodesOf(graph: Graph, id: string): StepNode[] {
  const step = mapStepAbove(graph, id);
  return step ? [step, ...nestedIn(graph, step.id).filter(isMapNode)] : [];
}

/** A node's place within its step, as the engine reports it. */
export function placeInStep(graph: Graph, id: string): Path | undefined {
  const { placeOf } = compileGraph(graph);
  const step = mapStepAbove(graph, id);
  if (step?.id === id) return ['mapping'];
  const above = step && placeOf(step.id);
  return above && placeOf(id)?.slice(above.length);
}

export function nodeAtPlace(graph: Graph, stepId: string, place: Path): StepNode | undefined {
  const { placeOf, nodeOfPath } = compileGraph(graph);
  const node = findNode(graph, nodeOfPath([...(placeOf(stepId) ?? []), ...place]));
  return isMapNode(node) ? node : undefined;
}

/** Changes a node's own map. The tables at ports that it no longer has go. */
export function changeMap(graph: Graph, id: string, change: (own: OwnMap) => OwnMap): Graph {
  const node = findNode(graph, id);
  if (!isMapNode(node)) return graph;
  const own = change(ownMapOf(node));
  const changed = setConfig(graph, id, node.kind === 'step' ? { ...node.config, mapping: own } : (own as Config));
  const ports = new Set(linkPorts(own));
  const orphans = childrenOf(changed, id).filter(({ input }) => input?.port !== undefined && !ports.has(input.port));
  return removeNodes(
    changed,
    orphans.map((orphan) => orphan.id),
  );
}

/** Renames the table of one node, also in the `ref`s that stand for its map. */
export function renameMap(graph: Graph, id: string, table: string): Graph {
  const refs = nestedIn(graph, id).filter((node) => isMapNode(node) && referredNode(graph, node)?.id === id);
  const renamed = changeMap(graph, id, (own) => patched(own, { table }));
  return refs.reduce((changed, ref) => changeMap(changed, ref.id, (own) => patched(own, { ref: table })), renamed);
}
