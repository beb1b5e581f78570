import type { ReportSettings } from '../../../workers/core/descriptions.ts';
import { compileGraph, findNode, updateResult, type Graph, type ResultNode } from '../../graph/index.ts';
import { editGraph, useProject } from '../../project/store.ts';
import { AS_IT_IS } from '../../grid/use-report.ts';

/** The result that a node leads to. Formats are saved in its flow. */
function resultOf(graph: Graph, nodeId: string): ResultNode | undefined {
  const { placeOf, results } = compileGraph(graph);
  const [section, index] = placeOf(nodeId) ?? [];
  const node = section === 'flows' ? findNode(graph, results[index as number]?.nodeId ?? '') : undefined;
  return node?.kind === 'result' ? node : undefined;
}

export interface ReportSettingsState {
  settings?: ReportSettings;
  /** Absent for a node that leads to no result. */
  save?: (patch: ReportSettings) => void;
}

export function useSettings(nodeId: string): ReportSettingsState {
  const result = useProject(({ graph }) => resultOf(graph, nodeId));
  const isSource = useProject(({ graph }) => findNode(graph, nodeId)?.kind === 'source');
  if (!result) return { settings: isSource ? AS_IT_IS : undefined };
  const save = (patch: ReportSettings): void => {
    const filled = Object.entries({ ...result.report, ...patch }).filter(([, part]) => Object.keys(part ?? {}).length);
    const report = filled.length ? Object.fromEntries(filled) : undefined;
    editGraph((graph) => updateResult(graph, result.id, { report }));
  };
  return { settings: result.report, save };
}
