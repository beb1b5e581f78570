import { stepCatalog, type OtherInput, type StepDescription } from '../../workers/core/descriptions.ts';
import { plainCodec, type Codec } from './codec.ts';
import type { StepNode } from './graph.ts';
import { tableCodecs } from './table-codecs.ts';
import { valueCodecs } from './value-codecs.ts';

const stepTypes = new Map(Object.entries(stepCatalog));
const codecs = new Map(Object.entries({ ...valueCodecs, ...tableCodecs }));

/** Undefined for a part, and for an op of a later release. */
export function stepTypeOf(op: string): StepDescription | undefined {
  return stepTypes.get(op);
}

export function otherInputsOf(op: string): OtherInput[] {
  return stepTypeOf(op)?.otherInputs ?? [];
}

export function codecOf(type: string): Codec {
  return codecs.get(type) ?? plainCodec;
}

export function isReady({ type, config }: StepNode): boolean {
  const keys = stepTypeOf(type)?.keys ?? [];
  return (
    codecOf(type).isReady?.(config) ?? keys.every(({ name, isRequired }) => !isRequired || config[name] !== undefined)
  );
}

/** Data passes through an unfinished step, unless the steps after it wait for another kind of data. */
export function blocksData(node: StepNode): boolean {
  const type = stepTypeOf(node.type);
  return type?.takes !== type?.gives && !isReady(node);
}
