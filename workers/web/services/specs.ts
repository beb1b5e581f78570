import { stringifyJson } from '../../core/data/stringify-json.ts';
import { parseSpec } from '../../core/spec/check.ts';
import { specJsonSchema } from '../../core/spec/json-schema.ts';

export const specs = {
  /** The spec as JSON text, which keeps the order of its names. Throws if it has errors. */
  parse: (text: string): string => stringifyJson(parseSpec(text)),
  jsonSchema: specJsonSchema,
};
