import type { PreviewTab } from '../tab.ts';
import { JsonTab, TreeTab } from './LinesTabs.tsx';
import { ReportTab } from './ReportTab.tsx';

export const valueTabs: PreviewTab[] = [
  { id: 'report', title: 'Report', View: ReportTab },
  { id: 'tree', title: 'Tree', View: TreeTab },
  { id: 'json', title: 'JSON', View: JsonTab },
];
