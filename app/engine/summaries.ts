import type { Summary } from '../../workers/web/protocol.ts';
import { compileGraph, findNode, type Graph, type PortRef } from '../graph/index.ts';
import { isBusy, useRun } from './run-state.ts';

/** The summary at an output port. For a side port, it is derived from the node's input. */
export function summaryAt(graph: Graph, { node, port }: PortRef): Summary | undefined {
  const { leaving, entering } = compileGraph(graph);
  const summary = useRun.getState().summaries[(port === undefined ? leaving(node) : entering(node)) ?? ''];
  const owner = findNode(graph, node);
  const isItem = port !== undefined && owner?.kind === 'step' && owner.type === 'map';
  return summary && isItem ? { ...summary, shape: summary.fields.length ? 'record' : 'scalar' } : summary;
}

export function summaryEntering(graph: Graph, id: string): Summary | undefined {
  return useRun.getState().summaries[compileGraph(graph).entering(id) ?? ''];
}

const LONGEST_WAIT_MILLISECONDS = 1500;

/** A new step is filled in from the data that reaches it, so it waits a moment for a run that is under way. */
export function runSettled(): Promise<void> {
  return new Promise((resolve) => {
    if (!isBusy(useRun.getState())) return resolve();
    const finish = (): void => {
      stop();
      clearTimeout(timer);
      resolve();
    };
    const stop = useRun.subscribe((state) => isBusy(state) || finish());
    const timer = setTimeout(finish, LONGEST_WAIT_MILLISECONDS);
  });
}
