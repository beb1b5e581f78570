import { create } from 'zustand';

/** The source for which offers are shown. */
export const useOffering = create<{ sourceId?: string }>(() => ({}));

export function offerFor(sourceId: string | undefined): void {
  useOffering.setState({ sourceId });
}
