import { z } from 'zod';
import type { Kind } from './data/dataset.ts';
import { BRIDGES } from './spec/bind-steps.ts';
import { stepTable, titleOf, type Op } from './spec/steps.ts';
import type { RowEffect } from './steps/definition/step.ts';

// The studio's build replaces this module with the values that it exports, so they must be plain JSON.

/** The part of JSON Schema that a step's form goes by. */
export interface KeySchema {
  type?: string;
  title?: string;
  description?: string;
  role?: 'formula' | 'source' | 'steps';
  default?: unknown;
  enum?: string[];
  minimum?: number;
  exclusiveMinimum?: number;
  maximum?: number;
  items?: KeySchema;
  anyOf?: KeySchema[];
}

export interface StepKey extends KeySchema {
  name: string;
  isRequired: boolean;
}

/** A key that names another input or flow. */
export interface OtherInput {
  key: string;
  kind: Kind;
  /** Whether it may hold several names. */
  isList: boolean;
}

export interface StepDescription {
  title: string;
  takes: Kind;
  gives: Kind;
  rows: RowEffect;
  /** All but `op`. */
  keys: StepKey[];
  otherInputs: OtherInput[];
  /** What a `$ref` in the schema of a key refers to. */
  $defs: Record<string, unknown>;
}

function describeStep(op: Op): StepDescription {
  const { schema, takes, gives, rows } = stepTable[op];
  const { properties = {}, required = [], $defs = {} } = z.toJSONSchema(schema, { unrepresentable: 'any' });
  const keys = Object.entries(properties)
    .filter(([name]) => name !== 'op')
    .map(([name, key]) => ({ ...(key as KeySchema), name, isRequired: required.includes(name) }));
  const otherInputs = Object.entries<Kind>(stepTable[op].otherInputs).map(([key, kind]) => {
    const { type, anyOf = [] } = properties[key] as KeySchema;
    return { key, kind, isList: type === 'array' || anyOf.some((form) => form.type === 'array') };
  });
  return { title: titleOf(op), takes, gives, rows, keys, otherInputs, $defs };
}

export const stepCatalog = Object.fromEntries(
  (Object.keys(stepTable) as Op[]).map((op) => [op, describeStep(op)]),
) as Record<Op, StepDescription>;

export { BRIDGES };
