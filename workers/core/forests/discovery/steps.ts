import { datasets } from './datasets.ts';
import { schema } from './schema.ts';
import { validTrees } from './valid-trees.ts';

export const discoverySteps = { schema, validTrees, datasets };
