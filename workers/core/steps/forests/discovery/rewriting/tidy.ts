import type { Context } from '../operations/operation.ts';
import { editBelow, isEntityNode, lifted, over, type Branch, type Entity, type Node } from './nodes.ts';

/** Plain nodes that have one child give way to it. An object with one value is still an object. */
export function removeWrappers(top: Branch): Branch {
  return editBelow(top, unwrapped, undefined);
}

function unwrapped(node: Branch): Node {
  const only = node.children[0];
  return node.children.length === 1 && !(node.attributes && isEntityNode(only)) ? lifted(only) : node;
}

/** Takes out the entities that belong to no class, which would keep their nodes from being groups and relations. */
export function removeStrays(node: Branch, context: Context, strays: Entity[]): Branch {
  const { classes, vocabulary } = context;
  // An object is one row, so a value that its own class lacks is not handed to another.
  const home = node.attributes && classes.homeOf(vocabulary.setOf(node.children));

  let children: Node[] | undefined;
  for (let i = 0; i < node.children.length; i++) {
    const child = node.children[i];
    const kept = child.kind === 'plain' ? removeStrays(child, context, strays) : child;
    const isStray =
      kept.kind === 'entity' && (node.attributes ? !home?.names.has(kept.name) : !classes.withName(kept.name).length);
    const isGone = isStray || (kept.kind === 'plain' && !kept.children.length);
    if (isGone || kept !== child) children ??= node.children.slice(0, i);
    if (isStray) strays.push(kept);
    else if (!isGone) children?.push(kept);
  }
  return children ? over(node, children) : node;
}

/** The top's children, with every plain node giving way to its own. */
export function withoutPlainNodes(node: Branch, found: Node[] = []): Node[] {
  for (const child of node.children) {
    if (child.kind === 'plain') withoutPlainNodes(child, found);
    else found.push(child);
  }
  return found;
}
