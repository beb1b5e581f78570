import { useReactFlow, type ReactFlowProps } from '@xyflow/react';
import {
  findNode,
  inputRefusal,
  isNamed,
  namesAt,
  otherInputsOf,
  wireRefusal,
  type InputPort,
  type PortRef,
} from '../graph/index.ts';
import { currentGraph, select } from '../project/store.ts';
import type { InputWiring } from '../steps/form/InputSelect.tsx';
import { linkOf } from '../steps/form/ports.tsx';
import { connect, connectInput, pullWire } from './actions.ts';
import { nodeAt, pointerOf } from './hit-test.ts';
import { keyOfHandle } from './inputs/handles.ts';
import { useCanvas } from './state.ts';
import { wiringContext } from './wiring-context.ts';

export const inputWiring: InputWiring = {
  refusal: (fromId, port) => inputRefusal(currentGraph(), fromId, port, wiringContext),
  connect: connectInput,
};

type WireHandlers = Pick<ReactFlowProps, 'isValidConnection' | 'onConnectEnd' | 'onEdgeClick' | 'onPaneClick'>;

/**
 * The other input that a wire ends at, if it does. A source or a result that is let go on the body of a step that has
 * its main input is meant as another input, and must not cut the step from its line.
 */
function inputPortAt(link: PortRef, id: string, handle: string | null | undefined): InputPort | undefined {
  const step = findNode(currentGraph(), id);
  if (step?.kind !== 'step') return undefined;
  const keys = otherInputsOf(step.type).map(({ key }) => key);
  const isOnBody = !handle && step.input && isNamed(findNode(currentGraph(), link.node));
  const key = isOnBody ? (keys.find((key) => !namesAt(step, key).length) ?? keys.at(0)) : keyOfHandle(handle);
  return key === undefined ? undefined : { step, key };
}

function endWire(link: PortRef, id: string, handle: string | null | undefined): void {
  const port = inputPortAt(link, id, handle);
  if (port) void connectInput(link.node, port);
  else connect(link, id);
}

/** A wire may be dropped anywhere on a node, so every drop is handled here and not in `onConnect`. */
export function useWires(): WireHandlers {
  const { screenToFlowPosition } = useReactFlow();
  return {
    isValidConnection({ source, sourceHandle, target, targetHandle }) {
      const link = linkOf(source, sourceHandle);
      const port = inputPortAt(link, target, targetHandle);
      return !(port ? inputWiring.refusal(source, port) : wireRefusal(currentGraph(), link, target, wiringContext));
    },
    onConnectEnd(event, { fromHandle: from, toHandle: to }) {
      if (!from) return;
      const pointer = pointerOf(event);
      const other = to && to.type !== from.type ? to.nodeId : nodeAt(pointer);
      if (other === from.nodeId) return;
      if (from.type === 'target') return void (other && endWire(linkOf(other, to?.id), from.nodeId, from.id));
      const link = linkOf(from.nodeId, from.id);
      if (other) return endWire(link, other, to?.type === 'target' ? to.id : undefined);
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
