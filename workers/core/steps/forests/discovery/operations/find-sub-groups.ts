import type { GroupClass } from '../classes/classes.ts';
import { addTo, maxBy, type Name } from '../classes/names.ts';
import {
  editBelow,
  isEntityNode,
  ownGroupOf,
  replaceChildren,
  type BranchNode,
  type EntityNode,
  type WorkingNode,
} from '../classes/working-tree.ts';
import type { OperationContext, Operation } from './operation.ts';

/** `(X a c b d)` → `(X p[a b] c d)`. */
export const findSubGroups: Operation = (top, context) => {
  const edited = editBelow(top, extractGroups, context);
  return edited.kind === 'root' || edited.kind === 'plain' ? extractGroups(edited, context) : edited;
};

const extractGroups = (node: BranchNode, context: OperationContext): BranchNode =>
  node.children.some(isEntityNode) ? groupEntities(node, context) : node;

/** Greedy: extracts the class that covers the most names, then the next, to avoid trying every subset. */
function groupEntities(node: BranchNode, { vocabulary, classes, isRewriting }: OperationContext): BranchNode {
  let rest = node.children.filter(isEntityNode);
  /** A group replaces its first entity, and its other entities are removed. */
  const replacements = new Map<WorkingNode, BranchNode | null>();
  const replace = (found: GroupClass, entities: EntityNode[]): void => {
    for (const entity of entities) replacements.set(entity, null);
    replacements.set(entities[0], ownGroupOf(found, entities, node));
  };

  while (rest.length > 1) {
    const found = classes.closestTo(vocabulary.setOf(rest));
    const fitting = rest.filter(({ name }) => found?.names.has(name));
    const instances = instancesAmong(fitting).filter((entities) => entities.length > 1);
    if (!found || !instances.length) break;
    if (!isRewriting && node.kind === 'plain' && instances[0].length === node.children.length) break;
    for (const entities of instances) replace(found, entities);
    rest = rest.filter((entity) => !replacements.has(entity));
  }
  for (const entity of isRewriting ? rest : []) {
    const ownClass = classes.classOf(vocabulary.setOf([entity]));
    if (ownClass?.names.size === 1) replace(ownClass, [entity]);
  }

  const replaced = (child: WorkingNode): WorkingNode | WorkingNode[] =>
    replacements.has(child) ? (replacements.get(child) ?? []) : child;
  return replacements.size ? replaceChildren(node, node.children.flatMap(replaced)) : node;
}

/** Splits the entities of one class into instances, in none of which a name repeats. */
function instancesAmong(entities: EntityNode[]): EntityNode[][] {
  const counts = new Map<Name, number>();
  for (const { name } of entities) addTo(counts, name);
  if (counts.size === entities.length) return [entities];

  const repeated = [...counts.keys()].filter((name) => counts.get(name) !== 1);
  if (repeated.length === 1) {
    // Make one instance, using the repeat that is nearest to the other entities.
    const others = [...entities.keys()].filter((i) => entities[i].name !== repeated[0]);
    const repeats = [...entities.keys()].filter((i) => entities[i].name === repeated[0]);
    const middle = others[others.length >> 1] ?? 0;
    const nearest = maxBy(repeats, (i) => [-Math.abs(i - middle)]);
    return [entities.filter(({ name }, i) => name !== repeated[0] || i === nearest)];
  }

  const instances: Map<Name, EntityNode>[] = [];
  for (const entity of entities) {
    if (instances.at(-1)?.has(entity.name) ?? true) instances.push(new Map());
    instances.at(-1)?.set(entity.name, entity);
  }
  return instances.map((instance) => [...instance.values()]);
}
