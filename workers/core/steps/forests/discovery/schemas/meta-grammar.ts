import { labelName, labelType } from '../../../../data/forest.ts';

/** Why a node with this label may not have children with these labels, or null if it may. */
export function ruleViolation({ left, right }: { left: string; right: readonly string[] }): string | null {
  switch (labelType(left)) {
    case 'GROUP':
      if (right.some((label) => labelType(label) !== 'ENT')) return 'A group holds only entities.';
      return new Set(right).size < right.length ? 'A group holds each entity once.' : null;
    case 'REL':
      return right.length === 2 && right.every((label) => labelType(label) === 'GROUP')
        ? null
        : 'A relation holds exactly two groups.';
    case 'COLL': {
      const name = labelName(left);
      const isOf = (member: string): boolean => right.every((label) => label === member);
      return isOf(`GROUP::${name}`) || isOf(`REL::${name}`)
        ? null
        : 'A collection holds only groups, or only relations, of its own name.';
    }
    case 'ENT':
      return 'An entity holds only text.';
    case null:
      return 'This node is not a group, a relation or a collection.';
  }
}
