import { applyOperations } from './apply-operations.ts';
import { datasets } from './datasets.ts';
import { findGroups } from './find-groups.ts';
import { metrics } from './metrics.ts';
import { rewrite } from './rewrite.ts';
import { schema } from './schema.ts';
import { validTrees } from './valid-trees.ts';

export const discoverySteps = { rewrite, findGroups, applyOperations, metrics, schema, validTrees, datasets };
