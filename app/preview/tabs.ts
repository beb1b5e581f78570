import type { Kind } from '../../workers/core/descriptions.ts';
import { discoveryTabs } from './discovery/index.ts';
import { forestTabs } from './forests/index.ts';
import type { PreviewTab } from './tab.ts';
import { tableTabs } from './tables/index.ts';
import { valueTabs } from './values/index.ts';

export function tabsFor(kind: Kind): PreviewTab[] {
  return { value: valueTabs, tables: tableTabs, forest: [...forestTabs, ...discoveryTabs] }[kind];
}
