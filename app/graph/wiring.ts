import { BRIDGES, KIND_WORDS, type AnyStep, type Kind } from '../../workers/core/descriptions.ts';
import { flowPathsOf } from './compile.ts';
import { addResult, patchNode, withNodes, type Added } from './edit.ts';
import type { Graph, GraphNode, PortRef, StepNode } from './graph.ts';
import { nodeBuilder } from './node-builder.ts';
import { stepTypeOf } from './node-types.ts';
import { inputWiresOf, isCircular, type NamedNode } from './other-inputs.ts';
import { chainFrom, descendantsOf, enclosingSteps, findNode, childrenAt, pathToSource } from './walk.ts';

/** What the rules of wiring cannot tell from the graph. */
export interface WiringContext {
  kindOfSource(id: string): Kind | undefined;
  titleOf(type: string): string;
  /** Whether a node's side ports hold parts, and so no steps. */
  holdsParts(type: string): boolean;
}

/** A port, and the nodes below it that a new step goes in front of. With none, the step starts a branch. */
export interface Gap {
  link: PortRef;
  before: readonly string[];
}

export function kindAt(graph: Graph, link: PortRef | undefined, context: WiringContext): Kind | undefined {
  const node = findNode(graph, link?.node);
  if (!node) return undefined;
  if (link?.port !== undefined) return 'value';
  if (node.kind === 'source') return context.kindOfSource(node.id);
  return node.kind === 'result' ? kindAt(graph, node.input, context) : stepTypeOf(node.type)?.gives;
}

/** Inside a step, a port feeds one step only. */
export function isInside(graph: Graph, link: PortRef): boolean {
  return enclosingSteps(graph, link).length > 0;
}

export function gapAt(graph: Graph, link: PortRef): Gap {
  return { link, before: childrenAt(graph, link).map(({ id }) => id) };
}

/** Where to add a step after this node: before a result, else before its only child, else on a new branch. */
export function gapAfter(graph: Graph, node: GraphNode): Gap {
  if (node.kind === 'result' && node.input) return { link: node.input, before: [node.id] };
  if (node.kind === 'part' && node.input) return gapAfter(graph, findNode(graph, node.input.node) as GraphNode);
  const gap = gapAt(graph, { node: node.id });
  return gap.before.length > 1 ? { ...gap, before: [] } : gap;
}

function portRefusal(graph: Graph, link: PortRef, context: WiringContext): string | undefined {
  const owner = findNode(graph, link.node);
  if (link.port === undefined || !owner || !('type' in owner) || !context.holdsParts(owner.type)) return undefined;
  return 'This port makes a node of its own. Pull its wire into empty space.';
}

function kindRefusal(op: string, given: Kind | undefined, context: WiringContext, advises = false): string | undefined {
  const takes = stepTypeOf(op)?.takes;
  if (!takes || !given || takes === given) return undefined;
  const bridge = advises ? BRIDGES[given][takes] : undefined;
  const advice = bridge ? ` Add ${context.titleOf(bridge)} first.` : '';
  return `${context.titleOf(op)} works on ${KIND_WORDS[takes]}, but would get ${KIND_WORDS[given]} here.${advice}`;
}

/** Why these steps, one after another, do not fit in a gap. */
export function gapRefusal(graph: Graph, gap: Gap, ops: readonly string[], context: WiringContext): string | undefined {
  const gives = stepTypeOf(ops[ops.length - 1])?.gives;
  const stepsFrom = (id: string): StepNode[] => {
    const node = findNode(graph, id);
    if (node?.kind === 'step') return [node];
    return childrenAt(graph, { node: id }).flatMap((next) => stepsFrom(next.id));
  };
  const stray = isInside(graph, gap.link) && ops.find((op) => stepTypeOf(op)?.gives !== 'value');
  return (
    portRefusal(graph, gap.link, context) ??
    kindRefusal(ops[0], kindAt(graph, gap.link, context), context, true) ??
    (stray ? `${context.titleOf(stray)} cannot go inside another step. Put it in the main line.` : undefined) ??
    gap.before
      .flatMap(stepsFrom)
      .map((next) => kindRefusal(next.type, gives, context))
      .find(Boolean)
  );
}

export function circleMessage(from: NamedNode, step: StepNode, context: WiringContext): string {
  return `“${from.name}” is made with this ${context.titleOf(step.type)}, so the data would go round in a circle.`;
}

/** Why an edit is refused, if it makes a step's other input depend on that step. */
export function circleRefusal(before: Graph, after: Graph, context: WiringContext): string | undefined {
  const wasCircular = (id: string): boolean =>
    inputWiresOf(before).some((wire) => wire.id === id && isCircular(before, wire));
  const wire = inputWiresOf(after).find((wire) => isCircular(after, wire) && !wasCircular(wire.id));
  return wire && circleMessage(wire.from, wire.to, context);
}

/** Why a wire from this port cannot enter this node. */
export function wireRefusal(graph: Graph, link: PortRef, id: string, context: WiringContext): string | undefined {
  const node = findNode(graph, id);
  if (!node || node.kind === 'source') return 'Data comes out of a source. Nothing goes into it.';
  if (node.kind === 'part') return 'This node belongs to the port that it was pulled from.';
  if (findNode(graph, link.node)?.kind === 'part' && link.port === undefined) return 'This node passes no data on.';
  if (pathToSource(graph, link.node).includes(node)) return 'That wire would send the data round in a circle.';
  if (isInside(graph, link)) {
    const below = [node, ...descendantsOf(graph, id)];
    if (below.some(({ kind }) => kind === 'result'))
      return 'A result cannot be inside a step. Wire it to the main line.';
    if (below.some((step) => childrenAt(graph, { node: step.id }).length > 1)) {
      return 'Inside a step, steps follow one another in a single line, and these ones branch.';
    }
  }
  const circle = circleRefusal(graph, attach(graph, link, id), context);
  if (circle) return circle;
  const ops = node.kind === 'step' ? [node, ...chainFrom(graph, { node: id })].map(({ type }) => type) : [];
  if (ops.length) return gapRefusal(graph, { link, before: [] }, ops, context);
  const gives = kindAt(graph, link, context);
  return chainFrom(graph, { node: id })
    .slice(0, 1)
    .map((next) => kindRefusal(next.type, gives, context))[0];
}

export function detach(graph: Graph, id: string): Graph {
  return patchNode(graph, id, { input: undefined });
}

/** Attaches a node to a port. Inside a step, this detaches the node that was there. */
export function attach(graph: Graph, link: PortRef, id: string): Graph {
  const displaced = isInside(graph, link) ? childrenAt(graph, link) : [];
  return patchNode(displaced.map((node) => node.id).reduce(detach, graph), id, { input: link });
}

/** Inserts an unconnected step, with those that follow it, into a gap. */
export function splice(graph: Graph, { link, before }: Gap, id: string): Graph {
  const end = { node: chainFrom(graph, { node: id }).at(-1)?.id ?? id };
  const hung = patchNode(graph, id, { input: link });
  return before.reduce((changed, next) => patchNode(changed, next, { input: end }), hung);
}

/** Adds a step with its nested nodes, unconnected if there is no gap. */
export function insertStep(graph: Graph, gap: Gap | undefined, step: AnyStep): Added {
  const grow = nodeBuilder(graph);
  const { id } = grow.node('step', step.op, step, undefined);
  const grown = withNodes(graph, grow.nodes);
  return { graph: gap ? splice(grown, gap, id) : grown, id };
}

/** Ends the node's chain with a result, if it starts at a source and has none. */
export function ensureResult(graph: Graph, id: string, name: string): Graph {
  const line = pathToSource(graph, id);
  const isInMainLine = line.at(-1)?.kind === 'source' && line[0].kind === 'step' && !isInside(graph, { node: id });
  if (!isInMainLine || descendantsOf(graph, id).some(({ kind }) => kind === 'result')) return graph;
  return addResult(graph, { node: chainFrom(graph, { node: id }).at(-1)?.id ?? id }, name).graph;
}

/** Where a step goes when nothing is selected: at the end of the last chain that data reaches. */
export function lastGap(graph: Graph): Gap | undefined {
  const reached = flowPathsOf(graph);
  const last =
    graph.nodes.findLast(({ id, kind }) => kind === 'result' && reached.has(id)) ??
    findNode(graph, [...reached.keys()].at(-1)) ??
    graph.nodes.findLast(({ kind }) => kind === 'source');
  return last && gapAfter(graph, last);
}
