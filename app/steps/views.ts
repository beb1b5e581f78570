import { Box } from 'lucide-react';
import type { Kind, Op } from '../../workers/core/descriptions.ts';
import { findNode, stepTypeOf, type Graph, type GraphNode } from '../graph/index.ts';
import type { PartType } from '../graph/table-codecs.ts';
import { discoveryViews } from './discovery/views.ts';
import { forestViews } from './forests/views.ts';
import { rowViews } from './rows/views.ts';
import { tableViews } from './tables/views.ts';
import type { NodeView } from './view.ts';

/** A step that the engine has and this table lacks is a type error. */
const views: Record<Op | PartType, NodeView> = { ...rowViews, ...tableViews, ...forestViews, ...discoveryViews };

/** By op, or by the type of a part. */
export const allViews: ReadonlyMap<string, NodeView> = new Map(Object.entries(views));

export function viewOf(type: string): NodeView {
  const unknown = { title: type, icon: Box, help: 'This release does not know this step.' };
  return allViews.get(type) ?? { ...unknown, example: { given: '', gives: '' } };
}

/** The kind of data whose colour a step has: the rarer of what it takes and gives. A part has tables'. */
export function colourOf(type: string): Kind {
  const { takes, gives } = stepTypeOf(type) ?? { takes: 'tables', gives: 'tables' };
  return viewOf(type).kind ?? (['forest', 'tables'] as const).find((kind) => [takes, gives].includes(kind)) ?? 'value';
}

/** "Group by city", "Result summary". */
export function nameOfNode(graph: Graph, id: string): string {
  const node = findNode(graph, id) as GraphNode;
  if ('name' in node) return `${node.kind === 'source' ? 'Source' : 'Result'} ${node.name}`;
  const { title, describe } = viewOf(node.type);
  return [title, describe?.(node)].filter(Boolean).join(' ');
}
