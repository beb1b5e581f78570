import { z } from 'zod';
import { WHOLE_ITEM } from '../../../data/field-paths.ts';
import { labelType, ROOT, type TreeNode } from '../../../data/forest.ts';
import { fieldEntries } from '../../../data/record.ts';
import { isRecord, isScalar, type Value } from '../../../data/value.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { mapInBatches } from '../batches.ts';
import { sameTrees } from '../edit.ts';
import { relationName } from '../relation-name.ts';
import { entityOf } from './entity.ts';

const schema = z
  .strictObject({
    op: z.literal('readDocuments'),
    name: z.string().min(1).optional().meta({ description: 'What one document is called.', default: 'document' }),
    raw: z.boolean().optional().meta({
      description: 'Keep the nesting as plain nodes, with no groups, so that a schema can be discovered.',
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
  compile: ({ name = 'document', raw = false }) => ({
    *work(input) {
      const documents = Array.isArray(input) ? input : input === null ? [] : [input];
      const trees = yield* mapInBatches(documents, (item, number): TreeNode => {
        let made = 0;
        const newId = (): string => `${name}#${number}.${made++}`;
        return { label: ROOT, children: (raw ? plainNodes : groupsAndRelations)(name, item, newId) };
      });
      return { trees };
    },
    trace: (input, _scope, places) => (Array.isArray(input) ? sameTrees(places) : [[]]),
  }),
});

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
