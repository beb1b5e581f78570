import type { PreviewTab } from '../tab.ts';

export const forestTabs: PreviewTab[] = [];
