import type { OperationName } from '../settings.ts';
import { findCollections } from './find-collections.ts';
import { findGroups } from './find-groups.ts';
import { findRelations } from './find-relations.ts';
import { findSubGroups } from './find-sub-groups.ts';
import { mergeGroups } from './merge-groups.ts';
import type { Operation } from './operation.ts';
import { reduceBottom } from './reduce-bottom.ts';
import { reduceTop } from './reduce-top.ts';

export const operations: Record<OperationName | 'findGroups', Operation> = {
  findGroups,
  findSubGroups,
  mergeGroups,
  findCollections,
  findRelations,
  reduceBottom,
  reduceTop,
};
