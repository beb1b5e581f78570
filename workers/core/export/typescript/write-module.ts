import { heldValue, type Dataset } from '../../data/dataset.ts';
import { EspalierError } from '../../data/problem.ts';
import { fieldEntries } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { fieldTypesOf, itemTypeOf, typeOf } from '../../data/types/input-types.ts';
import { KIND_TYPES, listOf, printType, quote, typeOfInput, type Type } from '../../data/types/types.ts';
import { inputKind } from '../../spec/input-kind.ts';
import { PARAM_TYPES, settleParams, type Param, type RunValues } from '../../spec/params.ts';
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

/** The members of `Params`, each under its description. One with a value, given or by default, may be left out. */
function paramsType(
  params: readonly [string, Param][],
  values: RunValues['params'] = {},
): { text: string; isNeeded: boolean } {
  const isNeeded = ([name, param]: [string, Param]): boolean =>
    param.default === undefined && !(Object.hasOwn(values, name) && values[name] !== undefined);
  const lines = params.map(([name, param]) => {
    const remark = [param.description, param.type === 'date' && 'A date such as 2026-04-15.'].filter(Boolean).join(' ');
    const comment = remark && `  /** ${remark.replace(/\s+/g, ' ').replace(/(?<=[*<])\//g, '\\/')} */\n`;
    const key = /^[A-Za-z_$][\w$]*$/.test(name) ? name : quote(name);
    return `${comment}  ${key}${isNeeded([name, param]) ? '' : '?'}: ${printType(PARAM_TYPES[param.type].type)};\n`;
  });
  return { text: `{\n${lines.join('')}}`, isNeeded: params.some(isNeeded) };
}

/** The options of `runFlow`, and what it passes on of the values that the export was given. */
function optionsOf(spec: Spec, { params = {}, today }: RunValues): { declared: string; type: string; passed: string } {
  const all = fieldEntries(spec.params ?? {});
  const day = today === undefined ? '' : `today: ${quote(today)}, `;
  if (!all.length)
    return { declared: '', type: '{ signal?: AbortSignal; today?: string } = {}', passed: `${day}...options` };
  const { text, isNeeded } = paramsType(all, params);
  const fixed = Object.entries(params).flatMap(([name, value]) => {
    const literal = typeof value === 'string' ? quote(value) : typeof value === 'bigint' ? `${value}n` : String(value);
    return value === undefined ? [] : `[${quote(name)}]: ${literal}, `;
  });
  return {
    declared: `\n\nexport type Params = ${text};`,
    type: `{ params${isNeeded ? '' : '?'}: Params; signal?: AbortSignal; today?: string }${isNeeded ? '' : ' = {}'}`,
    passed: `${day}...options${fixed.length ? `, params: { ${fixed.join('')}...options.params }` : ''}`,
  };
}

/** A module that runs the flow through the library. The samples, by input, sharpen its types. */
export function writeModule(
  spec: Spec,
  samples: ReadonlyMap<string, Dataset>,
  flowName?: string,
  values: RunValues = {},
): string {
  const plan = validPlan(spec);
  const { problems } = settleParams(spec.params, values, true);
  if (problems.length) throw new EspalierError('spec', problems);
  const options = optionsOf(spec, values);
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

${types}${options.declared}

/** Runs the flow. If the data does not fit, it rejects with an EspalierError that holds the problems. */
export function runFlow(inputs: Inputs, options: ${options.type}): Promise<Outcome<Result>> {
  return run<Result>(spec, inputs, { ${options.passed}, flow: ${quote(flow.name)} });
}

export default runFlow;

export const spec = parseSpec(${specLiteral(spec)});
`;
}
