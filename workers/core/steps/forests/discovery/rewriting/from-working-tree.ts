import type { TreeNode } from '../../../../data/forest.ts';
import { withChildren } from '../../walk.ts';
import type { BranchNode, WorkingNode } from '../classes/working-tree.ts';

/** Converts a working tree back to `TreeNode`s. A group that is in many relations is converted once and shared. */
export function fromWorkingTree(top: BranchNode): TreeNode {
  let related: Map<WorkingNode, TreeNode> | undefined;

  function sharedGroup(group: WorkingNode): TreeNode {
    let made = (related ??= new Map()).get(group);
    if (!made) related.set(group, (made = make(group)));
    return made;
  }

  function make(node: WorkingNode): TreeNode {
    if (node.kind === 'entity' || node.kind === 'word') return node.source;
    const { label, source, id } = node;
    const children = node.children.map(node.kind === 'relation' ? sharedGroup : make);
    if (source) return withChildren(source, children);
    return node.kind === 'group' && id !== undefined ? { label, children, id } : { label, children };
  }

  return make(top);
}
