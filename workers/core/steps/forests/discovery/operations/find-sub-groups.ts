import type { Class } from '../classes/classes.ts';
import { addTo, best, type Name } from '../classes/names.ts';
import { editBelow, groupOf, isEntityNode, over, type Branch, type Entity, type Node } from '../rewriting/nodes.ts';
import type { Context, Operation } from './operation.ts';

/** `(X a c b d)` → `(X p[a b] c d)`. */
export const findSubGroups: Operation = (top, context) => {
  const edited = editBelow(top, carve, context);
  return edited.kind === 'root' || edited.kind === 'plain' ? carve(edited, context) : edited;
};

const carve = (node: Branch, context: Context): Branch =>
  node.children.some(isEntityNode) ? carveEntities(node, context) : node;

/** Takes out the class that has the most of the names, then the next, so no subset is ever tried. */
function carveEntities(node: Branch, { vocabulary, classes, isRewriting }: Context): Branch {
  let rest = node.children.filter(isEntityNode);
  /** A group stands in the place of its first entity, and the others leave theirs. */
  const replacements = new Map<Node, Branch | null>();
  const replace = (found: Class, entities: Entity[]): void => {
    for (const entity of entities) replacements.set(entity, null);
    replacements.set(entities[0], groupOf(found, entities, { isOwn: true, attributes: node.attributes }));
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
    const home = classes.homeOf(vocabulary.setOf([entity]));
    if (home?.names.size === 1) replace(home, [entity]);
  }

  const replaced = (child: Node): Node | Node[] => (replacements.has(child) ? (replacements.get(child) ?? []) : child);
  return replacements.size ? over(node, node.children.flatMap(replaced)) : node;
}

/** Splits the entities of one class into instances, in none of which a name repeats. */
function instancesAmong(entities: Entity[]): Entity[][] {
  const counts = new Map<Name, number>();
  for (const { name } of entities) addTo(counts, name);
  if (counts.size === entities.length) return [entities];

  const repeated = [...counts.keys()].filter((name) => counts.get(name) !== 1);
  if (repeated.length === 1) {
    // One instance, with whichever of the repeats stands nearest to its other entities.
    const others = [...entities.keys()].filter((i) => entities[i].name !== repeated[0]);
    const repeats = [...entities.keys()].filter((i) => entities[i].name === repeated[0]);
    const middle = others[others.length >> 1] ?? 0;
    const nearest = best(repeats, (i) => [-Math.abs(i - middle)]);
    return [entities.filter(({ name }, i) => name !== repeated[0] || i === nearest)];
  }

  const instances: Map<Name, Entity>[] = [];
  for (const entity of entities) {
    if (instances.at(-1)?.has(entity.name) ?? true) instances.push(new Map());
    instances.at(-1)?.set(entity.name, entity);
  }
  return instances.map((instance) => [...instance.values()]);
}
