import { create } from 'zustand';

export const SPEC_TAB = 'spec';

/** The tabs that were chosen, latest first, so that each kind of data returns to its last tab. */
export const useTabHistory = create<{ ids: readonly string[] }>(() => ({ ids: [] }));

export function showTab(id: string): void {
  useTabHistory.setState(({ ids }) => ({ ids: [id, ...ids.filter((old) => old !== id && old !== SPEC_TAB)] }));
}
