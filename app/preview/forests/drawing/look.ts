import type { Change, LabelType } from '../../../../workers/core/descriptions.ts';
import type { TextMeasurer, TextStyle } from './layout.ts';

// The drawing carries its light colours as attributes, so that a saved SVG needs no style sheet. The dark ones are in
// TreeDrawing.module.css.

export const FONT = "'Inter Variable', Inter, Helvetica, Arial, sans-serif";

export const TEXT: Record<TextStyle, { fontSize: number; fontWeight: number }> = {
  label: { fontSize: 11.5, fontWeight: 600 },
  word: { fontSize: 13, fontWeight: 400 },
  note: { fontSize: 10, fontWeight: 400 },
};

export const INK = { paper: '#ffffff', text: '#1b2420', quiet: '#5d6862', edge: '#8b9a91', found: '#ffe58a' };

export const TYPE_LOOKS: Record<LabelType, { title: string; ink: string; fill: string; radius: number }> = {
  ENT: { title: 'Entity', ink: '#17603c', fill: '#e0f1e7', radius: 9 },
  GROUP: { title: 'Group', ink: '#1c549b', fill: '#e1ecfa', radius: 2 },
  REL: { title: 'Relation', ink: '#7d4c00', fill: '#fbedd3', radius: 5 },
  COLL: { title: 'Collection', ink: '#67389e', fill: '#eee5f9', radius: 5 },
};

export const CHANGE_LOOKS: Record<Change, { title: string; ink: string; dashes?: string }> = {
  added: { title: 'Added', ink: '#12883f' },
  removed: { title: 'Removed', ink: '#c5281f', dashes: '3 2' },
  changed: { title: 'Changed', ink: '#b86a00' },
  moved: { title: 'Moved', ink: '#1f66d1' },
};

let pen: OffscreenCanvasRenderingContext2D | null | undefined;

export const measureText: TextMeasurer = (text, style) => {
  const { fontSize, fontWeight } = TEXT[style];
  pen ??= new OffscreenCanvas(1, 1).getContext('2d');
  if (!pen) return text.length * fontSize * 0.6;
  pen.font = `${fontWeight} ${fontSize}px ${FONT}`;
  return pen.measureText(text).width;
};
