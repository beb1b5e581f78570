import { z } from 'zod';
import type { AnyStep } from './bound.ts';

// The schemas of keys that mean more than their type says. The canvas and the JSON Schema go by their `role`.

export function formulaKey(description: string): z.ZodString {
  return z.string().meta({ description, role: 'formula' });
}

declare const isSource: unique symbol;

/** Marked, so that a step which has one does not compile without saying in `otherInputs` what it takes there. */
export type SourceKey = z.ZodString & { [isSource]: true };

/** The name of an input or a flow. */
export function sourceKey(description: string): SourceKey {
  return z.string().meta({ description, role: 'source' }) as SourceKey;
}

/** Steps inside a step. Each is checked against its own op's schema when it is compiled. */
export function stepsKey(description: string): z.ZodType<AnyStep[]> {
  return z.array(z.unknown()).meta({ description, role: 'steps' }) as unknown as z.ZodType<AnyStep[]>;
}
