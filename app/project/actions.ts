import type { AnyStep } from '../../workers/core/descriptions.ts';
import * as graphs from '../graph/index.ts';
import { holdFile, inputNameOf } from './data-files.ts';
import { editGraph, graphNow, select } from './store.ts';

// What features do to the open project. Each is one step for undo.

function add(change: (graph: graphs.Graph) => graphs.Added): string {
  const { graph, id } = change(graphNow());
  editGraph(() => graph);
  return id;
}

/** Hangs steps and a result under a node, and previews that result. Gives its id. */
export function addSteps(afterId: string, steps: readonly AnyStep[], resultName: string): string {
  const id = add((graph) => graphs.addSteps(graph, afterId, steps, resultName));
  select([id]);
  return id;
}

export { stemOf } from './data-files.ts';

/** Adds a source node with this file, and gives its id. */
export async function addData(file: File): Promise<string> {
  const held = await holdFile(file);
  return add((graph) => graphs.addSource(graph, { name: inputNameOf(file.name), options: {}, file: held }));
}
