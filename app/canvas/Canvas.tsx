import { Background, MiniMap, ReactFlow, ReactFlowProvider, SelectionMode } from '@xyflow/react';
import '@xyflow/react/base.css';
import { useEffect, useRef, type FocusEvent, type MouseEvent, type ReactNode } from 'react';
import type { Kind } from '../../workers/core/descriptions.ts';
import { useSummary } from '../engine/run-state.ts';
import { select, useProject } from '../project/store.ts';
import { InputWiringContext } from '../steps/form/InputSelect.tsx';
import { PortPressContext } from '../steps/form/ports.tsx';
import { isForControl } from '../ui/index.ts';
import { pullWire } from './actions.ts';
import styles from './Canvas.module.css';
import { InputWire } from './inputs/InputWire.tsx';
import { NodeCard } from './node/NodeCard.tsx';
import { StepMenu } from './palette/StepMenu.tsx';
import { SecondInputDialog } from './SecondInputDialog.tsx';
import { useCanvas } from './state.ts';
import { Toolbar } from './Toolbar.tsx';
import { MIN_ZOOM, useCamera } from './use-camera.ts';
import { useDrops } from './use-drops.ts';
import { useFlow } from './use-flow.ts';
import { useKeys } from './use-keys.ts';
import { inputWiring, useWires } from './use-wires.ts';
import { Wire } from './Wire.tsx';

const NODE_TYPES = { card: NodeCard };
const EDGE_TYPES = { wire: Wire, input: InputWire };
const ADD_TO_SELECTION = ['Shift', 'Control', 'Meta'];
const NODES_FOR_A_MAP = 16;

export function Canvas(): ReactNode {
  return (
    <ReactFlowProvider>
      <PortPressContext value={pullWire}>
        <InputWiringContext value={inputWiring}>
          <Board />
        </InputWiringContext>
      </PortPressContext>
    </ReactFlowProvider>
  );
}

function openOptions(event: MouseEvent, { id }: { id: string }): void {
  const target = event.target as Element;
  if (!event.currentTarget.contains(target) || target.closest('input')) return;
  event.preventDefault();
  useCanvas.setState({ optionsOf: id });
}

function Board(): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const { boxes, isSettled, ...flow } = useFlow();
  const camera = useCamera(boxes, isSettled);
  useKeys(element, camera);
  useEffect(() => () => useCanvas.setState(useCanvas.getInitialState(), true), []);

  const followKeyboard = ({ target }: FocusEvent): void => {
    const node = target.closest<HTMLElement>('.react-flow__node');
    const id = node?.dataset.id;
    if (id === undefined || !target.matches(':focus-visible') || target.matches('input:hover')) return;
    if (node === target) select([id]);
    camera.show(id);
  };

  return (
    <div ref={element} tabIndex={-1} className={styles.canvas} onFocus={followKeyboard} {...useDrops()}>
      <ReactFlow
        {...flow}
        {...useWires()}
        aria-label="Steps"
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        minZoom={MIN_ZOOM}
        maxZoom={1.6}
        panOnScroll
        zIndexMode="manual"
        zoomOnDoubleClick={false}
        selectionMode={SelectionMode.Partial}
        multiSelectionKeyCode={ADD_TO_SELECTION}
        deleteKeyCode={null}
        panActivationKeyCode={null}
        disableKeyboardA11y
        edgesFocusable={false}
        connectOnClick={false}
        connectionDragThreshold={4}
        nodeDragThreshold={3}
        onMoveStart={(event) => event && camera.release()}
        onNodeDragStart={camera.release}
        onNodeDoubleClick={({ target }, { id }) =>
          !isForControl({ target }) && !(target as Element).closest('.nodrag') && camera.closeIn(id)
        }
        onNodeContextMenu={openOptions}
      >
        <Background gap={18} size={1.8} />
        <Toolbar camera={camera} />
        {boxes.size >= NODES_FOR_A_MAP && (
          <MiniMap
            pannable
            zoomable
            nodeBorderRadius={12}
            ariaLabel="Map of the canvas"
            style={{ width: 150, height: 104 }}
          />
        )}
      </ReactFlow>
      <Hint />
      <StepMenu />
      <SecondInputDialog />
    </div>
  );
}

const FIRST_STEP: Record<Kind, string> = {
  value: 'Drag a step from the left onto your data, or drop a field here to group by it.',
  tables: 'Drop a table from the left here to work on its rows.',
  forest: 'Drag a step for trees from the left onto your data.',
};

function Hint(): ReactNode {
  const hasSteps = useProject(({ graph }) => graph.nodes.some(({ kind }) => kind === 'step'));
  const source = useProject(({ graph }) => graph.nodes.find(({ kind }) => kind === 'source')?.id);
  const kind = useSummary(source)?.kind;
  const hint = source === undefined ? 'Drop a data file here to begin.' : kind && FIRST_STEP[kind];
  return !hasSteps && hint && <p className={styles.hint}>{hint}</p>;
}
