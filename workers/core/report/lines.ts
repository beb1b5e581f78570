import { ColumnTable } from '../data/columns/column-table.ts';
import type { HeldValue } from '../data/dataset.ts';
import { counted, showValue } from '../data/describe.ts';
import { fieldNames } from '../data/record.ts';
import { stringifyJson } from '../data/stringify-json.ts';
import { isNumeric, isScalar, type Path, type Value } from '../data/value.ts';
import type { Line, Children, Tree } from './folding.ts';

// A value written out with a line for each part: as a tree, or as JSON.

const MAX_TEXT_LENGTH = 2000;

export interface ValueNode {
  value: HeldValue;
  key?: string | number;
  parent?: ValueNode;
}

const isList = (value: HeldValue): value is Value[] | ColumnTable =>
  Array.isArray(value) || value instanceof ColumnTable;

function childrenOf(parent: ValueNode): Children<ValueNode> | undefined {
  const { value } = parent;
  if (isList(value)) {
    const at = (key: number): ValueNode => ({ value: value.at(key) as Value, key, parent });
    return value.length ? { count: value.length, at } : undefined;
  }
  if (isScalar(value)) return undefined;
  const names = fieldNames(value);
  if (!names.length) return undefined;
  return {
    count: names.length,
    at: (i) => ({ value: value[names[i]], key: names[i], parent }),
    areLeaves: names.every((name) => isScalar(value[name])),
  };
}

/** With `isRooted`, the value itself is the one line at the top. */
export function valueTree(value: HeldValue, isRooted: boolean): Tree<ValueNode> {
  const root = { value };
  return { top: (isRooted ? undefined : childrenOf(root)) ?? { count: 1, at: () => root }, childrenOf };
}

export interface ShownLine extends Omit<Line<ValueNode>, 'node'> {
  path: Path;
  type: 'text' | 'number' | 'word' | 'list' | 'record';
  /** A scalar as JSON. For a list or record, its size or a preview of its contents. */
  text: string;
}

function typeOf(value: HeldValue): ShownLine['type'] {
  if (isList(value)) return 'list';
  if (!isScalar(value)) return 'record';
  return typeof value === 'string' ? 'text' : isNumeric(value) ? 'number' : 'word';
}

function textOf(value: HeldValue, state: ShownLine['state']): string {
  if (value instanceof ColumnTable) return value.length ? counted(value.length, 'item') : showValue([]);
  if (isScalar(value)) return typeof value === 'string' ? showValue(value, MAX_TEXT_LENGTH) : stringifyJson(value);
  if (state === 'leaf' || (state === 'closed' && (!isList(value) || isScalar(value[0])))) return showValue(value);
  return isList(value) ? counted(value.length, 'item') : counted(fieldNames(value).length, 'field');
}

export function shownLine({ node, ...line }: Line<ValueNode>): ShownLine {
  const path: (string | number)[] = [];
  for (let at: ValueNode | undefined = node; at?.key !== undefined; at = at.parent) path.unshift(at.key);
  return { ...line, path, type: typeOf(node.value), text: textOf(node.value, line.state) };
}
