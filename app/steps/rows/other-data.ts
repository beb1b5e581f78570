import type { Summary } from '../../../workers/web/protocol.ts';
import { summaryAt } from '../../engine/summaries.ts';
import {
  dependsOn,
  descendantsOf,
  inputWiresOf,
  isNamed,
  pathToSource,
  type Graph,
  type NamedNode,
} from '../../graph/index.ts';
import type { StepContext } from '../view.ts';

export const summaryOf = (graph: Graph, { id }: NamedNode): Summary | undefined => summaryAt(graph, { node: id });

/**
 * What a new step most likely takes as its other input: the end of another line of rows. One that no step takes yet
 * goes first, and then the newest.
 */
export function likelyOther({ graph, input, other }: StepContext): NamedNode | undefined {
  if (other) return other;
  const own = pathToSource(graph, input?.node ?? '').at(-1);
  const later = input ? descendantsOf(graph, input.node) : [];
  const ends = graph.nodes
    .filter(isNamed)
    .filter((node) => node.kind === 'source' && node !== own)
    .map((source) => {
      const isPrepared = (end: NamedNode): boolean => pathToSource(graph, end.id).some(({ kind }) => kind === 'step');
      return descendantsOf(graph, source.id).filter(isNamed).findLast(isPrepared) ?? source;
    })
    .filter((end) => (summaryOf(graph, end)?.kind ?? 'value') === 'value')
    .filter((end) => !later.some(({ id }) => dependsOn(graph, end, id)));
  return ends.findLast((end) => inputWiresOf(graph).every(({ from }) => from !== end)) ?? ends.at(-1);
}
