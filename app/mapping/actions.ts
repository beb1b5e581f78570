import { isRecord, parseJson, type LinkType, type TableMap } from '../../workers/core/descriptions.ts';
import type { Field } from '../../workers/web/protocol.ts';
import { engine } from '../engine/client.ts';
import { runSettled, summaryEntering } from '../engine/summaries.ts';
import {
  addPart,
  findNode,
  childrenAt,
  nodeToJson,
  patchNode,
  replaceNode,
  type Added,
  type Config,
  type Graph,
  type StepNode,
} from '../graph/index.ts';
import {
  addressOf,
  EXTENSIONS_PORT,
  isLink,
  itemMapOf,
  patched,
  portOf,
  targetAt,
  type AttributeAddress,
  type OwnMap,
} from '../graph/own-map.ts';
import { partTypeOf } from '../graph/table-codecs.ts';
import { editGraph, currentGraph } from '../project/store.ts';
import { toastFailure } from '../ui/index.ts';
import {
  columnsOf,
  fieldAt,
  freeColumn,
  isNested,
  withColumn,
  withColumnName,
  withFold,
  withIdOf,
  withLinkType,
  withOwnColumn,
  withTarget,
} from './edits.ts';
import { changeMap, mapNodesOf, ownMapOf, referredNode, routeOf, tableNameOf } from './nodes.ts';

// What the user does to a mapping, from its nodes or from the preview. Each is one undo step.

/** A record with more attributes than this is offered as a table rather than as columns. */
const MOST_FOLDED = 12;

export function editMap(id: string, change: (own: OwnMap) => OwnMap): void {
  editGraph((graph) => changeMap(graph, id, change));
}

export async function fieldsAt(node: StepNode): Promise<Field[]> {
  const arriving = summaryEntering(currentGraph(), node.id);
  return (arriving && (await engine().tables.arriving(arriving.handle, routeOf(currentGraph(), node))).fields) ?? [];
}

function tableNames(graph: Graph, id: string): string[] {
  return mapNodesOf(graph, id).flatMap((node) => [tableNameOf(node), ownMapOf(node).joinTableName ?? []].flat());
}

function withChild(graph: Graph, id: string, port: string, json: Config): Added {
  return addPart(patchNode(graph, id, { collapsed: undefined }), { node: id, port }, partTypeOf(json), json);
}

export function freeTable(graph: Graph, id: string, wanted: string): string {
  return freeColumn({}, wanted, tableNames(graph, id));
}

/** The graph with a table for an attribute, as its data suggests. */
async function withTableFor(node: StepNode, address: AttributeAddress): Promise<Added | undefined> {
  await runSettled();
  const { id } = node;
  const path = [...address.path];
  const name = path[path.length - 1];
  const arriving = summaryEntering(currentGraph(), id);
  const { idType, idAttr } = ownMapOf(node);
  const parent = { table: tableNameOf(node), idType, idAttr };
  const fields = await fieldsAt(node);
  const json = arriving
    ? (parseJson(
        await engine().tables.suggestChild(
          arriving.handle,
          routeOf(currentGraph(), node),
          path,
          parent,
          tableNames(currentGraph(), id),
        ),
      ) as Config)
    : { table: freeTable(currentGraph(), id, name), map: {} };
  if (!findNode(currentGraph(), id)) return undefined;

  const port = portOf(address);
  const isSecond = childrenAt(currentGraph(), { node: id, port }).length > 0;
  const linked = changeMap(currentGraph(), id, (own) =>
    isLink(targetAt(itemMapOf(own, address.caseIndex), path)) ? own : withTarget(own, address, null, fields),
  );
  // The link's name is the attribute's, unless something else in the row has that.
  const others = withTarget(ownMapOf(findNode(linked, id) as StepNode), address, undefined);
  const wanted = String(isSecond ? (json.table ?? json.ref) : (json.linkAttr ?? name));
  const linkAttr = freeColumn(others, wanted, isSecond ? [name] : []);
  return withChild(linked, id, port, patched(json, { linkAttr: linkAttr === name ? undefined : linkAttr }));
}

/** A table that takes some attributes of the same items, as when flat rows repeat a customer. */
export function withSplitTable(graph: Graph, id: string): Added {
  const changed = changeMap(graph, id, (own) => patched(own, { extMaps: [] }));
  return withChild(changed, id, EXTENSIONS_PORT, { table: freeTable(graph, id, 'details'), linkType: 'n-1', map: {} });
}

/** Adds the table for a port, or returns the one that is already attached. */
export async function pullTable(graph: Graph, node: StepNode, port: string): Promise<Added | undefined> {
  if (port === EXTENSIONS_PORT) return withSplitTable(graph, node.id);
  const [child] = childrenAt(graph, { node: node.id, port });
  return child ? { graph, id: child.id } : withTableFor(node, addressOf(port));
}

export async function addTableFor(node: StepNode, address: AttributeAddress): Promise<void> {
  const added = await withTableFor(node, address).catch(toastFailure('The table could not be added.'));
  if (added) editGraph(() => added.graph);
}

/** A map as it was before an edit that had to drop some of it, so that the opposite edit can bring that back. */
const setAside = new Map<string, OwnMap>();

function takeBack(key: string): OwnMap | undefined {
  const earlier = setAside.get(key);
  setAside.delete(key);
  return earlier;
}

export function leaveOut(node: StepNode, address: AttributeAddress, fields: readonly Field[]): void {
  setAside.set(`${node.id} ${portOf(address)}`, ownMapOf(node));
  editMap(node.id, (own) => withTarget(own, address, false, fields));
}

function takeAsColumn(node: StepNode, address: AttributeAddress, fields: readonly Field[]): void {
  const earlier = takeBack(`${node.id} ${portOf(address)}`);
  editMap(node.id, (own) => {
    const taken = withColumn(own, address, fields);
    if (!earlier) return taken;
    const name = targetAt(itemMapOf(earlier, address.caseIndex), address.path);
    const named = typeof name === 'string' ? withColumnName(taken, address, freeColumn(own, name)) : taken;
    return withIdOf(named, earlier, node.kind === 'step');
  });
}

export function changeLink(node: StepNode, linkType: LinkType): void {
  const before = ownMapOf(node);
  if (linkType === (before.linkType ?? 'n-m')) return;
  setAside.set(`${node.id} ${before.linkType ?? 'n-m'}`, before);
  const earlier = takeBack(`${node.id} ${linkType}`);
  editMap(node.id, (own) => {
    const linked = withLinkType(own, linkType);
    if (linkType === 'n-1' || (!earlier && own.linkType !== 'n-1')) return linked;
    // A many-to-one link has no order to hand on.
    const wanted = own.linkType !== 'n-1' ? own.position : earlier ? earlier.position : freeColumn(own, 'position');
    const placed = patched(linked, { position: wanted, joinTableName: earlier?.joinTableName });
    return earlier ? withIdOf(placed, earlier, false) : placed;
  });
}

/** Maps an attribute in the way that suits it: a column, columns of this row, or a table. */
export async function mapAttribute(node: StepNode, address: AttributeAddress, fields: readonly Field[]): Promise<void> {
  const field = fieldAt(fields, address.path);
  if (!field || !isNested(field)) return takeAsColumn(node, address, fields);
  if (field.type === 'list' || (field.fields?.length ?? 0) > MOST_FOLDED) return addTableFor(node, address);
  editMap(node.id, (own) => withFold(own, address, fields));
}

export function keepOrder(node: StepNode, isKept: boolean): void {
  const referred = referredNode(currentGraph(), node);
  const attribute = node.input?.port === undefined ? undefined : addressOf(node.input.port).path.at(-1);
  const wanted = referred ? `${attribute}_position` : 'position';
  const taken = referred ? columnsOf(ownMapOf(referred), true) : [];
  editMap(node.id, (own) => withOwnColumn(own, 'position', isKept ? freeColumn(own, wanted, taken) : undefined));
}

export function markNullItems(node: StepNode, isMarked: boolean): void {
  editMap(node.id, (own) => withOwnColumn(own, 'nullColumn', isMarked ? freeColumn(own, 'is_null') : undefined));
}

/** Removing a case renames the ports of later cases, so their child tables are rebuilt. */
export function removeCase({ id }: StepNode, index: number): void {
  editGraph((graph) => {
    const json = nodeToJson(graph, findNode(graph, id) as StepNode);
    const without = (map: TableMap): Config => {
      const cases = map.cases?.toSpliced(index, 1);
      return { ...patched(map, { cases: cases?.length ? cases : undefined }) };
    };
    const isStep = isRecord(json.mapping);
    const changed = without((isStep ? json.mapping : json) as TableMap);
    return replaceNode(graph, id, isStep ? { ...json, mapping: changed } : changed);
  });
}
