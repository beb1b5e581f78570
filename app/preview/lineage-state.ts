import { create } from 'zustand';
import type { Path } from '../../workers/core/descriptions.ts';
import type { Handle } from '../../workers/web/protocol.ts';

/** A place whose lineage the user has asked for. */
export interface Traced {
  handle: Handle;
  /** In tables, `[table name, row index]`, with the column third if there is one. */
  path: Path;
  /** To start a sentence: "34", "Row 3 of orders". */
  label: string;
}

const useLineage = create<{ traced?: Traced }>(() => ({}));

export function openLineage(traced: Traced): void {
  useLineage.setState({ traced });
}

export function closeLineage(): void {
  useLineage.setState({ traced: undefined });
}

/** The place being traced in this data, for a view to mark. */
export function useTraced(handle: Handle): Traced | undefined {
  return useLineage(({ traced }) => (traced?.handle === handle ? traced : undefined));
}
