import type { Forest } from '../../data/forest.ts';
import { graphCypher } from '../../forests/discovery/schemas/cypher.ts';
import { collectInstances } from '../../forests/discovery/schemas/instances.ts';
import { leftOut } from '../../forests/discovery/schemas/left-out.ts';
import { dataError } from '../../problem.ts';
import { finish } from '../../spec/work.ts';
import type { WriteRequest } from '../format.ts';

export function writeCypher(forest: Forest, { warn }: WriteRequest): string {
  const instances = finish(collectInstances(forest));
  if (forest.trees.length && !instances.groups.size) {
    throw dataError('These trees have no groups to write as Cypher. Add "Discover schema" (rewrite) to find them.');
  }
  leftOut(instances).forEach(warn);
  return graphCypher(instances, warn);
}
