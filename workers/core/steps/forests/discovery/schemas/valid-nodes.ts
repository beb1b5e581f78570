import { labelType, type TreeNode } from '../../../../data/forest.ts';
import { withChildren } from '../../walk.ts';
import { isEntity, isGroup, nameOf } from '../labels.ts';
import { joins, type Description } from './description.ts';

/**
 * The tree's groups and relations in order, trimmed to the children that the meta-grammar allows. With a description,
 * only those that it describes. `leaveOut` is called for every other entity.
 */
export function validNodes(
  tree: TreeNode,
  description: Description | undefined,
  leaveOut: (entity: TreeNode) => void = () => {},
): TreeNode[] {
  const found: TreeNode[] = [];

  function visit(node: TreeNode): void {
    const others: TreeNode[] = [];
    const ends = labelType(node.label) === 'REL' ? node.children?.filter(isGroup) : undefined;
    if (ends?.length === 2 && isKnownRelation(node, ends, description)) {
      const groups = ends.map((end) => trimmed(end, others));
      found.push(withChildren(node, groups));
      for (const child of node.children ?? []) if (!isGroup(child)) others.push(child);
    } else if (isGroup(node) && (!description || description.groups.has(nameOf(node)))) {
      const group = trimmed(node, others);
      if (group === node || group.children?.length) found.push(group);
    } else {
      if (isEntity(node)) leaveOut(node);
      node.children?.forEach(visit);
    }
    others.forEach(visit);
  }

  function trimmed(group: TreeNode, others: TreeNode[]): TreeNode {
    const wanted = description?.groups.get(nameOf(group));
    const entities: TreeNode[] = [];
    const gather = (node: TreeNode): void => {
      const type = labelType(node.label);
      if (type === null) node.children?.forEach(gather);
      else if (type === 'ENT' && (!wanted || wanted.has(nameOf(node)))) entities.push(node);
      else others.push(node);
    };
    group.children?.forEach(gather);
    return withChildren(group, entities);
  }

  visit(tree);
  return found;
}

function isKnownRelation(node: TreeNode, [first, second]: TreeNode[], description: Description | undefined): boolean {
  if (!description) return true;
  return description.relations.some((kind) => kind.name === nameOf(node) && joins(kind, nameOf(first), nameOf(second)));
}
