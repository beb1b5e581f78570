import { create } from 'zustand';

export const TABLES_TAB = 'tables';
export const COVERAGE_TAB = 'coverage';

export interface Spot {
  table: string;
  /** A row to scroll to and mark. */
  row?: number;
}

/** The table on show, the rows from which links were followed to it, and the node that was last previewed. */
export const useShownTable = create<{ at?: Spot; trail: readonly Spot[]; selected?: string }>(() => ({ trail: [] }));

export function showTable(table: string): void {
  useShownTable.setState({ at: { table }, trail: [] });
}

export function followLink(from: Spot, to: Spot): void {
  useShownTable.setState(({ trail }) => ({ at: to, trail: [...trail, from] }));
}

export function goBack(): void {
  useShownTable.setState(({ trail }) => ({ at: trail.at(-1), trail: trail.slice(0, -1) }));
}
