import type { Forest, TreeNode } from '../../../../data/forest.ts';
import type { Tables } from '../../../../data/tables.ts';
import type { AnyStep } from '../../../definition/bound.ts';
import { run } from '../../testing/steps.ts';
import { forestOf } from '../../testing/trees.ts';
import { isEntity, isGroup, nameOf } from '../labels.ts';
import type { ForestSchema } from '../schemas/find-schema.ts';

/** Trees in which `a` is an entity, `a=5` one with that text, and `p[a b]` a group. Other texts are all different. */
export function short(...lines: (string | string[])[]): Forest {
  let serial = 0;
  const text = lines
    .flat()
    .join('\n')
    .replace(/(?<=[ [])(\w+)(?:=(\w+))?(?=[ )\]])/g, (_, name, given) => `(ENT::${name} ${given ?? `t${serial++}`})`)
    .replace(/(\w+)\[/g, '(GROUP::$1 ')
    .replaceAll(']', ')');
  return forestOf(text);
}

/** The same shorthand, without the texts. */
export function show(node: TreeNode): string {
  const children = node.children?.map(show) ?? [];
  if (isEntity(node)) return nameOf(node);
  return isGroup(node) ? `${nameOf(node)}[${children.join(' ')}]` : `(${[node.label, ...children].join(' ')})`;
}

export const times = (count: number, line: string): string[] => Array(count).fill(line);

export const through = (data: Forest, ...steps: AnyStep[]) => run({ kind: 'forest', data }, ...steps);

export const shown = (data: Forest, ...steps: AnyStep[]) => through(data, ...steps).forest.trees.map(show);

export const schemaOf = (data: Forest, options = {}) =>
  through(data, { op: 'schema', ...options }).data as ForestSchema;

/** The rows of each table, as lists under the names of the columns. */
export function cellsOf(data: unknown) {
  const { tables } = data as Tables;
  return Object.fromEntries(
    tables.map(({ name, columns, rows }) => [name, [columns, ...rows.map((row) => columns.map((each) => row[each]))]]),
  );
}
