import type { Context } from '../operations/operation.ts';
import { editBelow, isEntityNode, lifted, over, type Branch, type Entity, type Node } from './nodes.ts';

/** Plain nodes that have one child give way to it. An object with one value is still an object. */
export function removeWrappers(top: Branch): Branch {
  return editBelow(top, (node) => {
    const [only] = node.children;
    return node.children.length === 1 && !(node.attributes && isEntityNode(only)) ? lifted(only) : node;
  });
}

/** Takes out the entities that belong to no class, which would keep their nodes from being groups and relations. */
export function removeStrays(node: Branch, context: Context, strays: Entity[]): Branch {
  const { classes, vocabulary } = context;
  // An object is one row, so a value that its own class lacks is not handed to another.
  const entities = node.attributes && node.children.filter(isEntityNode);
  const home = entities?.length ? classes.homeOf(vocabulary.setOf(entities)) : undefined;
  const isStray = ({ name }: Entity): boolean => (entities ? !home?.names.has(name) : !classes.withName(name).length);

  const children: Node[] = [];
  for (const child of node.children) {
    const kept = child.kind === 'plain' ? removeStrays(child, context, strays) : child;
    if (kept.kind === 'entity' && isStray(kept)) strays.push(kept);
    else if (kept.kind !== 'plain' || kept.children.length) children.push(kept);
  }
  return over(node, children);
}

/** The top's children, with every plain node giving way to its own. */
export function withoutPlainNodes(node: Branch, found: Node[] = []): Node[] {
  for (const child of node.children) {
    if (child.kind === 'plain') withoutPlainNodes(child, found);
    else found.push(child);
  }
  return found;
}
