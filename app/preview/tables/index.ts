import type { PreviewTab } from '../tab.ts';

export const tableTabs: PreviewTab[] = [];
