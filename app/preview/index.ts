export { PreviewPanel } from './PreviewPanel.tsx';
export { ProblemRows } from './ProblemRows.tsx';
