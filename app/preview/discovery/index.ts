import type { PreviewTab } from '../tab.ts';

export const discoveryTabs: PreviewTab[] = [];
