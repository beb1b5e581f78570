import { z } from 'zod';

export const OPERATION_NAMES = [
  'findSubGroups',
  'mergeGroups',
  'findCollections',
  'findRelations',
  'reduceBottom',
  'reduceTop',
] as const;

export type OperationName = (typeof OPERATION_NAMES)[number];

const DEFAULTS = {
  tau: 0.7,
  decay: 2,
  metric: 'jaccard',
  minShare: 0.1,
  simplifyNames: true,
  shortNames: false,
  epoch: 100,
} as const;

/** The keys of every step that sorts nodes into classes. */
export const classKeys = {
  tau: z.number().min(0).max(1).optional().meta({
    description: 'How alike two nodes must be to belong to one group, from 0 to 1. Higher gives more, stricter groups.',
    default: DEFAULTS.tau,
  }),
  decay: z.number().positive().optional().meta({
    description: 'How fast the surroundings of a node stop counting towards its likeness. Higher looks less far.',
    default: DEFAULTS.decay,
  }),
  metric: z.enum(['jaccard', 'levenshtein', 'jaro']).optional().meta({
    description: 'How two sets of entity names are compared. Jaccard is the strictest.',
    default: DEFAULTS.metric,
  }),
  minSupport: z
    .int()
    .min(1)
    .optional()
    .describe('The fewest instances that make a group. By default 1% of the trees, and at least 2.'),
  minShare: z.number().min(0).max(1).optional().meta({
    description: "An entity found in less than this share of a group's instances is not part of the group.",
    default: DEFAULTS.minShare,
  }),
  simplifyNames: z.boolean().optional().meta({
    description: 'Name groups after their entities, or the attribute they came from. Otherwise they are numbered.',
    default: DEFAULTS.simplifyNames,
  }),
  shortNames: z.boolean().optional().meta({
    description: 'A group with the entity TrackId, or whose entities all start with track_, is named after that word.',
    default: DEFAULTS.shortNames,
  }),
};

export const editOpsKey = z
  .array(z.enum(OPERATION_NAMES))
  .optional()
  .meta({ description: 'The operations to use, in the order in which they are tried.', default: [...OPERATION_NAMES] });

export const epochKey = z
  .int()
  .min(1)
  .optional()
  .meta({ description: 'The most rounds to run.', default: DEFAULTS.epoch });

export interface DiscoverySettings {
  tau: number;
  decay: number;
  metric: 'jaccard' | 'levenshtein' | 'jaro';
  minSupport: number;
  minShare: number;
  simplifyNames: boolean;
  shortNames: boolean;
  epoch: number;
  editOps: readonly OperationName[];
}

export function defaultSupport(treeCount: number): number {
  return Math.max(2, Math.ceil(treeCount / 100));
}

export function resolveSettings(options: Partial<DiscoverySettings>, treeCount: number): DiscoverySettings {
  const defined = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  return { ...DEFAULTS, editOps: OPERATION_NAMES, minSupport: defaultSupport(treeCount), ...defined };
}
