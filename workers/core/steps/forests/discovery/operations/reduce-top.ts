import { changed, isPlain, type Branch } from '../rewriting/nodes.ts';

/** `(R (X a b) c)` → `(R a b c)`. */
export function reduceTop(top: Branch): Branch {
  if (!top.children.some(isPlain)) return top;
  const children = top.children.flatMap((child) => (isPlain(child) ? child.children : child));
  return changed(top, { children, isGathered: true });
}
