import type { TreeNode } from '../../../data/forest.ts';
import { stringifyJson } from '../../../data/stringify-json.ts';
import type { Value } from '../../../data/value.ts';

/** The terminal for a cell or an attribute. What is not text keeps its original beside the text. */
export function entityOf(label: string, value: Value, id: string): TreeNode {
  return typeof value === 'string' ? { label, text: value, id } : { label, text: stringifyJson(value), value, id };
}
