import type { ReactNode } from 'react';
import { counted, showDataPlace } from '../../workers/core/descriptions.ts';
import { useEngineQuery } from '../engine/query.ts';
import { usePreviewed, useRun, type NodeProblem, type RunState } from '../engine/run-state.ts';
import { isReady, isStepOrPart, sourcesOf, type Graph } from '../graph/index.ts';
import { useMappingReport } from '../mapping/hooks.ts';
import { SEVERITIES, worstFirst } from '../problems/severity.ts';
import { revealNode, useProject } from '../project/store.ts';
import { Button, classes, Menu, MenuItem } from '../ui/index.ts';
import styles from './bars.module.css';

const WORDS: Record<RunState['status'], string> = {
  loading: 'Reading the data…',
  running: 'Working…',
  done: 'Up to date',
  cancelled: 'Cancelled',
  crashed: 'Stopped',
  paused: 'Paused',
};

const LISTED_PROBLEMS = 50;

type Listed = Pick<NodeProblem, 'severity' | 'message' | 'data' | 'nodeId'>;

/** The engine never sees these steps, yet they look like part of the flow. */
function unfinishedSteps({ nodes }: Graph): Listed[] {
  const message = 'A step is not filled in, so it is left out.';
  return nodes
    .filter((node) => isStepOrPart(node) && node.input && !isReady(node))
    .map(({ id }) => ({ severity: 'note', message, nodeId: id }));
}

function Problems({ problems }: { problems: readonly Listed[] }): ReactNode {
  if (!problems.length) return <span>No problems</span>;
  const sorted = worstFirst(problems);
  const worst = sorted[0].severity;
  const counts = [...new Set(sorted.map(({ severity }) => severity))].map((kind) =>
    counted(sorted.filter(({ severity }) => severity === kind).length, SEVERITIES[kind].noun),
  );
  const trigger = (
    <Button
      size="small"
      variant="quiet"
      icon={SEVERITIES[worst].icon}
      className={classes(worst === 'error' && styles.bad, worst === 'warning' && styles.doubtful)}
    >
      {counts.join(', ')}
    </Button>
  );
  return (
    <Menu placement="top start" trigger={trigger}>
      {sorted.slice(0, LISTED_PROBLEMS).map(({ severity, message, data, nodeId }, index) => (
        <MenuItem
          key={index}
          icon={SEVERITIES[severity].icon}
          description={data && showDataPlace(data)}
          onAction={() => nodeId && revealNode(nodeId)}
        >
          {message}
        </MenuItem>
      ))}
    </Menu>
  );
}

function Coverage(): ReactNode {
  const { summary, isStale } = usePreviewed();
  const unmapped = useMappingReport(summary)?.unmapped;
  const handle = summary?.kind === 'tables' && !isStale ? summary.handle : undefined;
  const proof = useEngineQuery((engine) => (handle ? engine.tables.proof(handle) : undefined), [handle]);
  if (!unmapped || isStale) return null;
  if (unmapped.length) return <span>{counted(unmapped.length, 'attribute')} not mapped</span>;
  if (proof.isLoading || !proof.data) return null;
  return <span>{proof.data.verdict === 'lossy' ? 'The tables lose something' : 'Every attribute is mapped'}</span>;
}

export function StatusBar(): ReactNode {
  const status = useRun((state) => state.status);
  const problems = useRun((state) => state.problems);
  const graph = useProject((project) => project.graph);
  const amounts = useRun(({ summaries, stale }) => {
    const labels = sourcesOf(graph).flatMap(({ nodeId }) =>
      stale.has(nodeId) ? [] : (summaries[nodeId]?.label ?? []),
    );
    return labels.length > 2 ? `rows of ${labels.length} inputs` : labels.join(' and ');
  });
  const isDone = status === 'done';
  const isBlocked = isDone && problems.some(({ severity }) => severity === 'error');
  return (
    <footer className={styles.statusBar}>
      <span
        data-run-status={status}
        className={classes(styles.runStatus, isBlocked ? styles.bad : isDone && styles.good)}
      >
        {isBlocked ? 'Needs a fix' : WORDS[status]}
      </span>
      {amounts && <span>{amounts.startsWith('1 ') ? amounts : `all ${amounts}`}</span>}
      <Coverage />
      <span role="status">
        {(isDone || status === 'running') && <Problems problems={[...problems, ...unfinishedSteps(graph)]} />}
      </span>
      <span className={styles.atEnd}>Your data stays in this browser</span>
    </footer>
  );
}
