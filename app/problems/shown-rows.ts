import { create } from 'zustand';
import type { NodeProblem } from '../engine/run-state.ts';

/** The problem whose rows the user has asked to see. */
export const useShownRows = create<{ problem?: NodeProblem }>(() => ({}));

export function showRowsOf(problem: NodeProblem | undefined): void {
  useShownRows.setState({ problem });
}
