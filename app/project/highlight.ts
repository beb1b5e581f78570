import { create } from 'zustand';

export const useLit = create<{ ids: ReadonlySet<string> }>(() => ({ ids: new Set() }));

/** Lights these nodes up, to show the way that a figure came. With none, puts the lights out. */
export function lightNodes(ids: Iterable<string> = []): void {
  useLit.setState({ ids: new Set(ids) });
}
