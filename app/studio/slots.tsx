import { lazy } from 'react';

export { Canvas } from '../canvas/Canvas.tsx';
export { Palette } from '../canvas/palette/Palette.tsx';
export { CANVAS_SHORTCUTS as canvasShortcuts } from '../canvas/shortcuts.ts';

export { PreviewPanel as Preview } from '../preview/index.ts';

export const ExportDialog = lazy(() => import('../export/ExportDialog.tsx'));
