import { createContext, useContext } from 'react';
import type { Summary } from '../../workers/web/protocol.ts';

/** What the controls in a node know of it. */
export interface NodeScope {
  id?: string;
  arriving?: Summary;
  /** How many Group bys it is inside. */
  groups: number;
}

export const NodeScopeContext = createContext<NodeScope>({ groups: 0 });

export function useNodeScope(): NodeScope {
  return useContext(NodeScopeContext);
}
