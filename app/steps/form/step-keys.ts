import { z } from 'zod';
import type { StepKey } from '../../../workers/core/descriptions.ts';
import { stepTypeOf } from '../../graph/index.ts';

/** The keys that a step's form can show. Nested steps are nodes of their own. */
export function keysOf(op: string): StepKey[] {
  return stepTypeOf(op)?.keys.filter(({ role }) => role !== 'steps') ?? [];
}

/** Why a value does not fit a key of a step, if it does not. */
export function keyError(op: string, key: StepKey, value: unknown): string | undefined {
  const schema = { ...key, $defs: stepTypeOf(op)?.$defs } as z.core.JSONSchema.JSONSchema;
  return z.fromJSONSchema(schema).safeParse(value).error?.issues[0].message;
}

/** "keep empty" for `keepEmpty`. */
export function inWords(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
