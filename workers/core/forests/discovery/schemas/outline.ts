import type { Forest } from '../../../data/forest.ts';
import { compareText } from '../../../data/order.ts';
import type { Work } from '../../../spec/work.ts';
import { overviewOf, type Overview } from '../../../tables/overview.ts';
import { mapInBatches } from '../../batches.ts';
import { textOf } from '../../word-order.ts';
import { nameOf } from '../labels.ts';
import { collectInstances } from './instances.ts';
import { tabulate } from './tabulate.ts';
import { validNodes } from './valid-nodes.ts';

const EXAMPLES = 4;

/** A forest's schema at a glance. */
export interface Outline {
  overview: Overview;
  groupCount: number;
  relationCount: number;
  looseCount: number;
}

export function* outlineSchema(forest: Forest): Work<Outline> {
  const instances = yield* collectInstances(forest);
  return {
    overview: overviewOf(tabulate(instances)),
    groupCount: instances.groups.size,
    relationCount: instances.relations.length,
    looseCount: [...instances.loose.values()].reduce((sum, count) => sum + count, 0),
  };
}

/** The entities of one name that are in no group. */
export interface Loose {
  name: string;
  count: number;
  /** The first few different ones. */
  examples: { text: string; tree: number }[];
}

/** The commonest first. */
export function* looseEntities({ trees }: Forest): Work<Loose[]> {
  const byName = new Map<string, Loose>();
  yield* mapInBatches(trees, (top, tree) => {
    validNodes(top, undefined, (entity) => {
      const [name, text] = [nameOf(entity), textOf(entity)];
      let loose = byName.get(name);
      if (!loose) byName.set(name, (loose = { name, count: 0, examples: [] }));
      loose.count++;
      const { examples } = loose;
      if (examples.length < EXAMPLES && !examples.some((each) => each.text === text)) examples.push({ text, tree });
    });
  });
  return [...byName.values()].sort((a, b) => b.count - a.count || compareText(a.name, b.name));
}
