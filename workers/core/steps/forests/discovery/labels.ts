import { labelName, labelType, ROOT, type TreeNode } from '../../../data/forest.ts';
import type { Value } from '../../../data/value.ts';
import { textOf } from '../word-order.ts';

export const isEntity = (node: TreeNode): boolean => labelType(node.label) === 'ENT';

export const isGroup = (node: TreeNode): boolean => !!node.children && labelType(node.label) === 'GROUP';

export const isRoot = (tree: TreeNode): boolean => !!tree.children && tree.label === ROOT;

/** `drug` for `ENT::drug`. */
export const nameOf = ({ label }: { label: string }): string => labelName(label) ?? label;

/** A whole phrase may have been relabelled as an entity: its value is its words. */
export const valueOf = (entity: TreeNode): Value => entity.value ?? textOf(entity);
