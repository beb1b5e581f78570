export { PreviewPanel } from './PreviewPanel.tsx';
export { showTab } from './tabs.ts';
export { ValueGrid } from './values/ValueGrid.tsx';
