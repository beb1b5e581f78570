import type { TreeNode } from '../../../../data/forest.ts';
import { withChildren } from '../../walk.ts';
import type { Branch, Node } from './nodes.ts';

/** The tree in the forest's own nodes. A group that stands in many relations is made once. */
export function handBack(top: Branch): TreeNode {
  let related: Map<Node, TreeNode> | undefined;

  function end(group: Node): TreeNode {
    let made = (related ??= new Map()).get(group);
    if (!made) related.set(group, (made = make(group)));
    return made;
  }

  function make(node: Node): TreeNode {
    if (node.kind === 'entity' || node.kind === 'word') return node.source;
    const { label, source, id } = node;
    const children = node.children.map(node.kind === 'relation' ? end : make);
    if (source) return withChildren(source, children);
    return node.kind === 'group' && id !== undefined ? { label, children, id } : { label, children };
  }

  return make(top);
}
