import type { z } from 'zod';
import type { Kind } from '../../workers/core/data/dataset.ts';
import { stepTable } from '../../workers/core/spec/steps.ts';
import { tableCodecs } from './table-codecs.ts';
import type { Codec } from './codec.ts';
import type { StepNode } from './graph.ts';
import { valueCodecs } from './value-codecs.ts';

export interface StepType {
  schema: z.ZodObject;
  takes: Kind;
  gives: Kind;
}

const stepTypes = new Map<string, StepType>(Object.entries(stepTable));
const codecs = new Map(Object.entries({ ...valueCodecs, ...tableCodecs }));

const plain: Codec = { split: (config) => ({ config, sides: [] }), join: (config) => config };

/** Undefined for a part, and for an op of a later release. */
export function stepTypeOf(op: string): StepType | undefined {
  return stepTypes.get(op);
}

export function codecOf(type: string): Codec {
  return codecs.get(type) ?? plain;
}

export function isRequired(schema: z.ZodType): boolean {
  return !schema.safeParse(undefined).success;
}

export function isReady({ type, config }: StepNode): boolean {
  const keys = Object.entries<z.ZodType>(stepTypeOf(type)?.schema.shape ?? {});
  return (
    codecOf(type).isReady?.(config) ??
    keys.every(([key, schema]) => key === 'op' || config[key] !== undefined || !isRequired(schema))
  );
}

/** Data passes through an unfinished step, unless the steps after it wait for another kind of data. */
export function blocksData(node: StepNode): boolean {
  const type = stepTypeOf(node.type);
  return type?.takes !== type?.gives && !isReady(node);
}
