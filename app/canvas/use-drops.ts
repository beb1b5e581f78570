import { useReactFlow } from '@xyflow/react';
import type { DragEvent, HTMLAttributes } from 'react';
import { summaryAt } from '../engine/summaries.ts';
import { isFieldDrag, readDraggedField } from '../pickers/field-drag.ts';
import { useProject } from '../project/store.ts';
import { addStep, dropField } from './actions.ts';

import {
  findNode,
  gapAfter,
  childrenAt,
  isStepOrPart,
  lastGap,
  type Gap,
  type Graph,
  type Point,
} from '../graph/index.ts';
import { isStepDrag, readDraggedStep } from './palette/step-drag.ts';
import { setTarget, useCanvas } from './state.ts';
import { gapOfWire, nodeAt, pointerOf, wireAt } from './hit-test.ts';

/** How far below the end of a chain a dropped step still joins it. */
const REACH = 150;

function openEndAbove(graph: Graph, { x, y }: Point): string | undefined {
  // The very first step has only one place to go.
  if (graph.nodes.filter(({ kind }) => kind !== 'result').length === 1) return lastGap(graph)?.link.node;
  const ends = [...useCanvas.getState().boxes].filter(([id, box]) => {
    const isBeneath = x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height + REACH;
    return isBeneath && findNode(graph, id)?.kind !== 'part' && !childrenAt(graph, { node: id }).length;
  });
  return ends.sort(([, a], [, b]) => b.y - a.y)[0]?.[0];
}

/** Takes steps from the palette and fields from the data panel. */
export function useDrops(): Pick<HTMLAttributes<HTMLElement>, 'onDragOver' | 'onDragEnter' | 'onDragLeave' | 'onDrop'> {
  const { screenToFlowPosition } = useReactFlow();

  function aim(event: DragEvent): { node?: string; wire?: string; gap?: Gap; point: Point } {
    const { graph } = useProject.getState();
    const pointer = pointerOf(event);
    const point = screenToFlowPosition(pointer);
    const wire = nodeAt(pointer) ? undefined : wireAt(pointer);
    const gap = wire === undefined ? undefined : gapOfWire(graph, wire);
    if (gap) return { wire, gap, point };
    const node = findNode(graph, nodeAt(pointer) ?? (isStepDrag(event) ? openEndAbove(graph, point) : undefined));
    return { node: node?.id, gap: node && gapAfter(graph, node), point };
  }

  function onDragOver(event: DragEvent): void {
    if (!isStepDrag(event) && !isFieldDrag(event)) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'copy';
    const { node, wire } = aim(event);
    setTarget({ node, wire });
  }

  function onDrop(event: DragEvent): void {
    const op = readDraggedStep(event);
    const field = readDraggedField(event);
    if (!op && !field) return;
    event.preventDefault();
    setTarget(undefined);
    const { graph } = useProject.getState();
    const { node, gap, point } = aim(event);
    if (op) void addStep(op, gap, gap ? undefined : { x: point.x - 100, y: point.y - 16 });
    else if (field && node && isStepOrPart(findNode(graph, node))) dropField(node, field);
    else {
      const site = gap ?? lastGap(graph);
      // As in a pivot table, a field that is dropped on no step groups by it. In a database it picks its table.
      const isDatabase = site && summaryAt(graph, site.link)?.kind === 'tables';
      void addStep(isDatabase ? 'table' : 'groupby', site, undefined, field);
    }
  }

  return { onDragEnter: onDragOver, onDragOver, onDragLeave: () => setTarget(undefined), onDrop };
}
