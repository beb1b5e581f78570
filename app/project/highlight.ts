import { create } from 'zustand';

export const useHighlight = create<{ ids: ReadonlySet<string> }>(() => ({ ids: new Set() }));

/** Highlights these nodes, to show a value's lineage. With none, clears the highlight. */
export function highlightNodes(ids: Iterable<string> = []): void {
  useHighlight.setState({ ids: new Set(ids) });
}
