import { parentOf, type Graph, type StepNode } from '../graph/index.ts';
import { addressOf, patched, type OwnMap } from '../graph/own-map.ts';
import { columnAddresses, withColumnName, withOwnColumn } from './edits.ts';
import { changeMap, mapNodesOf, ownMapOf, renameMap, tableNameOf } from './nodes.ts';

// Several nodes may fill one table. A new name goes to all of them, or the table or column would become two.

export function nodesOfTable(graph: Graph, id: string): StepNode[] {
  const nodes = mapNodesOf(graph, id);
  const node = nodes.find((each) => each.id === id);
  return node ? nodes.filter((each) => tableNameOf(each) === tableNameOf(node)) : [];
}

function changeAll(graph: Graph, nodes: StepNode[], change: (own: OwnMap) => OwnMap): Graph {
  return nodes.reduce((changed, { id }) => changeMap(changed, id, change), graph);
}

export function renameTable(graph: Graph, id: string, table: string): Graph {
  const maps = nodesOfTable(graph, id).filter((node) => ownMapOf(node).ref === undefined);
  return maps.reduce((changed, node) => renameMap(changed, node.id, table), graph);
}

export function renameColumn(graph: Graph, id: string, old: string, name: string): Graph {
  return changeAll(graph, nodesOfTable(graph, id), (own) => {
    const keyed = own.keyColumn === old ? withOwnColumn(own, 'keyColumn', name) : own;
    const addresses = columnAddresses(own).flatMap(([column, address]) => (column === old ? [address] : []));
    return addresses.reduce((changed, address) => withColumnName(changed, address, name), keyed);
  });
}

/** Renames a link, or its join table, wherever that same link between the same two tables is drawn. */
export function renameLink(graph: Graph, node: StepNode, patch: Pick<OwnMap, 'linkAttr' | 'joinTableName'>): Graph {
  const describe = (each: StepNode): string => {
    const { linkType, linkAttr = addressOf(each.input?.port ?? '[]').path.at(-1) } = ownMapOf(each);
    return JSON.stringify([tableNameOf(parentOf(graph, each) as StepNode), linkType, linkAttr]);
  };
  const twins = nodesOfTable(graph, node.id).filter(
    (each) => each.kind === 'part' && describe(each) === describe(node),
  );
  return changeAll(graph, twins, (own) => patched(own, patch));
}
