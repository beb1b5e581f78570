import type { PreviewTab } from '../tab.ts';
import { ChartTab } from './ChartTab.tsx';
import { JsonTab, TreeTab } from './LinesTabs.tsx';
import { ReportTab } from './ReportTab.tsx';

export const valueTabs: PreviewTab[] = [
  { id: 'report', title: 'Report', View: ReportTab },
  { id: 'tree', title: 'Tree', View: TreeTab },
  { id: 'chart', title: 'Chart', View: ChartTab },
  { id: 'json', title: 'JSON', View: JsonTab },
];
