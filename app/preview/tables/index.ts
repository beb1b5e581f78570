import { lazy } from 'react';
import type { PreviewTab } from '../tab.ts';
import { COVERAGE_TAB, TABLES_TAB } from './store.ts';

export const tableTabs: PreviewTab[] = [
  {
    id: TABLES_TAB,
    title: 'Tables',
    View: lazy(async () => ({ default: (await import('./TablesTab.tsx')).TablesTab })),
  },
  {
    id: 'diagram',
    title: 'Diagram',
    View: lazy(async () => ({ default: (await import('./DiagramTab.tsx')).DiagramTab })),
  },
  {
    id: COVERAGE_TAB,
    title: 'Coverage',
    View: lazy(async () => ({ default: (await import('./CoverageTab.tsx')).CoverageTab })),
  },
  { id: 'sql', title: 'SQL', View: lazy(async () => ({ default: (await import('./SqlTab.tsx')).SqlTab })) },
];
