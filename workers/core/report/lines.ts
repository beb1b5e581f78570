import { counted, showValue } from '../data/describe.ts';
import { fieldNames } from '../data/record.ts';
import { stringifyJson } from '../data/stringify-json.ts';
import { isNumeric, isScalar, type Path, type Value } from '../data/value.ts';
import type { Line, Children, Tree } from './folding.ts';

// A value written out with a line for each part: as a tree, or as JSON.

const MAX_TEXT_LENGTH = 2000;

export interface ValueNode {
  value: Value;
  key?: string | number;
  parent?: ValueNode;
}

function childrenOf(parent: ValueNode): Children<ValueNode> | undefined {
  const { value } = parent;
  if (isScalar(value)) return undefined;
  if (Array.isArray(value)) {
    return value.length ? { count: value.length, at: (key) => ({ value: value[key], key, parent }) } : undefined;
  }
  const names = fieldNames(value);
  if (!names.length) return undefined;
  return {
    count: names.length,
    at: (i) => ({ value: value[names[i]], key: names[i], parent }),
    areLeaves: names.every((name) => isScalar(value[name])),
  };
}

/** With `isRooted`, the value itself is the one line at the top. */
export function valueTree(value: Value, isRooted: boolean): Tree<ValueNode> {
  const root = { value };
  return { top: (isRooted ? undefined : childrenOf(root)) ?? { count: 1, at: () => root }, childrenOf };
}

export interface ShownLine extends Omit<Line<ValueNode>, 'node'> {
  path: Path;
  type: 'text' | 'number' | 'word' | 'list' | 'record';
  /** A scalar as JSON. For a list or record, its size or a preview of its contents. */
  text: string;
}

function typeOf(value: Value): ShownLine['type'] {
  if (!isScalar(value)) return Array.isArray(value) ? 'list' : 'record';
  return typeof value === 'string' ? 'text' : isNumeric(value) ? 'number' : 'word';
}

function textOf(value: Value, state: ShownLine['state']): string {
  if (isScalar(value)) return typeof value === 'string' ? showValue(value, MAX_TEXT_LENGTH) : stringifyJson(value);
  const isList = Array.isArray(value);
  if (state === 'leaf' || (state === 'closed' && (!isList || isScalar(value[0])))) return showValue(value);
  return isList ? counted(value.length, 'item') : counted(fieldNames(value).length, 'field');
}

export function shownLine({ node, ...line }: Line<ValueNode>): ShownLine {
  const path: (string | number)[] = [];
  for (let at: ValueNode | undefined = node; at?.key !== undefined; at = at.parent) path.unshift(at.key);
  return { ...line, path, type: typeOf(node.value), text: textOf(node.value, line.state) };
}
