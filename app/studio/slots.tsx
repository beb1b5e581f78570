import type { ReactNode } from 'react';
import type { Shortcut } from '../ui/index.ts';

export const Canvas = (): ReactNode => null;

export const Palette = (): ReactNode => null;

export const canvasShortcuts: Shortcut[] = [];

export const Preview = (): ReactNode => null;

export const ExportDialog: (props: { onClose: () => void }) => ReactNode = () => null;
