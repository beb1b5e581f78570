import { createContext, useContext, type ComponentType } from 'react';
import type { Handle, Summary } from '../../workers/web/protocol.ts';
import type { PickerChoice } from './choices.ts';
import type { Items } from './terms.ts';

/** What the controls in a node know of it. */
export interface NodeScope {
  id?: string;
  arriving?: Summary;
  /** How many Group bys it is inside. */
  groups: number;
}

export const NodeScopeContext = createContext<NodeScope>({ groups: 0 });

export function useNodeScope(): NodeScope {
  return useContext(NodeScopeContext);
}

export interface CalculationProps {
  label: string;
  value: string | undefined;
  onChange(formula: string | undefined): void;
}

/** What the controls in an open picker know of it. */
export interface PickerScope {
  items: Items;
  /** The data, for offering its commonest values. */
  handle?: Handle;
  /** Where the formula is on a whole list, the figures that stand in place of its fields. */
  figures?: PickerChoice[];
  /** A whole picker, for a value inside this one. */
  Calculation?: ComponentType<CalculationProps>;
}

export const PickerScopeContext = createContext<PickerScope>({ items: { fields: [] } });

export function usePickerScope(): PickerScope {
  return useContext(PickerScopeContext);
}
