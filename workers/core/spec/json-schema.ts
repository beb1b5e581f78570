import { z } from 'zod';
import { specSchema } from './spec.ts';
import { stepTable } from './steps.ts';

type JsonSchema = Record<string, unknown>;

/** The JSON Schema (draft 7, which editors know best) of a spec. */
export function specJsonSchema(): JsonSchema {
  const steps = Object.values(stepTable).map(({ schema }) => schema);
  // Converted together, so that the parts that refer to themselves share one table of definitions.
  const { properties, definitions } = z.toJSONSchema(z.object({ spec: specSchema, step: z.union(steps) }), {
    target: 'draft-7',
    io: 'input',
    unrepresentable: 'any',
    override({ jsonSchema }) {
      if (jsonSchema.role === 'steps') jsonSchema.items = { $ref: '#/definitions/step' };
    },
  }) as unknown as { properties: { spec: JsonSchema; step: { anyOf: JsonSchema[] } }; definitions?: JsonSchema };
  const ops = Object.keys(stepTable);
  const step = {
    type: 'object',
    required: ['op'],
    properties: { op: { enum: ops, description: 'What the step does.' } },
    allOf: properties.step.anyOf.map((then, index) => ({
      if: { properties: { op: { const: ops[index] } }, required: ['op'] },
      then,
    })),
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Espalier spec',
    ...properties.spec,
    definitions: { ...definitions, step },
  };
}
