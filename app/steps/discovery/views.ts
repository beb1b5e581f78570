import { Gauge, Group, ListChecks, ScrollText, Sparkles, StepForward, TableProperties } from 'lucide-react';
import { pathToSource, stepTypeOf } from '../../graph/index.ts';
import type { NodeView } from '../view.ts';
import { DiscoverBody } from './DiscoverBody.tsx';

const labels = {
  tau: 'likeness needed',
  minSupport: 'fewest examples',
  minShare: 'rarest entity kept',
  decay: 'fading of surroundings',
  metric: 'compare by',
  jaccard: 'Shared names, strictly (Jaccard)',
  levenshtein: 'Shared names, leniently (Levenshtein)',
  jaro: 'Names in like places (Jaro-Winkler)',
  simplifyNames: 'name groups after what they hold',
  shortNames: 'name groups after their ids',
  mentions: 'count mentions, note the tree',
  epoch: 'most rounds',
  editOps: 'operations',
  earlyExit: 'stop at the first change',
  findSubGroups: 'Carve out groups',
  mergeGroups: 'Join pieces',
  findCollections: 'Gather collections',
  findRelations: 'Find relations',
  reduceBottom: 'Flatten the lowest nodes',
  reduceTop: 'Flatten the top',
  keepUnlabelled: 'rules for plain nodes',
  mergeLhs: 'one rule for each group',
  description: 'your own schema',
  against: 'compared with',
};

const hints = {
  editOps: 'The operations to use.',
  description: 'Keeps only what you list, written like {"groups": {"person": ["name", "age"]}}.',
};

const common = { section: 'Trees', kind: 'forest', labels, hints } as const;
const sliders = {
  ...common,
  width: 248,
  shown: ['tau', 'minSupport', 'minShare'],
  Body: DiscoverBody,
  create: () => ({ shortNames: true }),
};

/** By op. */
export const discoveryViews = {
  rewrite: {
    ...sliders,
    title: 'Discover schema',
    icon: Sparkles,
    help: 'Finds the entities that keep standing together, and how those groups are related.',
    keywords: 'rewrite groups relations structure learn',
    example: { given: '(S (NP Ann 34)\n (VP zinc 5g))', gives: 'who[Ann 34] ↔\ndrug[zinc 5g]' },
    resultName: 'discovered',
  },
  datasets: {
    ...common,
    title: 'Trees to tables',
    icon: TableProperties,
    kind: 'tables',
    help: 'A table for each group, linked as the groups are.',
    keywords: 'datasets rows database sql',
    example: { given: 'person[Ann] ↔ town[Oslo]', gives: 'person: Ann, town 1\ntown: 1, Oslo' },
    resultName: 'tables',
    width: 248,
    shown: ['mentions'],
  },
  schema: {
    ...common,
    title: 'Describe schema',
    icon: ScrollText,
    help: 'The groups and relations as data, with their grammar, SQL and Cypher.',
    keywords: 'grammar cfg verify sql cypher neo4j',
    example: { given: 'person[Ann 34]', gives: 'groups:\n  person: age, name\nvalid: true' },
    resultName: 'schema',
  },
  metrics: {
    ...common,
    title: 'Score discovery',
    icon: Gauge,
    help: 'How much a discovery kept, and how tidy its groups are.',
    keywords: 'metrics coverage quality redundancy',
    example: { given: 'The trees after,\nand the trees before', gives: 'coverage: 1\nredundancy: 0.1' },
    resultName: 'scores',
    width: 264,
    create({ graph, input }) {
      const line = input ? pathToSource(graph, input.node) : [];
      const source = line.at(-1);
      const startsAsTrees = line.every((node) => node.kind !== 'step' || stepTypeOf(node.type)?.takes === 'forest');
      return startsAsTrees && source?.kind === 'source' ? { against: source.name } : {};
    },
  },
  validTrees: {
    ...common,
    title: 'Keep what fits',
    icon: ListChecks,
    section: 'Edit trees',
    help: 'Keeps only groups and relations. Loose entities and other nodes are dropped.',
    keywords: 'valid trees clean loose',
    example: { given: '(X person[Ann] rain)', gives: 'person[Ann]' },
    resultName: 'trees',
  },
  findGroups: {
    ...sliders,
    title: 'Find groups',
    icon: Group,
    section: 'Edit trees',
    help: 'Each phrase of only entities becomes a group, if enough phrases are like it.',
    keywords: 'classes cluster',
    example: { given: '(NP zinc 5mg)\n(NP iron 9mg)', gives: 'drug[zinc 5mg]\ndrug[iron 9mg]' },
    resultName: 'trees',
  },
  applyOperations: {
    ...common,
    title: 'Rewrite once',
    icon: StepForward,
    section: 'Edit trees',
    help: 'One move of the discovery, with the operations that you choose.',
    keywords: 'apply operations merge reduce relations collections',
    example: { given: '(S person[Ann]\n   town[Oslo])', gives: 'person[Ann] ↔ town[Oslo]' },
    resultName: 'trees',
    width: 288,
    shown: ['editOps', 'earlyExit'],
  },
} satisfies Record<string, NodeView>;
