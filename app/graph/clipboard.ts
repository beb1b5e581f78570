import { isRecord, parseJson, stringifyJson } from '../../workers/core/descriptions.ts';
import { freeName, sourcesOf, withNodes } from './edit.ts';
import { graphSchema, inputOf, newId, type Graph, type GraphNode, type Point } from './graph.ts';
import { withInputsRenamed } from './other-inputs.ts';
import { nestedIn } from './walk.ts';

/** These nodes and their nested nodes, detached from the rest. A part is copied only with its step. */
export function excerpt(graph: Graph, ids: readonly string[]): GraphNode[] {
  const whole = graph.nodes.filter(({ id, kind }) => kind !== 'part' && ids.includes(id));
  const taken = new Set(whole.flatMap((node) => [node, ...nestedIn(graph, node.id)]).map(({ id }) => id));
  return graph.nodes
    .filter(({ id }) => taken.has(id))
    .map((node) =>
      node.kind === 'source' || taken.has(node.input?.node ?? '') ? node : { ...node, input: undefined },
    );
}

export function nodesToText(nodes: readonly GraphNode[]): string {
  return stringifyJson({ espalierNodes: nodes });
}

/** Undefined for any text but that of `nodesToText`. */
export function nodesFromText(text: string): GraphNode[] | undefined {
  if (!text.startsWith('{"espalierNodes":')) return undefined;
  try {
    const json = parseJson(text);
    return graphSchema.safeParse({ nodes: isRecord(json) && json.espalierNodes }).data?.nodes;
  } catch {
    return undefined;
  }
}

/** Adds copies, laid out from a point if one is given. Returns the new ids by the old. */
export function addCopies(
  graph: Graph,
  nodes: readonly GraphNode[],
  at?: Point,
): { graph: Graph; ids: Map<string, string> } {
  const ids = new Map(nodes.map(({ id }) => [id, newId()]));
  const files = new Set(sourcesOf(graph).map(({ file }) => file?.id));
  const names = new Map<string, string>();
  const grown = nodes.reduce((changed, node) => {
    const input = inputOf(node);
    const copy = { ...node, id: ids.get(node.id) as string, at: input ? undefined : at };
    if ('name' in copy) {
      const name = freeName(changed, copy.name);
      names.set(copy.name, name);
      copy.name = name;
    }
    // Data files are not copied between projects.
    if (copy.kind === 'source' && !files.has(copy.file?.id)) copy.file = copy.moreFiles = undefined;
    if (copy.kind !== 'source' && input) copy.input = { ...input, node: ids.get(input.node) as string };
    return withNodes(changed, [copy]);
  }, graph);
  // A wire between two of the nodes is copied with them.
  const copies = grown.nodes.slice(graph.nodes.length).map((copy) => withInputsRenamed(copy, names));
  return { graph: withNodes(graph, copies), ids };
}
