import type { Kind } from '../data/dataset.ts';
import type { Spec } from './spec.ts';
import { stepTable, type Op } from './steps.ts';

/** The kind of data that the flows of a valid spec take from this input or flow, if any of them has a step. */
export function inputKind(spec: Spec, name: string): Kind | undefined {
  for (const flow of spec.flows.filter(({ from }) => from === name)) {
    const first = flow.steps?.[0];
    const kind = first ? stepTable[first.op as Op].takes : inputKind(spec, flow.name);
    if (kind) return kind;
  }
  return undefined;
}
