import { z } from 'zod';
import type { Forest } from '../../../data/forest.ts';
import type { Path } from '../../../data/value.ts';
import { finish } from '../../../data/work.ts';
import { defineStep } from '../../definition/dataset-step.ts';
import { readDescription, schemaKeys, type Description } from './schemas/description.ts';
import { collectInstances } from './schemas/instances.ts';
import { Mentions } from './schemas/mentions.ts';
import { omissionWarnings } from './schemas/omissions.ts';
import { joinTableNames, pairsOf, tabulate } from './schemas/tabulate.ts';

const mentionsKey = z.boolean().optional().meta({
  description: 'Each row gets how often it is mentioned, and the number of the first tree that does so, from 1.',
  default: false,
});

export const datasets = defineStep({
  schema: z.strictObject({ op: z.literal('datasets'), mentions: mentionsKey, ...schemaKeys }).meta({
    title: 'Trees to tables',
    description: 'A table for each group, with foreign keys and join tables for the relations.',
  }),
  takes: 'forest',
  gives: 'tables',
  otherInputs: {},
  compile(step, build) {
    const description = readDescription(step.description, build);
    return {
      *work(input, scope) {
        const mentions = step.mentions ? new Mentions() : undefined;
        const instances = yield* collectInstances(input, description, mentions);
        for (const problem of omissionWarnings(instances, !!description)) scope.warn(problem);
        return tabulate(instances, mentions);
      },
      trace: (input, _scope, places) => sourceTrees(input, description, places),
    };
  },
});

function sourceTrees(input: Forest, description: Description | undefined, places: readonly Path[]): Path[] {
  if (places.some((place) => !place.length)) return [[]];
  const wanted = new Set(places.map(([table, row]) => `${row ?? ''} ${table}`));
  const isWanted = (table: string, row: number): boolean => wanted.has(`${row} ${table}`) || wanted.has(` ${table}`);

  const wantedLinks = new Set<string>();
  const linkKey = (kind: { name: string; left: string; right: string }, left: number, right: number): string =>
    JSON.stringify([kind.name, kind.left, kind.right, left, right]);
  for (const [relation, table] of joinTableNames(finish(collectInstances(input, description)))) {
    pairsOf(relation).forEach((pair, row) => isWanted(table, row) && wantedLinks.add(linkKey(relation, ...pair)));
  }

  const trees = new Set<number>();
  finish(
    collectInstances(input, description, {
      row: ({ name }, row, tree) => isWanted(name, row) && trees.add(tree),
      link: (kind, left, right, tree) =>
        wantedLinks.size && wantedLinks.has(linkKey(kind, left, right)) && trees.add(tree),
    }),
  );
  return [...trees].map((tree) => [tree]);
}
