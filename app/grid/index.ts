export { columnWidth } from './column-width.ts';
export { Grid, ROW_HEIGHT, type GridColumn, type GridProps } from './Grid.tsx';
export { VirtualList } from './VirtualList.tsx';
export type { RowSource } from './use-pages.ts';
