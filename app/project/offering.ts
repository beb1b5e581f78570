import { create } from 'zustand';

/** The source for which first moves are on offer. */
export const useOffering = create<{ sourceId?: string }>(() => ({}));

export function offerFor(sourceId: string | undefined): void {
  useOffering.setState({ sourceId });
}
