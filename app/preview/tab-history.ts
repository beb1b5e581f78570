import { create } from 'zustand';

export const SPEC_TAB = 'spec';

/** The tabs that have been chosen, the latest first, so that each kind of data comes back to its own. */
export const useTabHistory = create<{ ids: readonly string[] }>(() => ({ ids: [] }));

export function showTab(id: string): void {
  useTabHistory.setState(({ ids }) => ({ ids: [id, ...ids.filter((old) => old !== id && old !== SPEC_TAB)] }));
}
