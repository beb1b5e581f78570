import { heldValue, type Dataset } from '../../data/dataset.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { fieldTypesOf, itemTypeOf, typeOf } from '../../data/types/input-types.ts';
import { KIND_TYPES, listOf, printType, quote, typeOfInput, type Type } from '../../data/types/types.ts';
import { inputKind } from '../../spec/input-kind.ts';
import { plannedFlow, requirementsOf, validPlan } from '../../spec/plan.ts';
import type { Spec } from '../../spec/spec.ts';
import { columnTypes } from '../column-types.ts';

function inputType(spec: Spec, name: string, sample?: Dataset): Type {
  const kind = sample?.kind ?? inputKind(spec, name) ?? 'value';
  if (kind !== 'value') return KIND_TYPES[kind];
  const type = sample?.kind === 'value' ? typeOf(heldValue(sample)) : undefined;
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
  const plan = validPlan(spec);
  const flow = plannedFlow(plan, flowName);
  const inputs = new Map(
    requirementsOf(plan, flow.name).inputs.map((name) => [name, inputType(spec, name, samples.get(name))]),
  );
  const sourceType = (name: string): Type => {
    const input = inputs.get(name);
    if (input) return input;
    const { from, chain } = plannedFlow(plan, name);
    return chain.resultType(sourceType(from), { groups: [], sourceType });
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
