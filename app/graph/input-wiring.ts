import { KIND_WORDS, type OtherInput } from '../../workers/core/descriptions.ts';
import { flowPathsOf } from './compile.ts';
import { addResult, patchConfig } from './edit.ts';
import type { Graph, PortRef, StepNode } from './graph.ts';
import { otherInputsOf } from './node-types.ts';
import { dependsOn, isNamed, namesAt, type NamedNode } from './other-inputs.ts';
import { childrenAt, findNode } from './walk.ts';
import { circleMessage, kindAt, type WiringContext } from './wiring.ts';

/** The port of one of a step's other inputs. */
export interface InputPort {
  step: StepNode;
  key: string;
}

function declared({ step, key }: InputPort): OtherInput | undefined {
  return otherInputsOf(step.type).find((input) => input.key === key);
}

/** Why this node cannot be wired to the port. */
export function inputRefusal(
  graph: Graph,
  fromId: string,
  port: InputPort,
  context: WiringContext,
): string | undefined {
  const from = findNode(graph, fromId);
  if (!isNamed(from)) return 'This port takes a source or a result. End that line with a result, and wire the result.';
  if (dependsOn(graph, from, port.step.id)) return circleMessage(from, port.step, context);
  if (from.kind === 'result' && !flowPathsOf(graph).has(from.id)) return `Nothing arrives at “${from.name}” yet.`;
  const [given, wanted] = [kindAt(graph, { node: fromId }, context), declared(port)?.kind];
  if (!given || !wanted || given === wanted) return undefined;
  return `${context.titleOf(port.step.type)} needs ${KIND_WORDS[wanted]} here, but “${from.name}” holds ${KIND_WORDS[given]}.`;
}

/** A key that holds a list gains the name, at its end or in place of `replaced`. Any other key holds this name alone. */
export function attachInput(graph: Graph, port: InputPort, name: string, replaced?: string): Graph {
  const names = namesAt(port.step, port.key);
  if (names.includes(name)) return graph;
  const list = replaced === undefined ? [...names, name] : names.map((old) => (old === replaced ? name : old));
  return patchConfig(graph, port.step.id, { [port.key]: declared(port)?.isList ? list : name });
}

/** The key goes with its last name. */
export function detachInput(graph: Graph, { step, key }: InputPort, name: string): Graph {
  const kept = namesAt(step, key).filter((other) => other !== name);
  return patchConfig(graph, step.id, { [key]: kept.length ? kept : undefined });
}

/** The source or result that has the data of a port. A new result goes before the others, as the last is the default. */
export function namedAt(graph: Graph, link: PortRef, name: string): { graph: Graph; node: NamedNode } {
  const found = [findNode(graph, link.node), ...childrenAt(graph, link)].find(isNamed);
  if (found) return { graph, node: found };
  const added = addResult(graph, link, name);
  const node = findNode(added.graph, added.id) as NamedNode;
  const first = added.graph.nodes.findIndex(({ kind }) => kind === 'result');
  return { graph: { ...graph, nodes: graph.nodes.toSpliced(first, 0, node) }, node };
}
