import type { Graph, GraphNode, ResultNode, SourceNode, StepNode } from './graph.ts';
import { otherInputsOf } from './node-types.ts';
import { enclosingSteps, pathToSource, nestedIn } from './walk.ts';

// A step names its other inputs in its own keys. Their wires are derived from those names, and never stored.

export type NamedNode = SourceNode | ResultNode;

export interface InputWire {
  id: string;
  from: NamedNode;
  to: StepNode;
  key: string;
}

export function isNamed(node: GraphNode | undefined): node is NamedNode {
  return node?.kind === 'source' || node?.kind === 'result';
}

export function findNamed(graph: Graph, name: unknown): NamedNode | undefined {
  return graph.nodes.filter(isNamed).find((node) => node.name === name);
}

/** A key holds one name or a list of them. */
export function namesAt({ config }: StepNode, key: string): string[] {
  return [config[key]].flat().filter((name) => typeof name === 'string');
}

const wires = new WeakMap<Graph, InputWire[]>();

/** A name that no node has makes no wire. The run reports it. */
export function inputWiresOf(graph: Graph): InputWire[] {
  const wiresInto = (to: StepNode): InputWire[] =>
    otherInputsOf(to.type).flatMap(({ key }) =>
      [...new Set(namesAt(to, key))]
        .flatMap((name) => findNamed(graph, name) ?? [])
        .map((from) => ({ id: `${to.id}/${key}/${from.id}`, from, to, key })),
    );
  const all = wires.get(graph) ?? graph.nodes.flatMap((node) => (node.kind === 'step' ? wiresInto(node) : []));
  wires.set(graph, all);
  return all;
}

/** The node at which a wire into this step ends on the canvas: the step, or the outermost one that hides it. */
export function shownEndOf(graph: Graph, step: StepNode): StepNode {
  return enclosingSteps(graph, step.input).findLast(({ collapsed }) => collapsed) ?? step;
}

/** Whether a source or a result needs this step to have run, by any way. */
export function dependsOn(graph: Graph, named: NamedNode, stepId: string): boolean {
  const needed = new Set([named]);
  for (const { id } of needed) {
    const steps = new Set(
      pathToSource(graph, id).flatMap((node) => [node, ...nestedIn(graph, node.id)].map(({ id }) => id)),
    );
    if (steps.has(stepId)) return true;
    for (const { from, to } of inputWiresOf(graph)) if (steps.has(to.id)) needed.add(from);
  }
  return false;
}

export function isCircular(graph: Graph, { from, to }: InputWire): boolean {
  return dependsOn(graph, from, to.id);
}

/** The node with these names, by the old, in every key that names another input. */
export function withInputsRenamed(node: GraphNode, names: ReadonlyMap<string, string>): GraphNode {
  if (node.kind !== 'step') return node;
  const rename = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(rename) : typeof value === 'string' ? (names.get(value) ?? value) : value;
  const changes = otherInputsOf(node.type)
    .filter(({ key }) => namesAt(node, key).some((name) => names.has(name)))
    .map(({ key }) => [key, rename(node.config[key])] as const);
  return changes.length ? { ...node, config: { ...node.config, ...Object.fromEntries(changes) } } : node;
}
