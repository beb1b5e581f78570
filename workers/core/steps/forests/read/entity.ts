import type { TreeNode } from '../../../data/forest.ts';
import { stringifyJson } from '../../../data/stringify-json.ts';
import type { Value } from '../../../data/value.ts';

/** The terminal for a cell or an attribute. A value that is not text is kept in `value` too. */
export function entityOf(label: string, value: Value, id: string): TreeNode {
  return typeof value === 'string' ? { label, text: value, id } : { label, text: stringifyJson(value), value, id };
}
