import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { Path, Problem, Progress } from '../../workers/core/descriptions.ts';
import type { ReportedProblem, Summary } from '../../workers/web/protocol.ts';
import type { SourceSummary } from '../../workers/web/services/sources.ts';
import { compileGraph, type NodeFix } from '../graph/index.ts';
import { currentGraph, useProject, type ProjectState } from '../project/store.ts';

export interface SourceState {
  /** `missing`: the input has no data yet. `unread`: the work was stopped before it was read. */
  status: 'missing' | 'unread' | 'loading' | 'ready' | 'failed';
  summary?: SourceSummary;
  problems: Problem[];
}

export interface NodeProblem extends ReportedProblem {
  nodeId?: string;
  nodeFixes: NodeFix[];
  /** The place within the node: `['fields', 2, 'expr']`. */
  within: Path;
}

export interface RunState {
  /** After `cancelled` and `crashed` the next edit runs again. `paused` waits until the user asks. */
  status: 'loading' | 'running' | 'done' | 'cancelled' | 'crashed' | 'paused';
  progress?: Progress;
  /** By preview target. One that the last run did not reach keeps its last summary, and is listed in `stale`. */
  summaries: Readonly<Record<string, Summary>>;
  stale: ReadonlySet<string>;
  problems: readonly NodeProblem[];
  /** By source node. */
  sources: Readonly<Record<string, SourceState>>;
  /** The group to look inside, by the node of its Group by or Map. */
  chosen: Readonly<Record<string, number>>;
  /** The engine's time for the last run. */
  milliseconds?: number;
}

export const useRun = create<RunState>(() => ({
  status: 'loading',
  summaries: {},
  stale: new Set(),
  problems: [],
  sources: {},
  chosen: {},
}));

export const isBusy = ({ status }: RunState): boolean => status === 'loading' || status === 'running';

function useTargetKey(id: string | undefined): string | undefined {
  return useProject(({ graph }) => (id === undefined ? undefined : compileGraph(graph).leaving(id)));
}

/** The summary of a node's output or of a preview target. It is the same object while the data is unchanged. */
export function useSummary(nodeOrTarget: string | undefined): Summary | undefined {
  const targetKey = useTargetKey(nodeOrTarget);
  return useRun(({ summaries }) => (targetKey === undefined ? undefined : summaries[targetKey]));
}

/** Whether its summary may be out of date: the run has not finished, or a problem stopped it before this point. */
export function useIsStale(nodeOrTarget: string | undefined): boolean {
  const targetKey = useTargetKey(nodeOrTarget);
  return useRun(({ status, stale }) => status !== 'done' || (targetKey !== undefined && stale.has(targetKey)));
}

export function useNodeProblems(nodeId: string | undefined): NodeProblem[] {
  return useRun(useShallow(({ problems }) => problems.filter((problem) => problem.nodeId === nodeId)));
}

const QUEUED: SourceState = { status: 'loading', problems: [] };
const UNREAD: SourceState = { status: 'unread', problems: [] };

export function useSource(nodeId: string): SourceState {
  return useRun((run) => run.sources[nodeId] ?? (isBusy(run) ? QUEUED : UNREAD));
}

function previewedNode({ graph, selection }: ProjectState): string | undefined {
  if (selection.length === 1) return selection[0];
  const { results, targets } = compileGraph(graph);
  const flowing = graph.nodes.filter(
    (node) => node.id in targets && (node.kind === 'source' || node.input?.port === undefined),
  );
  return results.at(-1)?.nodeId ?? flowing.at(-1)?.id;
}

/** What the preview shows: the selected node, else the last result, else the newest node that data reaches. */
export function usePreviewed(): { nodeId?: string; summary?: Summary; isStale: boolean } {
  const nodeId = useProject(previewedNode);
  return { nodeId, summary: useSummary(nodeId), isStale: useIsStale(nodeId) };
}

export function usePreviewedKind(): Summary['kind'] | undefined {
  const targetKey = useTargetKey(useProject(previewedNode));
  return useRun(({ summaries }) => (targetKey === undefined ? undefined : summaries[targetKey]?.kind));
}

/** Chooses the group to preview. `step` is the place of an enclosing Group by or Map. */
export function chooseGroup(step: Path, index: number): void {
  const id = compileGraph(currentGraph()).nodeOfPath(step);
  if (id !== undefined) useRun.setState(({ chosen }) => ({ chosen: { ...chosen, [id]: index } }));
}
