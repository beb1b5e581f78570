import { BaseEdge, EdgeLabelRenderer, getBezierPath, getSmoothStepPath, Position, type EdgeProps } from '@xyflow/react';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useIsStale, useSummary } from '../engine/run-state.ts';
import { findNode, inputOf, type PortRef, type StepNode } from '../graph/index.ts';
import { NodeScopeContext } from '../pickers/scope.ts';
import { useHighlight } from '../project/highlight.ts';
import { useProject } from '../project/store.ts';
import { viewOf } from '../steps/views.ts';
import { Button, classes } from '../ui/index.ts';
import styles from './Canvas.module.css';
import { useViewProps } from './node/use-view-props.ts';
import { useCanvas } from './state.ts';

/** How far above a node a wire turns towards it, and how far to its side a branch's label stands. */
const TURN = { fromAbove: 21, fromSide: 38, label: 44 };
const STEEP = 100;

function route(ends: EdgeProps): [path: string, labelX: number, labelY: number] {
  const { sourceX, sourceY, targetX, targetY, sourcePosition } = ends;
  const isSide = sourcePosition === Position.Right;
  const turnY = targetY - (isSide ? TURN.fromSide : TURN.fromAbove);
  const centerY = targetY > sourceY ? Math.max(turnY, (sourceY + targetY) / 2) : undefined;
  const [path, x, y] =
    isSide && targetX > sourceX
      ? getBezierPath(ends)
      : getSmoothStepPath({ ...ends, borderRadius: 14, offset: 8, centerY });
  // Steep wires from one node run close together, so a label between them would be ambiguous.
  if (isSide && targetX > sourceX && Math.abs(targetY - sourceY) > STEEP)
    return [path, targetX - TURN.label - 6, targetY];
  // Branches share their first segment, so each has its label at its far end.
  const isBranch = !isSide && targetY > sourceY && Math.abs(targetX - sourceX) > 2 * TURN.label;
  return [path, isBranch ? targetX + Math.sign(sourceX - targetX) * TURN.label : x, y];
}

/** A wire's id is the id of its target node. */
export function Wire(props: EdgeProps): ReactNode {
  const { id, source } = props;
  const node = useProject(({ graph }) => findNode(graph, id));
  const isMarked = useCanvas(({ target, selectedWire }) => target?.wire === id || selectedWire === id);
  const isLit = useHighlight(({ ids }) => ids.has(id) && ids.has(source));
  const link = node && inputOf(node);
  if (!link) return null;
  const [path, x, y] = route(props);
  const isSide = link.port !== undefined;
  return (
    <>
      <BaseEdge
        path={path}
        interactionWidth={28}
        className={classes(styles.wire, isSide && styles.side, isLit && styles.lit, isMarked && styles.marked)}
      />
      <EdgeLabelRenderer>
        <div
          data-wire={id}
          className={classes(styles.wireLabel, isMarked && styles.marked, 'nopan')}
          style={{ transform: `translate(-50%, -50%) translate(${x}px, ${y}px)` }}
          onClick={(event) => event.stopPropagation()}
        >
          {node.kind === 'part' ? <PartLabel node={node} /> : !isSide && <Count link={link} id={id} />}
        </div>
      </EdgeLabelRenderer>
    </>
  );
}

function PartLabel({ node }: { node: StepNode }): ReactNode {
  const { props, scope } = useViewProps(node);
  const { WireLabel } = viewOf(node.type);
  return <NodeScopeContext value={scope}>{WireLabel && <WireLabel {...props} />}</NodeScopeContext>;
}

/** The row count on a wire. Pressing it adds a step there. */
function Count({ link, id }: { link: PortRef; id: string }): ReactNode {
  const label = useSummary(link.node)?.label;
  const isStale = useIsStale(link.node);
  return (
    <Button
      excludeFromTabOrder
      aria-label={label ? `${label}: add a step here` : 'Add a step here'}
      className={classes(styles.count, isStale && styles.stale)}
      onPress={({ target }) => {
        const { left, bottom } = target.getBoundingClientRect();
        useCanvas.setState({ menu: { screen: { x: left, y: bottom }, gap: { link, before: [id] } } });
      }}
    >
      {label}
      <Plus size={11} aria-hidden />
    </Button>
  );
}
