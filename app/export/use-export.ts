import { useMemo } from 'react';
import { stringifyJson, type Spec } from '../../workers/core/descriptions.ts';
import type { Loaded } from '../../workers/web/services/exports.ts';
import { useRun } from '../engine/run-state.ts';
import { compileGraph, filesOf, graphToSpec, isStepOrPart, type Graph } from '../graph/index.ts';
import { useProject } from '../project/store.ts';

export interface Exportable {
  spec: Spec;
  /** The spec as JSON, for the worker. */
  text: string;
  loaded: Loaded;
  paramValues: Graph['paramValues'];
  /** Whether files are still being read, so that their columns are not yet known. */
  isLoading: boolean;
  /** By input. */
  fileNames: ReadonlyMap<string, string[]>;
  results: { nodeId: string; name: string }[];
  /** The steps that lead to no result, and so are left out. */
  draftCount: number;
}

/** What the open project would export. */
export function useExportable(): Exportable {
  const graph = useProject((state) => state.graph);
  const name = useProject((state) => state.name);
  const states = useRun((state) => state.sources);
  return useMemo(() => {
    const spec = graphToSpec(graph, name);
    const { results, exported } = compileGraph(graph);
    const sources = graph.nodes.filter((node) => node.kind === 'source');
    return {
      spec,
      text: stringifyJson(spec),
      loaded: sources.flatMap(({ id, name }): Loaded => {
        const { status, summary } = states[id] ?? {};
        return status === 'ready' && summary ? [[name, summary.handle]] : [];
      }),
      paramValues: graph.paramValues,
      isLoading: sources.some(({ id, file }) => file && (states[id]?.status ?? 'loading') === 'loading'),
      fileNames: new Map(
        sources.flatMap((source) => (source.file ? [[source.name, filesOf(source).map(({ name }) => name)]] : [])),
      ),
      results,
      draftCount: graph.nodes.filter((node) => isStepOrPart(node) && !exported.has(node.id)).length,
    };
  }, [graph, name, states]);
}
