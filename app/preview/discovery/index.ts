import { lazy } from 'react';
import type { PreviewTab } from '../tab.ts';

export const discoveryTabs: PreviewTab[] = [
  { id: 'schema', title: 'Schema', View: lazy(() => import('./SchemaTab.tsx')) },
  { id: 'steps', title: 'Steps', View: lazy(() => import('./StepsTab.tsx')) },
];
