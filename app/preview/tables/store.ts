import { create } from 'zustand';

export const TABLES_TAB = 'tables';
export const COVERAGE_TAB = 'coverage';

export interface TablePosition {
  table: string;
  /** A row to scroll to and mark. */
  row?: number;
}

/** The displayed table, the rows from which links were followed to it, and the last previewed node. */
export const useShownTable = create<{ at?: TablePosition; trail: readonly TablePosition[]; selected?: string }>(() => ({
  trail: [],
}));

export function showTable(table: string): void {
  useShownTable.setState({ at: { table }, trail: [] });
}

export function followLink(from: TablePosition, to: TablePosition): void {
  useShownTable.setState(({ trail }) => ({ at: to, trail: [...trail, from] }));
}

export function goBack(): void {
  useShownTable.setState(({ trail }) => ({ at: trail.at(-1), trail: trail.slice(0, -1) }));
}
