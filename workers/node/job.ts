import type { Dataset } from '../core/data/dataset.ts';
import { setField } from '../core/data/record.ts';
import type { WriteOptions } from '../core/formats/format.ts';
import type { Flow, Spec } from '../core/spec/spec.ts';
import type { StepOf } from '../core/spec/steps.ts';
import { readInput } from './inputs.ts';
import { heed } from './terminal.ts';

/** One call of `espalier run`, with its arguments checked. */
export interface Job {
  spec: Spec;
  flow: Flow;
  /** Where the data of each input that the flow reads is. With PostgreSQL as the engine, none. */
  places: ReadonlyMap<string, string>;
  /** Whether a pipe has been read into one of those files, and so cannot be read again. */
  isCopy?: boolean;
  format?: string;
  out?: string;
  strict?: boolean;
  writing: WriteOptions;
}

/** Reads these inputs into memory. */
export async function readInputs(
  { spec, places, strict }: Pick<Job, 'spec' | 'places' | 'strict'>,
  except?: string,
): Promise<Record<string, Dataset>> {
  const inputs: Record<string, Dataset> = {};
  for (const [name, place] of places) {
    if (name === except) continue;
    const { dataset, warnings } = await readInput(place, spec.inputs[name], tablesPicked(spec, name));
    setField(inputs, name, dataset);
    heed(warnings, strict);
  }
  return inputs;
}

/** The tables that the spec picks from a database, if that is all it does with it. */
function tablesPicked({ flows }: Spec, input: string): { name: string; follow?: number }[] | undefined {
  const firsts = flows.filter(({ from }) => from === input).map(({ steps }) => steps?.[0]);
  return firsts.every((step) => step?.op === 'table') ? (firsts as StepOf<'table'>[]) : undefined;
}
