import type { Viewport } from '@xyflow/react';
import type { Box, Size } from './layout.ts';

const MARGIN = 24;
/** The toolbar lies over the bottom of the canvas. */
const BOTTOM_MARGIN = 64;

/** Anchors at the top left, so that adding nodes to the right or below moves nothing while they fit. */
export function viewportToFit(bounds: Box, { width, height }: Size, leastZoom: number): Viewport {
  const fits = Math.min(1, (width - 2 * MARGIN) / bounds.width, (height - MARGIN - BOTTOM_MARGIN) / bounds.height);
  const zoom = Math.max(fits, leastZoom);
  return { x: Math.round(MARGIN - bounds.x * zoom), y: Math.round(MARGIN - bounds.y * zoom), zoom };
}

/** The least panning that shows a box, or its top left if it is too large. The same viewport if it shows already. */
export function viewportToShow(box: Box, viewport: Viewport, { width, height }: Size): Viewport {
  const { zoom } = viewport;
  const shift = (offset: number, start: number, length: number, room: number, margin: number): number => {
    const [from, to] = [offset + start * zoom, offset + (start + length) * zoom];
    if (from >= 0 && to <= room - margin + MARGIN - 2) return offset;
    return Math.round(offset + Math.max(MARGIN - from, Math.min(0, room - margin - to)));
  };
  const x = shift(viewport.x, box.x, box.width, width, MARGIN);
  const y = shift(viewport.y, box.y, box.height, height, BOTTOM_MARGIN);
  return x === viewport.x && y === viewport.y ? viewport : { x, y, zoom };
}
