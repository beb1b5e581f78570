import type { AnyStep } from '../../workers/core/descriptions.ts';
import * as graphs from '../graph/index.ts';
import { holdFile, inputNameOf, optionsFor } from './data-files.ts';
import { editGraph, currentGraph, select } from './store.ts';

// What features do to the open project. Each is one undo step.

function add(change: (graph: graphs.Graph) => graphs.Added): string {
  const { graph, id } = change(currentGraph());
  editGraph(() => graph);
  return id;
}

/** Adds steps and a result after a node, previews that result, and returns its id. */
export function addSteps(afterId: string, steps: readonly AnyStep[], resultName: string): string {
  const id = add((graph) => graphs.addSteps(graph, afterId, steps, resultName));
  select([id]);
  return id;
}

export { stemOf } from './data-files.ts';

/** Adds a source node with this file, and returns its id. */
export async function addData(file: File): Promise<string> {
  const held = await holdFile(file);
  return add((graph) =>
    graphs.addSource(graph, { name: inputNameOf(file.name), options: optionsFor(file.name), file: held }),
  );
}
