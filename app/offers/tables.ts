import { Table2 } from 'lucide-react';
import { parseJson } from '../../workers/core/descriptions.ts';
import { engine } from '../engine/client.ts';
import { addSteps, nestedIn, parentOf, patchNode, type Graph } from '../graph/index.ts';
import { mapNodesOf } from '../mapping/nodes.ts';
import type { Offer } from '../project/offer.ts';
import { editGraph, currentGraph, select } from '../project/store.ts';

/** With more tables than this, the canvas starts with the first level of them. */
const MOST_OPEN = 16;

function withDepthsCollapsed(graph: Graph, resultId: string): Graph {
  const [root, ...parts] = mapNodesOf(graph, resultId);
  if (parts.length < MOST_OPEN) return graph;
  const branches = parts.filter((part) => parentOf(graph, part) === root && nestedIn(graph, part.id).length > 0);
  return branches.reduce((changed, { id }) => patchNode(changed, id, { collapsed: true }), graph);
}

export const tablesOffer: Offer = {
  title: 'Turn into tables',
  description: 'Linked tables for a database, with proof that nothing is lost.',
  icon: Table2,
  suits: ({ kind, fields }) =>
    kind === 'value' && (fields.some(({ type }) => type === 'record' || type === 'list') ? 'best' : true),
  async take({ sourceId, name, summary }) {
    const mapping = parseJson(await engine().tables.suggest(summary.handle, name));
    const { graph, id } = addSteps(currentGraph(), sourceId, [{ op: 'tablemap', mapping }], 'tables');
    editGraph(() => withDepthsCollapsed(graph, id));
    select([id]);
  },
};
