import { useReactFlow, type ReactFlowProps } from '@xyflow/react';
import { graphNow, select } from '../project/store.ts';
import { connect, connectInput, pullWire } from './actions.ts';
import { facts } from './facts.ts';
import {
  findNode,
  inputRefusal,
  isNamed,
  namesAt,
  otherInputsOf,
  wireRefusal,
  type InputPort,
  type Link,
} from '../graph/index.ts';
import { keyOfHandle } from './inputs/handles.ts';
import type { InputWiring } from '../steps/form/InputSelect.tsx';
import { linkOf } from '../steps/form/ports.tsx';
import { useCanvas } from './state.ts';
import { nodeAt, pointerOf } from './targets.ts';

export const inputWiring: InputWiring = {
  refusal: (fromId, port) => inputRefusal(graphNow(), fromId, port, facts),
  connect: connectInput,
};

type WireHandlers = Pick<ReactFlowProps, 'isValidConnection' | 'onConnectEnd' | 'onEdgeClick' | 'onPaneClick'>;

/**
 * The other input that a wire ends at, if it does. A source or a result that is let go on the body of a step that has
 * its main input is meant as another input, and must not cut the step from its line.
 */
function inputPortAt(link: Link, id: string, handle: string | null | undefined): InputPort | undefined {
  const step = findNode(graphNow(), id);
  if (step?.kind !== 'step') return undefined;
  const keys = otherInputsOf(step.type).map(({ key }) => key);
  const isOnBody = !handle && step.input && isNamed(findNode(graphNow(), link.node));
  const key = isOnBody ? (keys.find((key) => !namesAt(step, key).length) ?? keys.at(0)) : keyOfHandle(handle);
  return key === undefined ? undefined : { step, key };
}

function endWire(link: Link, id: string, handle: string | null | undefined): void {
  const port = inputPortAt(link, id, handle);
  if (port) connectInput(link.node, port);
  else connect(link, id);
}

/** A wire may be let go anywhere on a node, so every ending is settled here and not in `onConnect`. */
export function useWires(): WireHandlers {
  const { screenToFlowPosition } = useReactFlow();
  return {
    isValidConnection({ source, sourceHandle, target, targetHandle }) {
      const link = linkOf(source, sourceHandle);
      const port = inputPortAt(link, target, targetHandle);
      return !(port ? inputWiring.refusal(source, port) : wireRefusal(graphNow(), link, target, facts));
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
