import { create } from 'zustand';
import type { Kind } from '../../workers/core/data/dataset.ts';
import { discoveryTabs } from './discovery/index.ts';
import { forestTabs } from './forests/index.ts';
import type { PreviewTab } from './tab.ts';
import { tableTabs } from './tables/index.ts';
import { valueTabs } from './values/index.ts';

export const SPEC_TAB = 'spec';

/** A function, since a tab may import this file to call `showTab`. */
export function tabsFor(kind: Kind): PreviewTab[] {
  return { value: valueTabs, tables: tableTabs, forest: [...forestTabs, ...discoveryTabs] }[kind];
}

/** The tabs that have been chosen, the latest first, so that each kind of data comes back to its own. */
export const useTabHistory = create<{ ids: readonly string[] }>(() => ({ ids: [] }));

export function showTab(id: string): void {
  useTabHistory.setState(({ ids }) => ({ ids: [id, ...ids.filter((old) => old !== id && old !== SPEC_TAB)] }));
}
