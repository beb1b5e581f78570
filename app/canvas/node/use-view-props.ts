import { useDeferredValue, useMemo } from 'react';
import { useRun, useSummary } from '../../engine/run-state.ts';
import { compileGraph, groupsAround, patchConfig, type StepNode } from '../../graph/index.ts';
import type { NodeScope } from '../../pickers/scope.ts';
import { editGraph, useProject } from '../../project/store.ts';
import type { ViewProps } from '../../steps/view.ts';
import { viewOf } from '../../steps/views.ts';

/** Summaries are deferred, so that the preview renders before the nodes do. */
export function useViewProps(node: StepNode): { props: ViewProps; scope: NodeScope } {
  const { id } = node;
  const targetKey = useProject(({ graph }) => compileGraph(graph).entering(id));
  const arriving = useDeferredValue(
    useRun(({ summaries }) => (targetKey === undefined ? undefined : summaries[targetKey])),
  );
  const leaving = useDeferredValue(useSummary(id));
  const groups = useProject(({ graph }) => groupsAround(graph, node.input).length);
  const scope = useMemo(() => ({ id, arriving, groups }), [id, arriving, groups]);
  const props = useMemo((): ViewProps => {
    const set: ViewProps['set'] = (patch, merge) =>
      editGraph((graph) => patchConfig(graph, id, patch), { merge: merge && `${id} ${merge}` });
    return { node, view: viewOf(node.type), arriving, leaving, set };
  }, [id, node, arriving, leaving]);
  return { props, scope };
}
