import { useMemo } from 'react';
import { useRun, useSummary } from '../../engine/run-state.ts';
import { editGraph, useProject } from '../../project/store.ts';
import { compileGraph, groupsAround, patchConfig, type StepNode } from '../graph/index.ts';
import type { ViewProps } from '../views/view.ts';
import type { NodeScope } from './scope.ts';

export function useViewProps(node: StepNode): { props: ViewProps; scope: NodeScope } {
  const { id } = node;
  const spot = useProject(({ graph }) => compileGraph(graph).entering(id));
  const arriving = useRun(({ summaries }) => (spot === undefined ? undefined : summaries[spot]));
  const leaving = useSummary(id);
  const groups = useProject(({ graph }) => groupsAround(graph, node.input).length);
  const scope = useMemo(() => ({ id, arriving, groups }), [id, arriving, groups]);
  const set: ViewProps['set'] = (patch, merge) =>
    editGraph((graph) => patchConfig(graph, id, patch), { merge: merge && `${id} ${merge}` });
  return { props: { node, arriving, leaving, set }, scope };
}
