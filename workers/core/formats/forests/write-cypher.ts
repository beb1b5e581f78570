import type { Forest } from '../../data/forest.ts';
import { dataError } from '../../data/problem.ts';
import { finish } from '../../data/work.ts';
import { graphCypher } from '../../steps/forests/discovery/schemas/cypher.ts';
import { collectInstances } from '../../steps/forests/discovery/schemas/instances.ts';
import { omissionWarnings } from '../../steps/forests/discovery/schemas/omissions.ts';
import type { WriteRequest } from '../format.ts';

export function writeCypher(forest: Forest, { warn }: WriteRequest): string {
  const instances = finish(collectInstances(forest));
  if (forest.trees.length && !instances.groups.size) {
    throw dataError('These trees have no groups to write as Cypher. Add "Discover schema" (rewrite) to find them.');
  }
  omissionWarnings(instances).forEach(warn);
  return graphCypher(instances, warn);
}
