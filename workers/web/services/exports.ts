import { stringifyJson } from '../../core/data/stringify-json.ts';
import type { Sample } from '../../core/export/contract.ts';
import type { Exported, ExportTarget } from '../../core/export/export-flow.ts';
import { parseSpec, parseSpecText } from '../../core/spec/check.ts';
import type { RunValues } from '../../core/spec/params.ts';
import { validPlan } from '../../core/spec/plan.ts';
import { inputsOfFlow, prepared } from '../../core/spec/run.ts';
import type { Spec } from '../../core/spec/spec.ts';
import { results } from '../result-store.ts';
import type { Handle } from '../protocol.ts';
import { sources } from './sources.ts';

/** The inputs that have data, each with its handle. */
export type Loaded = [input: string, handle: Handle][];

function samplesOf(loaded: Loaded): Map<string, Sample> {
  return new Map(
    loaded.map(([name, handle]) => [name, { dataset: results.get(handle).dataset, findings: sources.findings(name) }]),
  );
}

async function productionSpec(text: string, loaded: Loaded): Promise<Spec> {
  const { withContract } = await import('../../core/export/contract.ts');
  return withContract((await prepared(() => validPlan(parseSpecText(text)))).spec, samplesOf(loaded));
}

export const exports = {
  /** The spec as a file for production, with the columns in use declared. */
  async spec(text: string, loaded: Loaded): Promise<string> {
    return `${stringifyJson(await productionSpec(text, loaded), 2)}\n`;
  },

  inputsOf: (text: string, flow: string): string[] => [...inputsOfFlow(parseSpec(text), flow)],

  async code(
    text: string,
    loaded: Loaded,
    target: ExportTarget,
    flow: string,
    params?: RunValues['params'],
  ): Promise<Exported> {
    const { exportFlow } = await import('../../core/export/export-flow.ts');
    const samples = new Map(loaded.map(([name, handle]) => [name, results.get(handle).dataset]));
    return exportFlow(await productionSpec(text, loaded), { target, flow, samples, params });
  },
};
