import {
  nameAllocator,
  recordOf,
  SPEC_VERSION,
  type AnyStep,
  type Flow,
  type Path,
  type Spec,
} from '../../workers/core/descriptions.ts';
import type { PreviewTarget } from '../../workers/web/protocol.ts';
import type { Config, Graph, GraphNode, StepNode } from './graph.ts';
import { blocksData, codecOf, isReady } from './node-types.ts';
import { chainFrom, findNode, childrenAt } from './walk.ts';

export interface CompiledGraph {
  /** The working spec: the flows of `graphToSpec`, then one for each chain that ends in no result. */
  spec: Spec;
  targets: Record<string, PreviewTarget>;
  /** In the order of their flows. */
  results: { nodeId: string; name: string }[];
  /** The nodes that are in the exported spec. Every other node is a draft. */
  exported: ReadonlySet<string>;
  /** The key of a node's output. A part uses its step's output, and an unfinished step its own input. */
  leaving(id: string): string | undefined;
  entering(id: string): string | undefined;
  /** A node's first place in the working spec. A step that feeds several results appears in each of their flows. */
  placeOf(id: string): Path | undefined;
  /** The innermost node at a place in the working spec, and the rest of the path within it. */
  locate(path: Path): { id: string; within: Path } | undefined;
  nodeOfPath(path: Path): string | undefined;
}

/** The steps from an input or a flow down to a node. */
interface FlowPath {
  from: string;
  steps: StepNode[];
}

const compiled = new WeakMap<Graph, CompiledGraph>();

export function compileGraph(graph: Graph): CompiledGraph {
  const result = compiled.get(graph) ?? compile(graph);
  compiled.set(graph, result);
  return result;
}

/** The spec that production runs: the inputs and the results, with no drafts. */
export function graphToSpec(graph: Graph, name?: string): Spec {
  const { spec, results } = compileGraph(graph);
  return {
    ...(graph.schemaUrl !== undefined && { $schema: graph.schemaUrl }),
    espalier: SPEC_VERSION,
    ...(name !== undefined && { name }),
    inputs: spec.inputs,
    ...(spec.params && { params: spec.params }),
    flows: spec.flows.slice(0, results.length),
  };
}

/** The spec's JSON for a step or a part, including its nested nodes. */
export function nodeToJson(graph: Graph, node: StepNode): Config {
  return specWriter(graph).write(node, []);
}

/** Every node that data reaches, each before those that it feeds. */
export function flowPathsOf(graph: Graph): Map<string, FlowPath> {
  const routes = new Map<string, FlowPath>();
  const follow = (id: string, route: FlowPath): void => {
    for (const node of childrenAt(graph, { node: id })) {
      if (node.kind === 'result') {
        routes.set(node.id, route);
        follow(node.id, { from: node.name, steps: [] });
      } else if (node.kind === 'step' && !blocksData(node)) {
        const longer = { from: route.from, steps: [...route.steps, node] };
        routes.set(node.id, longer);
        follow(node.id, longer);
      }
    }
  };
  for (const node of graph.nodes) if (node.kind === 'source') follow(node.id, { from: node.name, steps: [] });
  return routes;
}

const portKey = (id: string, port: string): string => `${id}/${port}`;

/** Writes nodes as JSON, and notes where each went. */
function specWriter(graph: Graph) {
  const targets: Record<string, PreviewTarget> = {};
  const places = new Map<string, Path>();
  const owners = new Map<string, string>();

  function note(node: GraphNode, place: Path, target?: PreviewTarget): void {
    if (!places.has(node.id)) places.set(node.id, place);
    owners.set(JSON.stringify(place), node.id);
    if (target) targets[node.id] ??= target;
  }

  function writeChain(chain: StepNode[], list: Path): AnyStep[] {
    const blocked = chain.findIndex(blocksData);
    const ready = chain.slice(0, blocked < 0 ? undefined : blocked).filter(isReady);
    return ready.map((node, index) => write(node, [...list, index], { list, after: index + 1 }) as AnyStep);
  }

  function write(node: StepNode, place: Path, target?: PreviewTarget): Config {
    note(node, place, target);
    const json = codecOf(node.type).join(node.config, {
      steps(port, within) {
        const chain = chainFrom(graph, { node: node.id, port });
        if (!chain.length) return undefined;
        const list = [...place, ...within];
        targets[portKey(node.id, port)] ??= { list, after: 0 };
        return writeChain(chain, list);
      },
      parts(port, within) {
        const attached = childrenAt(graph, { node: node.id, port });
        const parts = attached.filter((part): part is StepNode => part.kind === 'part' && isReady(part));
        return parts.map((part, index) => write(part, [...place, ...within(index, parts.length)]));
      },
    });
    return node.kind === 'step' ? { op: node.type, ...json } : json;
  }

  return { targets, places, owners, note, write, writeChain };
}

function compile(graph: Graph): CompiledGraph {
  const { targets, places, owners, note, writeChain } = specWriter(graph);
  const routes = flowPathsOf(graph);
  const sources = graph.nodes.filter((node) => node.kind === 'source');
  for (const node of sources) note(node, ['inputs', node.name], { list: ['inputs', node.name], after: 0 });

  const flows: Flow[] = [];
  const results: CompiledGraph['results'] = [];
  for (const node of graph.nodes) {
    const route = routes.get(node.id);
    if (node.kind !== 'result' || !route) continue;
    const list = ['flows', flows.length, 'steps'];
    const steps = writeChain(route.steps, list);
    note(node, ['flows', flows.length], { list, after: steps.length });
    results.push({ nodeId: node.id, name: node.name });
    flows.push({
      name: node.name,
      from: route.from,
      ...((steps.length > 0 || !node.omitsSteps) && { steps }),
      ...(node.report && { report: node.report }),
    });
  }

  const exported = new Set(places.keys());
  const allocate = nameAllocator({ taken: graph.nodes.flatMap((node) => ('name' in node ? [node.name] : [])) });
  for (const [id, { from, steps }] of [...routes].reverse()) {
    if (places.has(id) || !isReady(steps[steps.length - 1])) continue;
    flows.push({ name: allocate('draft'), from, steps: writeChain(steps, ['flows', flows.length, 'steps']) });
  }

  function leaving(id: string): string | undefined {
    const node = findNode(graph, id);
    if (Object.hasOwn(targets, id)) return id;
    if (node?.kind === 'part') return node.input && leaving(node.input.node);
    return entering(id);
  }

  function entering(id: string): string | undefined {
    const node = findNode(graph, id);
    const link = node?.kind === 'source' ? undefined : node?.input;
    if (!link) return undefined;
    const { node: above, port } = link;
    if (port !== undefined) return portKey(above, port) in targets ? portKey(above, port) : entering(above);
    const parent = findNode(graph, above);
    return parent?.kind === 'step' && blocksData(parent) ? undefined : leaving(above);
  }

  function locate(path: Path): { id: string; within: Path } | undefined {
    for (let length = path.length; length > 0; length--) {
      const id = owners.get(JSON.stringify(path.slice(0, length)));
      if (id !== undefined) return { id, within: path.slice(length) };
    }
    return undefined;
  }

  return {
    spec: {
      espalier: SPEC_VERSION,
      inputs: recordOf(sources.map((node) => [node.name, node.options])),
      ...(graph.params && { params: graph.params }),
      flows,
    },
    targets,
    results,
    exported,
    leaving,
    entering,
    placeOf: (id) => places.get(id),
    locate,
    nodeOfPath: (path) => locate(path)?.id,
  };
}
