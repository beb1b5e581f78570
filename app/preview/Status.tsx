import { History, LoaderCircle, MousePointerClick, Unplug, Upload } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { showDataPlace } from '../../workers/core/descriptions.ts';
import { isBusy, useRun, type NodeProblem } from '../engine/run-state.ts';
import { compileGraph, pathToSource, nestedIn } from '../graph/index.ts';
import { revealNode, useProject } from '../project/store.ts';
import { Button, EmptyState, Notice } from '../ui/index.ts';
import styles from './PreviewPanel.module.css';

/** True once `isOn` has been true for this long. */
export function useDelayedFlag(isOn: boolean, milliseconds: number): boolean {
  const [hasLasted, setHasLasted] = useState(false);
  useEffect(() => {
    if (!isOn) return;
    const timer = setTimeout(() => setHasLasted(true), milliseconds);
    return () => {
      clearTimeout(timer);
      setHasLasted(false);
    };
  }, [isOn, milliseconds]);
  return isOn && hasLasted;
}

/** The error that blocks a node's data: an upstream one, else any, since a Look up may depend on another flow. */
function useBlockingError(nodeId: string): NodeProblem | undefined {
  const graph = useProject((state) => state.graph);
  const errors = useRun(({ problems }) => problems).filter(({ severity }) => severity === 'error');
  const way = new Set(
    pathToSource(graph, nodeId).flatMap(({ id }) => [id, ...nestedIn(graph, id).map((node) => node.id)]),
  );
  return errors.find((error) => error.nodeId !== undefined && way.has(error.nodeId)) ?? errors[0];
}

function ErrorNotice({ error: { message, data, nodeId } }: { error: NodeProblem }): ReactNode {
  const place = data && showDataPlace(data);
  const show = nodeId !== undefined && (
    <Button size="small" onPress={() => revealNode(nodeId)}>
      Show me
    </Button>
  );
  return (
    <Notice tone="error" action={show} className={styles.notice}>
      {message}
      {(place || data?.record) && (
        <code className={styles.record}>{[place, data?.record].filter(Boolean).join(': ')}</code>
      )}
    </Notice>
  );
}

/** Why the displayed result is out of date. */
export function StaleNotice({ nodeId }: { nodeId: string }): ReactNode {
  const error = useBlockingError(nodeId);
  const isWorking = useRun(isBusy);
  return (
    <>
      {error && !isWorking && <ErrorNotice error={error} />}
      <p className={styles.staleMark}>
        <History size={13} aria-hidden />
        <span>
          <strong>Out of date.</strong> {isWorking ? 'The new result is on its way.' : 'This is the last good result.'}
        </span>
      </p>
    </>
  );
}

export function NothingToShow({ nodeId }: { nodeId?: string }): ReactNode {
  const graph = useProject((state) => state.graph);
  const isWorking = useRun(isBusy);
  const isSlow = useDelayedFlag(isWorking, 300);
  const isStopped = useRun(({ status }) => status !== 'done');
  const lacksData = useRun(({ sources }) => Object.values(sources).some(({ status }) => status === 'missing'));
  const error = useBlockingError(nodeId ?? '');

  if (nodeId === undefined) {
    return (
      <EmptyState icon={Upload} title="No data yet">
        Drop a file on the canvas, and its rows appear here.
      </EmptyState>
    );
  }
  if (compileGraph(graph).leaving(nodeId) === undefined) {
    return (
      <EmptyState icon={Unplug} title="No data reaches this node">
        Pull a wire to it from the data or from a step, and finish the steps above it.
      </EmptyState>
    );
  }
  if (isWorking) return isSlow && <EmptyState icon={LoaderCircle} title="Working on it…" />;
  if (lacksData) {
    return (
      <EmptyState icon={Upload} title="The data is missing">
        Choose a file for each input in the data panel.
      </EmptyState>
    );
  }
  if (error) return <ErrorNotice error={error} />;
  return (
    <EmptyState icon={MousePointerClick} title="Nothing to show">
      {isStopped ? 'The run was stopped. Press Run again, above.' : 'No rows arrive here. Check the steps above.'}
    </EmptyState>
  );
}
