import { stringifyJson, type AnyStep } from '../../workers/core/descriptions.ts';
import { nodeToJson } from './compile.ts';
import { isSamePort, newId, type Config, type Graph, type PortRef, type StepNode } from './graph.ts';
import { codecOf, isReady } from './node-types.ts';
import { chainFrom, findNode, childrenAt } from './walk.ts';

export interface NodeBuilder {
  /** The nodes made so far. */
  nodes: StepNode[];
  node(kind: StepNode['kind'], type: string, json: Config, input: PortRef | undefined, old?: StepNode): StepNode;
  /** Returns the port at the end of the chain. */
  chain(steps: readonly AnyStep[], input: PortRef | undefined, old?: StepNode[]): PortRef | undefined;
  /** Keeps the old input if only unfinished steps lie between it and the wanted one, so that they stay in the chain. */
  relink(old: PortRef | undefined, wanted: PortRef | undefined): PortRef | undefined;
}

/** Pairs each new item with an old one: by the first test, then the remaining ones by the second, and so on. */
export function pairUp<New, Old>(
  items: readonly New[],
  old: readonly Old[],
  tests: ((item: New, old: Old) => boolean)[],
): (Old | undefined)[] {
  const free = new Set(old);
  const pairs = items.map((): Old | undefined => undefined);
  for (const isLike of tests) {
    items.forEach((item, index) => {
      const match = (pairs[index] ??= [...free].find((candidate) => isLike(item, candidate)));
      if (match !== undefined) free.delete(match);
    });
  }
  return pairs;
}

/** Makes nodes from JSON. A node that matches one in `previous` takes over its id and position. */
export function nodeBuilder(previous: Graph): NodeBuilder {
  const nodes: StepNode[] = [];
  const claimed = new Map<string, { text: string; node: StepNode }>();

  const relink: NodeBuilder['relink'] = (old, wanted) => {
    let link = old;
    while (!isSamePort(link, wanted)) {
      const above = findNode(previous, link?.node);
      if (link?.port !== undefined || above?.kind !== 'step' || isReady(above)) return wanted;
      link = above.input;
    }
    return old;
  };

  const node: NodeBuilder['node'] = (kind, type, json, wanted, match) => {
    const input = relink(match?.input, wanted);
    const text = stringifyJson(json);
    const twin = match && claimed.get(match.id);
    // A step that feeds several results appears in each of their flows, and stays one node while they agree.
    if (twin?.text === text && isSamePort(twin.node.input, input)) return twin.node;
    const old = twin ? undefined : match;
    const { op: _op, ...keys } = json;
    const { config, sides } = codecOf(type).split(kind === 'step' ? keys : json, old?.config);
    const made: StepNode = { ...old, id: old?.id ?? newId(), kind, type, config, input };
    nodes.push(made);
    claimed.set(made.id, { text, node: made });
    for (const side of sides) {
      const port = { node: made.id, port: side.port };
      if ('steps' in side) {
        chain(side.steps, port, chainFrom(previous, port));
      } else {
        const isFree = (part: { kind: string; id: string }): boolean => part.kind === 'part' && !claimed.has(part.id);
        node('part', side.type, side.json, port, childrenAt(previous, port).find(isFree) as StepNode | undefined);
      }
    }
    return made;
  };

  const chain: NodeBuilder['chain'] = (steps, input, old = []) => {
    const matches = pairUp(steps, old.filter(isReady), [
      (step, candidate) =>
        step.op === candidate.type && stringifyJson(step) === stringifyJson(nodeToJson(previous, candidate)),
      (step, candidate) => step.op === candidate.type,
    ]);
    return steps.reduce((link, step, i) => ({ node: node('step', step.op, step, link, matches[i]).id }), input);
  };

  return { nodes, node, chain, relink };
}
