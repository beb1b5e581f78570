import type { Value } from './value.ts';

/** A nonterminal has `children`, a terminal `text`. Trees may share nodes, so no step changes one. */
export interface TreeNode {
  readonly label: string;
  readonly children?: readonly TreeNode[];
  readonly text?: string;
  /** The label of the edge to the parent. */
  readonly edge?: string;
  readonly features?: Readonly<Record<string, string>>;
  /** An entity's original number, boolean or JSON. */
  readonly value?: Value;
  /** The identity that copies of one row or entity share. */
  readonly id?: string | number;
  /** A word's place in its sentence. */
  readonly index?: number;
}

export interface Forest {
  readonly trees: readonly TreeNode[];
}

export const ROOT = 'ROOT';

export type LabelType = 'ENT' | 'GROUP' | 'REL' | 'COLL';

/** The first half of `ENT::drug`; null for a plain label. */
export function labelType(label: string): LabelType | null {
  if (label.startsWith('ENT::')) return 'ENT';
  if (label.startsWith('GROUP::')) return 'GROUP';
  if (label.startsWith('REL::')) return 'REL';
  return label.startsWith('COLL::') ? 'COLL' : null;
}

/** The second half of `ENT::drug`; null for a plain label. */
export function labelName(label: string): string | null {
  const type = labelType(label);
  return type && label.slice(type.length + 2);
}
