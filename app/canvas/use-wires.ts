import { useReactFlow, type ReactFlowProps } from '@xyflow/react';
import { wireRefusal } from '../graph/index.ts';
import { graphNow, select } from '../project/store.ts';
import { linkOf } from '../steps/form/ports.tsx';
import { connect, pullWire } from './actions.ts';
import { facts } from './facts.ts';
import { useCanvas } from './state.ts';
import { nodeAt, pointerOf } from './targets.ts';

type WireHandlers = Pick<ReactFlowProps, 'isValidConnection' | 'onConnectEnd' | 'onEdgeClick' | 'onPaneClick'>;

/** A wire may be let go anywhere on a node, so every ending is settled here and not in `onConnect`. */
export function useWires(): WireHandlers {
  const { screenToFlowPosition } = useReactFlow();
  return {
    isValidConnection: ({ source, sourceHandle, target }) =>
      !wireRefusal(graphNow(), linkOf(source, sourceHandle), target, facts),
    onConnectEnd(event, { fromHandle: from, toHandle: to }) {
      if (!from) return;
      const pointer = pointerOf(event);
      const other = to && to.type !== from.type ? to.nodeId : nodeAt(pointer);
      if (other === from.nodeId) return;
      if (from.type === 'target') return void (other && connect(linkOf(other, to?.id), from.nodeId));
      const link = linkOf(from.nodeId, from.id);
      if (other) return connect(link, other);
      const { x, y } = screenToFlowPosition(pointer);
      pullWire(link, pointer, link.port === undefined ? { x: x - 104, y } : { x, y: y - 16 });
    },
    onEdgeClick(_event, { id }) {
      select([]);
      useCanvas.setState({ selectedWire: id });
    },
    onPaneClick() {
      select([]);
      useCanvas.setState({ selectedWire: undefined });
    },
  };
}
