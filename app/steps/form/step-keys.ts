import { z } from 'zod';
import { stepTypeOf } from '../../graph/node-types.ts';

/** A key of a step, as its JSON Schema has it. */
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
}

export interface StepKey extends KeySchema {
  name: string;
  isRequired: boolean;
}

const known = new Map<string, StepKey[]>();

export function keysOf(op: string): StepKey[] {
  const schema = stepTypeOf(op)?.schema;
  if (schema && !known.has(op)) {
    const { properties = {}, required = [] } = z.toJSONSchema(schema, { unrepresentable: 'any' });
    const keys = Object.entries(properties).map(([name, key]) => {
      return { ...(key as KeySchema), name, isRequired: required.includes(name) };
    });
    known.set(
      op,
      keys.filter(({ name, role }) => name !== 'op' && role !== 'steps'),
    );
  }
  return known.get(op) ?? [];
}

/** "keep empty" for `keepEmpty`. */
export function inWords(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
