import type { Dataset } from '../../data/dataset.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { fieldTypesOf, itemTypeOf, typeOf } from '../../data/types/input-types.ts';
import { listOf, printType, quote, typeOfInput, type Type } from '../../data/types/types.ts';
import { chooseFlow } from '../../spec/choose-flow.ts';
import { inputKind } from '../../spec/input-kind.ts';
import { inputsOfFlow } from '../../spec/run.ts';
import type { Spec } from '../../spec/spec.ts';
import { columnTypes } from '../column-types.ts';
import { KIND_TYPES, resultType } from './result-type.ts';

function inputType(spec: Spec, name: string, sample?: Dataset): Type {
  const kind = sample?.kind ?? inputKind(spec, name) ?? 'value';
  if (kind !== 'value') return KIND_TYPES[kind];
  const type = sample?.kind === 'value' ? typeOf(sample.data) : undefined;
  const fields = columnTypes(type, spec.inputs[name]);
  const hasRows = fieldTypesOf(itemTypeOf(type)) !== undefined;
  if (!hasRows && (!fields.size || (type && itemTypeOf(type) !== 'unknown'))) return typeOfInput(type ?? 'unknown');
  return listOf({ ...typeOfInput({ fields }), ...(!hasRows && { isOpen: true }) });
}

/**
 * The spec as JSON text in a template literal. An object literal would reorder names like "2024", drop "__proto__" and
 * round long integers.
 */
function specLiteral(spec: Spec): string {
  const escaped = stringifyJson(spec, 2).replace(/[\\`]|\$(?=\{)|(?<=<)\//g, '\\$&');
  return `\`${escaped}\``;
}

/** A module that runs the flow through the library. The samples, by input, sharpen its types. */
export function writeModule(spec: Spec, samples: ReadonlyMap<string, Dataset>, flowName?: string): string {
  const flow = chooseFlow(spec, flowName);
  const inputs = new Map(
    [...inputsOfFlow(spec, flow.name)].map((name) => [name, inputType(spec, name, samples.get(name))]),
  );
  const sourceType = (name: string): Type => {
    const source = inputs.has(name) ? undefined : chooseFlow(spec, name);
    return source
      ? resultType(source.steps ?? [], sourceType(source.from), { groups: [], sourceType })
      : (inputs.get(name) as Type);
  };
  const types = `export type Inputs = ${printType({ kind: 'record', fields: inputs })};

export type Result = ${printType(sourceType(flow.name))};`;
  const bare = types.replace(/"(\\.|[^"\\])*"|\w+\??:/g, '');
  const imported = [
    'Outcome',
    ...['Tables', 'TreeNode', 'Value'].filter((name) => new RegExp(`\\b${name}\\b`).test(bare)),
  ];
  return `// Exported from Espalier. It needs the package espalier-studio.
import { parseSpec, run, ${imported.map((name) => `type ${name}`).join(', ')} } from 'espalier-studio';

${types}

/** Runs the flow. If the data does not fit, it rejects with an EspalierError that holds the problems. */
export function runFlow(inputs: Inputs, options: { signal?: AbortSignal } = {}): Promise<Outcome<Result>> {
  return run<Result>(spec, inputs, { ...options, flow: ${quote(flow.name)} });
}

export default runFlow;

export const spec = parseSpec(${specLiteral(spec)});
`;
}
