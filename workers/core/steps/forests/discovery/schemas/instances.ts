import type { Forest, TreeNode } from '../../../../data/forest.ts';
import { equalValues, keyOf, type Key } from '../../../../data/keys.ts';
import type { Value } from '../../../../data/value.ts';
import type { Work } from '../../../../data/work.ts';
import { relationName } from '../../relation-name.ts';
import { isGroup, nameOf, valueOf } from '../labels.ts';
import { joins, type Description, type RelationKind } from './description.ts';
import { validNodes } from './valid-nodes.ts';

/** Values by column index. The array is sparse where the row lacks an entity. */
export type GroupRow = Value[];

export interface GroupRows {
  name: string;
  /** The column of each entity, in order of first appearance. */
  columns: Map<string, number>;
  rows: GroupRow[];
  /** Cells that were given a second, different value. The first value is kept. */
  conflicts: { row: number; entity: string; values: [Value, Value] }[];
}

export interface RelationLinks extends RelationKind {
  /** The rows on the right that each row on the left is linked to. */
  links: Map<number, Set<number>>;
}

export interface Instances {
  groups: Map<string, GroupRows>;
  relations: RelationLinks[];
  /** How many entities of each name are in no group. */
  loose: Map<string, number>;
}

/** Called for every occurrence of a row or a link. */
export interface InstanceVisitor {
  row(group: GroupRows, row: number, tree: number, node: TreeNode): void;
  link(relation: RelationLinks, left: number, right: number, tree: number, node: TreeNode): void;
}

interface Collector extends GroupRows {
  byId: Map<Key, number>;
  byValues: Map<Key, number>;
  /** The first node of each row. Trees share the node of a database row, so it need be read only once. */
  firstNodes: TreeNode[];
}

/** The distinct rows and links in a forest. */
export function* collectInstances(
  { trees }: Forest,
  description?: Description,
  visitor?: InstanceVisitor,
): Work<Instances> {
  const groups = new Map<string, Collector>();
  const relations = new Map<string, RelationLinks[]>();
  const loose = new Map<string, number>();

  function groupNamed(name: string, entities: Iterable<string> = []): Collector {
    let group = groups.get(name);
    if (group) return group;
    const columns = new Map([...entities].map((entity, column) => [entity, column]));
    group = { name, columns, rows: [], conflicts: [], byId: new Map(), byValues: new Map(), firstNodes: [] };
    groups.set(name, group);
    return group;
  }

  function relationBetween(name: string, first: string, second: string, sides = sidesOf): RelationLinks {
    const known = relations.get(name)?.find((kind) => joins(kind, first, second));
    if (known) return known;
    const [left, right] = sides(name, first, second);
    const relation = { name, left, right, links: new Map() };
    relations.set(name, [...(relations.get(name) ?? []), relation]);
    return relation;
  }

  function addRow(node: TreeNode, tree: number): number {
    const group = groupNamed(nameOf(node));
    const row = rowOf(group, node);
    visitor?.row(group, row, tree, node);
    return row;
  }

  function addLink(node: TreeNode, tree: number): void {
    const [first, second] = node.children ?? [];
    const relation = relationBetween(nameOf(node), nameOf(first), nameOf(second));
    const rows = [addRow(first, tree), addRow(second, tree)];
    const [left, right] = relation.left === nameOf(first) ? rows : rows.reverse();
    relation.links.set(left, (relation.links.get(left) ?? new Set<number>()).add(right));
    visitor?.link(relation, left, right, tree, node);
  }

  const leaveOut = (entity: TreeNode): void => void loose.set(nameOf(entity), (loose.get(nameOf(entity)) ?? 0) + 1);

  for (const [name, entities] of description?.groups ?? []) groupNamed(name, entities);
  for (const { name, left, right } of description?.relations ?? []) {
    relationBetween(name, left, right, () => [left, right]);
  }
  for (let tree = 0; tree < trees.length; tree++) {
    for (const node of validNodes(trees[tree], description, leaveOut)) (isGroup(node) ? addRow : addLink)(node, tree);
    if (tree % 256 === 255) yield { label: 'Collecting rows', done: tree, total: trees.length };
  }
  return { groups, relations: [...relations.values()].flat(), loose };
}

/** A group's name may itself hold `<->`, so the name is compared with the children's and never split. */
function sidesOf(name: string, first: string, second: string): [string, string] {
  const isReversed = relationSuffix(name, first, second) === null && relationSuffix(name, second, first) !== null;
  return isReversed ? [second, first] : [first, second];
}

/** What follows `left<->right` and its dot in a relation's name, or null if the name is of another form. */
export function relationSuffix(name: string, left: string, right: string): string | null {
  const start = relationName(left, right);
  return name === start || name.startsWith(`${start}.`) ? name.slice(start.length + 1) : null;
}

function rowOf(group: Collector, node: TreeNode): number {
  const { columns, rows, firstNodes } = group;
  const known = node.id === undefined ? undefined : group.byId.get(node.id);
  if (known !== undefined && firstNodes[known] === node) return known;

  const values: GroupRow = known === undefined ? [] : rows[known];
  const conflicts: Omit<GroupRows['conflicts'][number], 'row'>[] = [];
  for (const child of node.children ?? []) {
    const [entity, value] = [nameOf(child), valueOf(child)];
    let column = columns.get(entity);
    if (column === undefined) columns.set(entity, (column = columns.size));
    if (values[column] === undefined) values[column] = value;
    else if (!equalValues(values[column], value)) conflicts.push({ entity, values: [values[column], value] });
  }

  const [index, key] = node.id === undefined ? [group.byValues, keyOf(values)] : [group.byId, node.id];
  let row = index.get(key);
  if (row === undefined) {
    index.set(key, (row = rows.push(values) - 1));
    firstNodes.push(node);
  }
  for (const conflict of conflicts) group.conflicts.push({ row, ...conflict });
  return row;
}

export type Cardinality = '1-1' | 'n-1' | '1-n' | 'n-m';

export function cardinalityOf({ links }: RelationLinks): Cardinality {
  // With no links, assume the least restrictive cardinality.
  if (!links.size) return 'n-m';
  const rights = new Set<number>();
  let count = 0;
  for (const linked of links.values()) {
    count += linked.size;
    for (const right of linked) rights.add(right);
  }
  if (count > rights.size) return count > links.size ? 'n-m' : 'n-1';
  return count > links.size ? '1-n' : '1-1';
}
