import { z } from 'zod';
import { fieldEntries } from '../../../../data/record.ts';
import { spellingHint } from '../../../../data/spelling.ts';
import type { Builder } from '../../../definition/dataset-step.ts';

const description = z.strictObject({
  groups: z.record(z.string(), z.array(z.string())).describe("The entities of each group, under the group's name."),
  relations: z
    .array(
      z.strictObject({
        name: z.string().describe("The relation's name."),
        left: z.string().describe('The group on one side.'),
        right: z.string().describe('The group on the other side.'),
      }),
    )
    .optional()
    .describe('The relations between the groups.'),
  collections: z
    .boolean()
    .optional()
    .meta({ description: 'The grammar allows a collection of each group and relation.', default: true }),
});

/** The keys that `schema`, `validTrees` and `datasets` share. */
export const schemaKeys = {
  keepUnlabelled: z
    .boolean()
    .optional()
    .meta({ description: 'Plain nodes get rules in the grammar too.', default: true }),
  mergeLhs: z
    .boolean()
    .optional()
    .meta({ description: 'One rule for each group, with every entity seen in it.', default: true }),
  description: description.optional().describe('A schema to use instead of the one found in the trees.'),
};

export interface RelationKind {
  name: string;
  left: string;
  right: string;
}

export interface Description {
  groups: ReadonlyMap<string, ReadonlySet<string>>;
  relations: readonly RelationKind[];
  collections: boolean;
}

export function readDescription(
  written: z.infer<typeof description> | undefined,
  build: Builder,
): Description | undefined {
  if (!written) return undefined;
  const groups = new Map(fieldEntries(written.groups).map(([name, entities]) => [name, new Set(entities)]));
  const { relations = [], collections = true } = written;
  relations.forEach((relation, i) => {
    for (const side of ['left', 'right'] as const) {
      const name = relation[side];
      if (groups.has(name)) continue;
      const message = `The description has no group "${name}".${spellingHint(name, groups.keys())}`;
      build.error(message, 'description', 'relations', i, side);
    }
  });
  return { groups, relations, collections };
}

/** Whether this is a relation between these two groups, in either order. */
export function joins({ left, right }: RelationKind, first: string, second: string): boolean {
  return (left === first && right === second) || (left === second && right === first);
}
