import { useUpdateNodeInternals } from '@xyflow/react';
import type { LucideIcon } from 'lucide-react';
import { useEffect, useEffectEvent, type MouseEvent, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Kind } from '../../../workers/core/descriptions.ts';
import { asksAboutTotals } from '../../engine/reading-words.ts';
import { useRun, type NodeProblem } from '../../engine/run-state.ts';
import { compileGraph, isStepOrPart, nestedIn, type GraphNode } from '../../graph/index.ts';
import { useHighlight } from '../../project/highlight.ts';
import { useProject } from '../../project/store.ts';
import { InPort, OutPort } from '../../steps/form/ports.tsx';
import { classes, ErrorBoundary } from '../../ui/index.ts';
import { InputPorts } from '../inputs/InputPorts.tsx';
import { useCanvas } from '../state.ts';
import { DraftNote } from './DraftNote.tsx';
import styles from './node.module.css';
import { NodeMenu } from './NodeMenu.tsx';
import { Problems } from './Problems.tsx';

interface FrameProps {
  node: GraphNode;
  icon: LucideIcon;
  kind?: Kind;
  title: ReactNode;
  /** At the right of the title. */
  note?: ReactNode;
  /** The top of the node's popover: its rare options, and its help. */
  menu: ReactNode;
  children?: ReactNode;
}

/** Using a control leaves the selection, and so the preview, as it is. Clicks in its popovers bubble up here too. */
function keepControlClicks(event: MouseEvent): void {
  const target = event.target as Element;
  if (!event.currentTarget.contains(target) || target.closest('.nodrag')) event.stopPropagation();
}

/** A node that hides its inner nodes shows their problems too. */
function useShownProblems(node: GraphNode): NodeProblem[] {
  const hides = isStepOrPart(node) && node.collapsed;
  const inner = useProject(useShallow(({ graph }) => (hides ? nestedIn(graph, node.id).map(({ id }) => id) : [])));
  return useRun(
    useShallow(({ problems }) => problems.filter(({ nodeId = '' }) => nodeId === node.id || inner.includes(nodeId))),
  );
}

export function Frame({ node, icon: Icon, kind, title, note, menu, children }: FrameProps): ReactNode {
  const { id } = node;
  const problems = useShownProblems(node);
  const isDraft = useProject(({ graph }) => !compileGraph(graph).exported.has(id));
  const isLit = useHighlight(({ ids }) => ids.has(id));
  const isTarget = useCanvas(({ target }) => target?.node === id);
  const updateInternals = useUpdateNodeInternals();
  // Ports may move or come without the node's size changing.
  const measurePorts = useEffectEvent(() => updateInternals(id));
  useEffect(() => measurePorts(), [node]);
  return (
    <div
      className={classes(
        styles.node,
        isDraft && styles.draft,
        isLit && styles.lit,
        isTarget && styles.target,
        problems.some(({ severity }) => severity === 'error') && styles.faulty,
      )}
      data-draft={isDraft || undefined}
      data-lit={isLit || undefined}
      onClick={keepControlClicks}
    >
      <div className={styles.header}>
        {node.kind !== 'source' && <InPort isAtSide={node.kind === 'part' || node.input?.port !== undefined} />}
        {node.kind === 'step' && <InputPorts node={node} />}
        <Icon size={14} color={`var(--kind-${kind ?? 'neutral'})`} aria-hidden />
        <div className={styles.title}>{title}</div>
        <div className={styles.note}>{note}</div>
        <NodeMenu node={node}>{menu}</NodeMenu>
      </div>
      <div className={styles.body}>
        <ErrorBoundary name="This node" resetKey={node}>
          {children}
        </ErrorBoundary>
      </div>
      {isDraft && <DraftNote node={node} />}
      <Problems problems={problems.filter((problem) => !asksAboutTotals(problem))} />
      {node.kind !== 'part' && <OutPort label="next step" />}
    </div>
  );
}
