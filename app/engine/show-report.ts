import { stringifyJson, type Problem } from '../../workers/core/descriptions.ts';
import type { ReportedProblem, RunReport, Summary } from '../../workers/web/protocol.ts';
import {
  compileGraph,
  fixesInGraph,
  fixesOfSource,
  filesOf,
  findNode,
  parentOf,
  sourcesOf,
  type Graph,
} from '../graph/index.ts';
import { dataFiles } from '../project/data-files.ts';
import type { NodeProblem, RunState } from './run-state.ts';

/** The page's state after a run of this graph. What has not changed stays the same object, and so is not drawn again. */
export function withReport(state: RunState, graph: Graph, report: RunReport): RunState {
  const summaries: Record<string, Summary> = {};
  const stale = new Set<string>();
  for (const targetKey of Object.keys(compileGraph(graph).targets)) {
    const [old, fresh] = [state.summaries[targetKey], report.summaries[targetKey]];
    if (fresh) summaries[targetKey] = reuseIfEqual(fresh, [old]);
    else if (old) summaries[targetKey] = old;
    if (!fresh) stale.add(targetKey);
  }
  const problems = problemsByNode(state, graph, report.problems).map((problem) =>
    reuseIfEqual(problem, state.problems),
  );
  return {
    ...state,
    status: 'done',
    progress: undefined,
    summaries,
    stale,
    problems,
    milliseconds: report.milliseconds,
  };
}

function reuseIfEqual<T>(fresh: T, known: readonly (T | undefined)[]): T {
  const text = stringifyJson(fresh);
  return known.find((old) => old === fresh || stringifyJson(old) === text) ?? fresh;
}

/** An outline with totals looks like rows and is one record, which the engine can only describe as JSON. */
function afterTotals(graph: Graph, problem: NodeProblem): NodeProblem {
  const node = findNode(graph, problem.nodeId);
  const above = node && parentOf(graph, node);
  const isTotalled = above?.kind === 'step' && above.type === 'pivot' && above.config.totals === true;
  if (!isTotalled || !problem.message.startsWith('This step needs a list')) return problem;
  return {
    ...problem,
    message: 'This step needs plain rows, and the Pivot above gives an outline with a total.',
    nodeFixes: [{ label: 'Make the Pivot flat', edits: [{ nodeId: above.id, within: ['layout'], value: 'flat' }] }],
  };
}

function problemsByNode({ sources }: RunState, graph: Graph, reported: ReportedProblem[]): NodeProblem[] {
  const { locate } = compileGraph(graph);
  const ofSources = sourcesOf(graph).flatMap(({ nodeId, name, ...files }): NodeProblem[] => {
    const file = filesOf(files).find(({ id }) => !dataFiles.has(id));
    const source = sources[nodeId];
    const message = file
      ? `${file.name} is not on this device. Choose the file again.`
      : `“${name}” has no data yet. Choose a file for it.`;
    const problems: Problem[] =
      source?.status === 'missing' ? [{ severity: 'error', message }] : (source?.problems ?? []);
    return problems.map((problem) => ({
      ...problem,
      nodeId,
      within: [],
      nodeFixes: fixesOfSource(nodeId, problem.fixes),
    }));
  });
  const ofSteps = reported.flatMap((problem): NodeProblem[] => {
    const found = problem.spec && locate(problem.spec);
    // The source node already shows a more precise reason for having no data.
    if (found && sources[found.id] && sources[found.id].status !== 'ready') return [];
    const nodeFixes = fixesInGraph(graph, problem.fixes);
    return [afterTotals(graph, { ...problem, nodeId: found?.id, within: found?.within ?? [], nodeFixes })];
  });
  // A step that feeds several results appears in each of their flows, so its problems come as duplicates.
  const keyOf = ({ nodeId, within, message, data }: NodeProblem): string =>
    JSON.stringify([nodeId, within, message, data?.input]);
  return [...new Map([...ofSources, ...ofSteps].map((problem) => [keyOf(problem), problem])).values()];
}
