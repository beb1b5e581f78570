import { counted, describeValue } from '../../data/describe.ts';
import type { TreeNode } from '../../data/forest.ts';
import { parseJson } from '../../data/parse-json.ts';
import { dataError } from '../../data/problem.ts';
import { fieldEntries, fieldNames, recordOf } from '../../data/record.ts';
import { spellingHint } from '../../data/spelling.ts';
import { isRecord, isScalar, MAX_DEPTH, type Path, type Value } from '../../data/value.ts';
import { terminalsOf } from '../../steps/forests/walk.ts';
import { inWordOrder } from '../../steps/forests/word-order.ts';
import type { Reader } from '../format.ts';

/** Room for the values and features of the deepest nodes. */
const JSON_DEPTH = MAX_DEPTH + 10;

const isText = (value: Value): boolean => typeof value === 'string';

const KEYS = new Map<string, [wanted: string, fits: (value: Value) => boolean]>([
  ['label', ['text', isText]],
  ['children', ['a list of nodes', Array.isArray]],
  ['text', ['text', isText]],
  ['edge', ['text', isText]],
  ['features', ['a record of texts', (value) => isRecord(value) && Object.values(value).every(isScalar)]],
  ['value', ['a value', () => true]],
  ['id', ['text or a number', (value) => isText(value) || typeof value === 'number']],
  ['index', ['a whole number from 0', (value) => Number.isSafeInteger(value) && (value as number) >= 0]],
]);

export const readForestJson: Reader = ({ text, warn }) => ({
  kind: 'forest',
  data: { trees: treesFromJson(parseJson(text(), { warn, maxDepth: JSON_DEPTH })) },
});

/** Checks the JSON form of a forest: a list of trees, or one tree. */
export function treesFromJson(json: Value): TreeNode[] {
  return (Array.isArray(json) ? json : [json]).map((value, i) => {
    const tree = nodeFrom(value, [i], 0);
    const indexes = terminalsOf(tree).map((word) => word.index);
    if (indexes.every((index) => index === undefined)) return tree;
    if (indexes.includes(undefined)) {
      throw dataError('Only some words of this tree have an "index". Give one to all, or to none.', { path: [i] });
    }
    if (new Set(indexes).size < indexes.length) {
      throw dataError('Two words of this tree have the same "index".', { path: [i] });
    }
    return inWordOrder(tree);
  });
}

function nodeFrom(value: Value, path: (string | number)[], depth: number): TreeNode {
  const fail = (message: string, place: Path = path): never => {
    throw dataError(message, { path: [...place] });
  };
  if (depth > MAX_DEPTH)
    fail(`This tree is nested deeper than the limit of ${counted(MAX_DEPTH, 'level')}.`, [path[0]]);
  if (!isRecord(value)) return fail(`A node must be a record with a "label", not ${describeValue(value)}.`);
  const node: Record<string, unknown> = {};
  for (const key of fieldNames(value)) {
    const [wanted, fits] = KEYS.get(key) ?? fail(`A node has no key "${key}".${spellingHint(key, KEYS.keys())}`);
    if (value[key] === null) continue;
    if (!fits(value[key])) fail(`A node's "${key}" must be ${wanted}, not ${describeValue(value[key])}.`);
    node[key] = value[key];
  }
  if (node.label === undefined) fail('This node has no "label".');
  if ('children' in node === 'text' in node) fail('A node must have either "children" or "text".');
  if (isRecord(value.features)) {
    const features = fieldEntries(value.features).filter(([, feature]) => feature !== null);
    node.features = recordOf(features.map(([name, feature]) => [name, String(feature)]));
  }
  if (Array.isArray(value.children)) {
    node.children = value.children.map((child, i) => {
      path.push('children', i);
      const made = nodeFrom(child, path, depth + 1);
      path.length -= 2;
      return made;
    });
  }
  return node as unknown as TreeNode;
}
