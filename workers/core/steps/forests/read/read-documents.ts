import { z } from 'zod';
import { WHOLE_ITEM } from '../../../data/field-paths.ts';
import { labelType, ROOT, type TreeNode } from '../../../data/forest.ts';
import { note, type Problem } from '../../../data/problem.ts';
import { fieldEntries } from '../../../data/record.ts';
import { isRecord, isScalar, type Path, type Value } from '../../../data/value.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { mapInBatches } from '../batches.ts';
import { sameTrees } from '../edit.ts';
import { relationName } from '../relation-name.ts';
import { documentRows } from './document-rows.ts';
import { allShapes, shapeOfDocuments, type Shape } from './document-shape.ts';
import { entityOf } from './entity.ts';

const NAMES_SHOWN = 4;

const schema = z
  .strictObject({
    op: z.literal('readDocuments'),
    name: z.string().min(1).optional().meta({ description: 'What one document is called.', default: 'document' }),
    raw: z.boolean().optional().meta({
      description: 'Keep the nesting as plain nodes, with no groups, so that a schema can be discovered.',
      default: false,
    }),
    keepAll: z.boolean().optional().meta({
      description:
        'Items of lists get their position, keys that are data become values, and equal nested objects are one row.',
      default: false,
    }),
  })
  .meta({ title: 'Documents to trees', description: 'A tree for each document, with a group for each object in it.' });

export const readDocuments = defineStep({
  schema,
  takes: 'value',
  gives: 'forest',
  otherInputs: {},
  rows: 'changed',
  reads: () => WHOLE_ITEM,
  compile({ name = 'document', raw = false, keepAll = false }, build) {
    if (raw && keepAll) {
      build.error('"Keep every position and key" (keepAll) makes groups, and "raw" makes none. Choose one.', 'keepAll');
    }
    return {
      *work(input, scope) {
        const documents = Array.isArray(input) ? input : input === null ? [] : [input];
        const shape = shapeOfDocuments(name, documents, Array.isArray(input));
        const rowsOf = keepAll && documentRows(shape);
        const loss = !keepAll && lossNote(shape, raw, build.place);
        if (loss) scope.warn(loss);
        const trees = yield* mapInBatches(documents, (item, number): TreeNode => {
          if (rowsOf) return { label: ROOT, children: rowsOf(item, number) };
          let made = 0;
          const newId = (): string => `${name}#${number}.${made++}`;
          return { label: ROOT, children: (raw ? plainNodes : groupsAndRelations)(name, item, newId) };
        });
        return { trees };
      },
      trace: (input, _scope, places) => (Array.isArray(input) ? sameTrees(places) : [[]]),
    };
  },
});

/** What tables made from these trees would lack. */
function lossNote(top: Shape, raw: boolean, step: Path): Problem | undefined {
  const shapes = allShapes(top);
  const listed = (has: (shape: Shape) => unknown): string => {
    const names = [...new Set(shapes.filter(has).map(({ name }) => `"${name}"`))];
    return names.slice(0, NAMES_SHOWN).join(', ') + (names.length > NAMES_SHOWN ? ' and others' : '');
  };
  const [lists, dictionaries] = [listed(({ hasOrder }) => hasOrder), listed(({ entries }) => entries)];
  const losses = [
    lists && `the position of the items in ${lists}`,
    dictionaries && `a column for the keys of ${dictionaries}`,
    raw && top.hasScalars && 'the repeats among documents that are plain values',
  ].filter(Boolean);
  if (!losses.length) return undefined;
  const label = 'Keep every position and key';
  return {
    ...note(`Tables made from these trees will lack ${losses.join(', and ')}. To have them, use "${label}" (keepAll).`),
    fixes: [{ label, edits: [{ path: [...step, 'keepAll'], value: true }, { path: [...step, 'raw'] }] }],
  };
}

function groupsAndRelations(documentName: string, item: Value, newId: () => string): TreeNode[] {
  const nodes: TreeNode[] = [];
  function add(name: string, value: Value, owner?: { name: string; group: TreeNode }): void {
    if (Array.isArray(value)) for (const element of value) add(name, element, owner);
    if (Array.isArray(value) || value === null) return;
    const fields: [string, Value][] = isRecord(value) ? fieldEntries(value) : [[name, value]];
    const id = newId();
    const scalars = fields.filter(([, field]) => field !== null && isScalar(field));
    const children = scalars.map(([attribute, field]) => entityOf(`ENT::${attribute}`, field, newId()));
    const group = { label: `GROUP::${name}`, children, id };
    if (owner) nodes.push({ label: `REL::${relationName(owner.name, name)}`, children: [owner.group, group] });
    nodes.push(group);
    for (const [attribute, field] of fields) if (!isScalar(field)) add(attribute, field, { name, group });
  }
  add(documentName, item);
  return nodes;
}

function plainNodes(name: string, value: Value, newId: () => string): TreeNode[] {
  if (isScalar(value)) return value === null ? [] : [entityOf(`ENT::${name}`, value, newId())];
  const parts = Array.isArray(value) ? value.map((element) => [name, element] as const) : fieldEntries(value);
  const children: TreeNode[] = [];
  for (const [attribute, part] of parts) children.push(...plainNodes(attribute, part, newId));
  // Prefix a name such as `ROOT` or `ENT::x`, so that the node stays plain.
  const label = labelType(name) || name === ROOT ? `_${name}` : name;
  return [{ label, children, features: { attribute: name } }];
}
