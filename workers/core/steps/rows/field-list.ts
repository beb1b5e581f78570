import { z } from 'zod';
import { typeOf } from '../../data/types/input-types.ts';
import { NOTHING, typeOfInput } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import type { BoundConstant, BoundValue } from '../definition/bound.ts';
import { formulaKey, stepsKey } from '../definition/keys.ts';
import type { Binder } from '../definition/step.ts';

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

export interface BoundField {
  name: string;
  value: BoundValue;
  written: FieldSpec;
}

export function bindFields(fields: readonly FieldSpec[], binder: Binder): BoundField[] {
  return fields.map((written, index) => ({
    name: written.name,
    value: bindFieldValue(written, index, binder),
    written,
  }));
}

export function bindFieldValue({ name, expr, steps, value }: FieldSpec, index: number, binder: Binder): BoundValue {
  const given = [expr, steps, value].filter((way) => way !== undefined).length;
  if (given !== 1) binder.error(`The field "${name}" needs just one of "expr", "steps" and "value".`, 'fields', index);
  if (expr !== undefined) return binder.wholeFormula(expr, 'fields', index, 'expr');
  return steps ? binder.steps(steps, 'fields', index, 'steps') : constant(value as Value);
}

function constant(value: Value): BoundConstant {
  return {
    kind: 'constant',
    value,
    run: () => value,
    trace: () => [],
    reads: () => [],
    resultType: () => (value === null ? NOTHING : typeOfInput(typeOf(value))),
  };
}
