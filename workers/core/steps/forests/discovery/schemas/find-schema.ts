import type { Forest } from '../../../../data/forest.ts';
import { compareText } from '../../../../data/order.ts';
import { recordOf } from '../../../../data/record.ts';
import type { Work } from '../../../../data/work.ts';
import { schemaSql } from '../../../../sql/ddl.ts';
import { schemaCypher } from './cypher.ts';
import type { Description } from './description.ts';
import { describedGrammar, findGrammar, showGrammar, type GrammarOptions } from './grammar.ts';
import { cardinalityOf, collectInstances, type Cardinality } from './instances.ts';
import { groupBalance, groupOverlap } from './scores.ts';
import { tabulate } from './tabulate.ts';

export type ForestSchema = {
  entities: string[];
  groups: Record<string, string[]>;
  relations: { name: string; left: string; right: string; cardinality: Cardinality }[];
  valid: boolean;
  problems: { rule: string; message: string }[];
  groupOverlap: number;
  groupBalance: number;
  cfg: string;
  sql: string;
  cypher: string;
};

const byName = (a: { name: string }, b: { name: string }): number => compareText(a.name, b.name);

export function* findSchema(forest: Forest, options: GrammarOptions, description?: Description): Work<ForestSchema> {
  const grammar = description ? describedGrammar(description) : yield* findGrammar(forest, options);
  const instances = yield* collectInstances(forest, description);
  const groups = [...instances.groups.values()].sort(byName);
  return {
    entities: grammar.entities,
    groups: recordOf(groups.map(({ name, columns }) => [name, [...columns.keys()].sort(compareText)])),
    relations: instances.relations
      .map((each) => ({ name: each.name, left: each.left, right: each.right, cardinality: cardinalityOf(each) }))
      .sort(byName),
    valid: !grammar.problems.length,
    problems: grammar.problems,
    groupOverlap: groupOverlap(groups),
    groupBalance: groupBalance(groups),
    cfg: showGrammar(grammar),
    sql: schemaSql(tabulate(instances)),
    cypher: schemaCypher(instances),
  };
}
