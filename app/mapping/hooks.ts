import { stringifyJson } from '../../workers/core/descriptions.ts';
import type { Field, Summary } from '../../workers/web/protocol.ts';
import type { MappingReport, ShownConflict, ShownDoubt } from '../../workers/web/services/tables.ts';
import { useEngineQuery, type EngineQuery } from '../engine/query.ts';
import { useRun } from '../engine/run-state.ts';
import { compileGraph, findNode, isStepOrPart, nodeToJson, type StepNode } from '../graph/index.ts';
import { useProject } from '../project/store.ts';
import { placeInStep, routeOf, tableNameOf } from './nodes.ts';

/** The items that arrive at a map node, described as a list of them. */
export function useArriving(node: StepNode, arriving: Summary | undefined): Field | undefined {
  const route = useProject(({ graph }) => JSON.stringify(routeOf(graph, node)));
  const handle = arriving?.kind === 'value' ? arriving.handle : undefined;
  return useEngineQuery(
    (engine) => (handle ? engine.tables.arriving(handle, JSON.parse(route)) : undefined),
    [handle, route],
  ).data;
}

let lastReport: { handle: string; answer: Promise<MappingReport | undefined> } | undefined;

/** Every node of a mapping asks for the same report, and the worker is asked once. */
export function useMappingReport(tables: Summary | undefined): MappingReport | undefined {
  const handle = tables?.kind === 'tables' ? tables.handle : undefined;
  return useEngineQuery(
    (engine) => {
      if (handle && lastReport?.handle !== handle) lastReport = { handle, answer: engine.tables.report(handle) };
      return handle ? lastReport?.answer : undefined;
    },
    [handle],
  ).data;
}

/** What the last run did with this node's items. */
export function useMapCounts(node: StepNode, leaving: Summary | undefined): MappingReport['maps'][number] | undefined {
  const place = useProject(({ graph }) => JSON.stringify(placeInStep(graph, node.id)));
  const maps = useMappingReport(leaving)?.maps;
  return maps?.find((map) => map.table === tableNameOf(node) && JSON.stringify(map.place) === place);
}

/** The items that break a rule which the rest of a Table map's input keeps. */
export function useDoubts(tables: Summary | undefined): ShownDoubt[] {
  const handle = tables?.kind === 'tables' ? tables.handle : undefined;
  return useEngineQuery((engine) => (handle ? engine.tables.doubts(handle) : undefined), [handle]).data ?? [];
}

/** The conflicts of a Table map step under any policy, also when one has stopped its run. */
export function useConflicts(stepId: string, isWanted = true): EngineQuery<{ count: number; first: ShownConflict[] }> {
  const mapping = useProject(({ graph }) => {
    const step = isWanted ? findNode(graph, stepId) : undefined;
    return isStepOrPart(step) ? stringifyJson(nodeToJson(graph, step).mapping) : undefined;
  });
  const targetKey = useProject(({ graph }) => compileGraph(graph).entering(stepId));
  const input = useRun(({ summaries }) => summaries[targetKey ?? '']?.handle);
  return useEngineQuery(
    (engine) => (input && mapping ? engine.tables.conflicts(input, mapping) : undefined),
    [input, mapping],
  );
}
