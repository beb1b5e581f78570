import { labelName, labelType, type TreeNode } from '../../data/forest.ts';
import type { ValueRecord } from '../../data/value.ts';
import { hasGaps, textOf } from './word-order.ts';

/** A node, with the record that a formula sees for it. */
export interface TreeNodeView {
  node: TreeNode;
  record: ValueRecord;
  /** Empty for a terminal. */
  children: readonly TreeNodeView[];
}

const NO_FEATURES = Object.freeze({});
const NO_CHILDREN: never[] = [];

/** The tree as formulas see it. A word with no index has its place among the terminals. */
export function viewTree(tree: TreeNode): TreeNodeView {
  const isDiscontinuous = hasGaps(tree);
  let position = 0;
  const build = (node: TreeNode, parent: ValueRecord | null, depth: number): TreeNodeView => {
    const record: ValueRecord = {
      label: node.label,
      type: labelType(node.label),
      name: labelName(node.label),
      text: node.text ?? '',
      index: node.children ? null : (node.index ?? position++),
      edge: node.edge ?? null,
      features: node.features ?? NO_FEATURES,
      depth,
      children: NO_CHILDREN,
    };
    // Not enumerable, so that comparing or printing a node does not loop.
    Object.defineProperty(record, 'parent', { value: parent });
    if (!node.children) return { node, record, children: NO_CHILDREN };
    const children: TreeNodeView[] = [];
    let text = '';
    for (const child of node.children) {
      const view = build(child, record, depth + 1);
      children.push(view);
      if (view.record.text) text = text ? `${text} ${view.record.text as string}` : (view.record.text as string);
    }
    record.children = children.map((child) => child.record);
    record.text = isDiscontinuous ? textOf(node) : text;
    return { node, record, children };
  };
  return build(tree, null, 0);
}
