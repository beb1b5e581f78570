import { create } from 'zustand';
import type { Gap, Point, PortRef } from '../graph/index.ts';
import type { Box } from './layout.ts';

/** Canvas state that is not saved with the project. A wire is identified by its target node. */
export interface CanvasState {
  /** Where the nodes are now. */
  boxes: ReadonlyMap<string, Box>;
  selectedWire?: string;
  /** What the thing being dragged would land on. */
  target?: { wire?: string; node?: string };
  /** The menu of steps: where it opens on the screen, and where the step goes. */
  menu?: { screen: Point; gap: Gap; at?: Point };
  /** A wire from other data into a node that has its input, while the user is asked what is meant. */
  secondInput?: { link: PortRef; id: string };
  /** The node whose options are open. */
  optionsOf?: string;
  isFinding?: boolean;
  /** A node that is to get the focus as soon as it shows. */
  focus?: { id: string };
}

export const useCanvas = create<CanvasState>(() => ({ boxes: new Map() }));

export function setTarget(target: CanvasState['target']): void {
  const old = useCanvas.getState().target;
  if (old?.wire !== target?.wire || old?.node !== target?.node) useCanvas.setState({ target });
}
