import type { Forest } from '../../../../data/forest.ts';
import { compareText } from '../../../../data/order.ts';
import type { Work } from '../../../../data/work.ts';
import { overviewOf, type Overview } from '../../../tables/overview.ts';
import { mapInBatches } from '../../batches.ts';
import { textOf } from '../../word-order.ts';
import { nameOf } from '../labels.ts';
import { collectInstances, type RelationLinks } from './instances.ts';
import { pairsOf, tabulate } from './tabulate.ts';
import { validNodes } from './valid-nodes.ts';

const EXAMPLES = 4;
const MAX_READABLE_RELATIONS = 12;
const STRONGEST = 5;

/** A forest's schema at a glance. */
export interface SchemaOutline {
  overview: Overview;
  /** If there are too many relations to read, the overview with only those that have the most links. */
  strongest?: Overview;
  groupCount: number;
  relationCount: number;
  looseCount: number;
}

export function* outlineSchema(forest: Forest): Work<SchemaOutline> {
  const instances = yield* collectInstances(forest);
  const { groups, relations } = instances;
  const isCrowded = relations.length > Math.max(MAX_READABLE_RELATIONS, 1.5 * groups.size);
  const strongest = (): RelationLinks[] =>
    relations
      .map((relation) => ({ relation, links: pairsOf(relation).length }))
      .sort((a, b) => b.links - a.links)
      .slice(0, STRONGEST)
      .map(({ relation }) => relation);
  return {
    overview: overviewOf(tabulate(instances)),
    strongest: isCrowded ? overviewOf(tabulate({ ...instances, relations: strongest() })) : undefined,
    groupCount: groups.size,
    relationCount: relations.length,
    looseCount: [...instances.loose.values()].reduce((sum, count) => sum + count, 0),
  };
}

/** The entities of one name that are in no group. */
export interface Loose {
  name: string;
  count: number;
  /** The first few distinct texts. */
  examples: { text: string; tree: number }[];
}

/** Sorted by falling count. */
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
