import { create } from 'zustand';
import type { TreeQuery } from '../../../workers/core/descriptions.ts';

const START: TreeQuery = { search: '', onlyChanged: false, withBefore: true, from: 0 };

/** Kept when another node is selected, so that one sentence can be followed from step to step. */
export const useBrowsing = create<TreeQuery>(() => START);

export const browse = (change: Partial<TreeQuery>): void => useBrowsing.setState(change);

// Reset when another project opens.
addEventListener('hashchange', () => browse(START));
