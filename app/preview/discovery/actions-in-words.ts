import type { RewriteAction } from '../../../workers/core/descriptions.ts';

export const ACTIONS: Record<RewriteAction, { title: string; help: string }> = {
  removeWords: {
    title: 'Keep the entities',
    help: 'Other words are dropped, and a node left with one child gives way to it.',
  },
  removeStrays: {
    title: 'Set strays aside',
    help: 'An entity that is too rare to belong to any group moves to the top of its tree.',
  },
  removeWrappers: { title: 'Unwrap', help: 'A node with one child gives way to it.' },
  findGroups: { title: 'Find groups', help: 'A node of only entities becomes a group, if enough nodes are like it.' },
  findSubGroups: { title: 'Carve out groups', help: "A known group is taken out from among a node's other children." },
  mergeGroups: {
    title: 'Join pieces',
    help: 'Pieces of one group that stand side by side are joined. An entity left over is a group of one.',
  },
  findCollections: { title: 'Gather collections', help: 'Groups or relations of one kind are gathered in a list.' },
  findRelations: { title: 'Find relations', help: 'Groups that stand under one node are related.' },
  reduceBottom: { title: 'Flatten the lowest nodes', help: 'A node of only entities gives way to them.' },
  reduceTop: { title: 'Flatten the top', help: 'A plain node just under the top gives way to its children.' },
};
