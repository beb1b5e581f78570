import type { Field } from '../../workers/web/protocol.ts';
import { childrenAt, parentOf, patchNode, removeNodes, type Graph, type StepNode } from '../graph/index.ts';
import { attributesOf, EXTENSIONS_PORT, patched } from '../graph/own-map.ts';
import { freeColumn, withTarget } from './edits.ts';
import { changeMap, ownMapOf } from './nodes.ts';
import { nodesOfTable } from './shared-tables.ts';

// Tables that are split off from another: they take some attributes of the same items.

export function isSplitOff(node: StepNode): boolean {
  return node.input?.port === EXTENSIONS_PORT && ownMapOf(node).keyColumn === undefined;
}

function splitFrom(graph: Graph, { id }: StepNode): StepNode[] {
  return childrenAt(graph, { node: id, port: EXTENSIONS_PORT }) as StepNode[];
}

/** The attributes of a node's items that only other nodes take. */
export function attributesElsewhere(graph: Graph, node: StepNode): string[] {
  const top = (each: StepNode): StepNode => (isSplitOff(each) ? top(parentOf(graph, each) as StepNode) : each);
  const family = (each: StepNode): StepNode[] => [each, ...splitFrom(graph, each).filter(isSplitOff).flatMap(family)];
  const own = attributesOf(ownMapOf(node).map);
  return family(top(node))
    .flatMap((each) => [...attributesOf(ownMapOf(each).map)])
    .flatMap(([name, target]) => (target === false || own.has(name) ? [] : [name]));
}

export function canFoldBack(graph: Graph, node: StepNode): boolean {
  if (!isSplitOff(node)) return false;
  const maps = [node, parentOf(graph, node) as StepNode].map(ownMapOf);
  const hasOnlyColumns = [...attributesOf(maps[0].map).values()].every((target) => typeof target !== 'object');
  return hasOnlyColumns && maps.every(({ map, cases }) => typeof map !== 'string' && !cases);
}

/** Gives a table's columns and its own split tables to the table that it was split from. */
export function foldBack(graph: Graph, node: StepNode, fields: readonly Field[]): Graph {
  const parent = parentOf(graph, node) as StepNode;
  const port = { node: parent.id, port: EXTENSIONS_PORT };
  // In a shared table the columns have lost their role: `City` was `Origin City`.
  const keepsNames = nodesOfTable(graph, node.id).length === 1;
  const lifted = splitFrom(graph, node).reduce((changed, { id }) => patchNode(changed, id, { input: port }), graph);
  const removed = removeNodes(lifted, [node.id]);
  const links = splitFrom(removed, parent).flatMap((each) => ownMapOf(each).linkAttr ?? []);
  return changeMap(removed, parent.id, (before) => {
    let own = splitFrom(removed, parent).length ? before : patched(before, { extMaps: undefined });
    for (const [name, target] of attributesOf(ownMapOf(node).map)) {
      if (attributesOf(own.map).get(name)) continue;
      const column = target && freeColumn(own, keepsNames && typeof target === 'string' ? target : name, links);
      own = withTarget(own, { path: [name] }, column === name || column, fields);
    }
    return own;
  });
}
