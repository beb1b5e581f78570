import type { Labels } from '../../../workers/core/descriptions.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { useNodeScope } from '../../pickers/scope.ts';

/** The labels in the trees that arrive at the node. */
export function useLabels(): Labels | undefined {
  const { arriving } = useNodeScope();
  const handle = arriving?.kind === 'forest' ? arriving.handle : undefined;
  return useEngineQuery((engine) => (handle === undefined ? undefined : engine.forests.labels(handle)), [handle]).data;
}
