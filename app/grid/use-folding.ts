import { useState } from 'react';
import type { Address } from '../../workers/core/descriptions.ts';
import type { Handle } from '../../workers/web/protocol.ts';

export interface FoldingState {
  folding: { depth?: number; toggled: readonly Address[] };
  toggle(address: Address): void;
  openTo(depth: number): void;
}

const NONE: readonly Address[] = [];

/** New data keeps the depth that the user chose, but not the single groups, which may now be others. */
export function useFolding(handle: Handle, initialDepth?: number): FoldingState {
  const [state, setState] = useState({ handle, depth: initialDepth, toggled: NONE });
  const toggled = state.handle === handle ? state.toggled : NONE;
  return {
    folding: { depth: state.depth, toggled },
    toggle(address) {
      const others = toggled.filter((other) => other.join() !== address.join());
      setState({ ...state, handle, toggled: others.length < toggled.length ? others : [...toggled, address] });
    },
    openTo: (depth) => setState({ handle, depth, toggled: NONE }),
  };
}
