import { lazy } from 'react';
import type { PreviewTab } from '../tab.ts';

export const forestTabs: PreviewTab[] = [{ id: 'trees', title: 'Trees', View: lazy(() => import('./TreesTab.tsx')) }];
