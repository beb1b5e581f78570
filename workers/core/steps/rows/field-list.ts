import { z } from 'zod';
import type { Value } from '../../data/value.ts';
import type { Action, ValueBuilder } from '../definition/action.ts';
import { formulaKey, stepsKey } from '../definition/keys.ts';

const fieldSchema = z.strictObject({
  name: z.string().describe('The name of the field.'),
  expr: formulaKey('A formula that gives its value.').optional(),
  steps: stepsKey('Steps that give its value. With none, it is the input itself.').optional(),
  value: z.unknown().optional().describe('A constant.'),
});

export type FieldSpec = z.infer<typeof fieldSchema>;

export function fieldsKey(description: string): z.ZodArray<typeof fieldSchema> {
  return z.array(fieldSchema).describe(description);
}

export function compileField({ name, expr, steps, value }: FieldSpec, index: number, build: ValueBuilder): Action {
  const given = [expr, steps, value].filter((way) => way !== undefined).length;
  if (given !== 1) build.error(`The field "${name}" needs just one of "expr", "steps" and "value".`, 'fields', index);
  if (expr !== undefined) return build.bind(expr, 'whole', 'fields', index, 'expr');
  if (steps) return build.steps(steps, 'fields', index, 'steps');
  return { run: () => value as Value, trace: () => [] };
}
