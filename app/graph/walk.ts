import { inputOf, type Graph, type GraphNode, type PortRef, type ResultNode, type StepNode } from './graph.ts';

interface GraphIndex {
  byId: Map<string, GraphNode>;
  children: Map<string, (StepNode | ResultNode)[]>;
}

const indexes = new WeakMap<Graph, GraphIndex>();

function indexOf(graph: Graph): GraphIndex {
  let index = indexes.get(graph);
  if (!index) {
    index = { byId: new Map(), children: new Map(graph.nodes.map((node) => [node.id, []])) };
    for (const node of graph.nodes) {
      index.byId.set(node.id, node);
      if (node.kind !== 'source' && node.input) index.children.get(node.input.node)?.push(node);
    }
    indexes.set(graph, index);
  }
  return index;
}

export function findNode(graph: Graph, id: string | undefined): GraphNode | undefined {
  return id === undefined ? undefined : indexOf(graph).byId.get(id);
}

export function parentOf(graph: Graph, node: GraphNode): GraphNode | undefined {
  return findNode(graph, inputOf(node)?.node);
}

/** The nodes attached to any of the node's ports. */
export function childrenOf(graph: Graph, id: string): (StepNode | ResultNode)[] {
  return indexOf(graph).children.get(id) ?? [];
}

/** The nodes attached to one port. */
export function childrenAt(graph: Graph, { node, port }: PortRef): (StepNode | ResultNode)[] {
  return childrenOf(graph, node).filter((child) => child.input?.port === port);
}

/** The steps that follow one another from a port. */
export function chainFrom(graph: Graph, link: PortRef): StepNode[] {
  const next = childrenAt(graph, link).find((node): node is StepNode => node.kind === 'step');
  return next ? [next, ...chainFrom(graph, { node: next.id })] : [];
}

/** The node, then its ancestors up to its source. */
export function pathToSource(graph: Graph, id: string): GraphNode[] {
  const line: GraphNode[] = [];
  for (let node = findNode(graph, id); node; node = parentOf(graph, node)) line.push(node);
  return line;
}

export function descendantsOf(graph: Graph, id: string): GraphNode[] {
  return childrenOf(graph, id).flatMap((child) => [child, ...descendantsOf(graph, child.id)]);
}

/** The nodes attached to the node's side ports, with all their descendants. */
export function nestedIn(graph: Graph, id: string): GraphNode[] {
  const sides = childrenOf(graph, id).filter((child) => child.input?.port !== undefined);
  return sides.flatMap((child) => [child, ...descendantsOf(graph, child.id)]);
}

/** The steps that a wire from this port is inside, the nearest first. */
export function enclosingSteps(graph: Graph, link: PortRef | undefined): StepNode[] {
  const node = findNode(graph, link?.node);
  if (node?.kind !== 'step' && node?.kind !== 'part') return [];
  return [...(link?.port === undefined ? [] : [node]), ...enclosingSteps(graph, node.input)];
}

/** The Group bys that a wire from this port is inside, the nearest first. */
export function groupsAround(graph: Graph, link: PortRef | undefined): StepNode[] {
  return enclosingSteps(graph, link).filter(({ type }) => type === 'groupby');
}
