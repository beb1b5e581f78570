import type { Dataset } from '../core/data/dataset.ts';
import { setField } from '../core/data/record.ts';
import type { WriteOptions } from '../core/formats/format.ts';
import { columnsInUse } from '../core/spec/fields-in-use.ts';
import type { RunValues } from '../core/spec/params.ts';
import { validPlan } from '../core/spec/plan.ts';
import type { Flow, Spec } from '../core/spec/spec.ts';
import type { StepOf } from '../core/spec/steps.ts';
import { readInput } from './inputs.ts';
import type { Location } from './locations.ts';
import { reportWarnings } from './terminal.ts';

/** One call of `espalier run`, with its arguments checked. */
export interface Job {
  spec: Spec;
  /** As it was read, for a restart. */
  specText: string;
  flow: Flow;
  /** The flows whose results follow, in a pack. */
  also: Flow[];
  /** The parameters' values, and the day on which the run began. */
  values: RunValues;
  /** The files or URL of each input that the flow reads. Empty when PostgreSQL is the engine. */
  locations: ReadonlyMap<string, Location>;
  /** A pipe was copied to one of those files. It cannot be read again, so the command must not restart. */
  isCopy?: boolean;
  format?: string;
  out?: string;
  strict?: boolean;
  writeOptions: WriteOptions;
}

/** Reads these inputs into memory. With a flow, only the columns that it uses. */
export async function readInputs(
  { spec, locations, strict, flow }: Pick<Job, 'spec' | 'locations' | 'strict'> & Partial<Job>,
  except?: string,
): Promise<Record<string, Dataset>> {
  const inputs: Record<string, Dataset> = {};
  // The flow's own input comes last, when it is known which of the columns in use are another's.
  const inOrder = [...locations].sort(([a], [b]) => Number(a === flow?.from) - Number(b === flow?.from));
  for (const [name, location] of inOrder) {
    if (name === except) continue;
    const columns = flow && columnsInUse(validPlan(spec), name, flow.name);
    const { dataset, warnings } = await readInput(location, spec.inputs[name], {
      tables: tablesPicked(spec, name),
      columns,
      mayLack: Object.values(inputs).flatMap(({ table }) => table?.names ?? []),
    });
    setField(inputs, name, dataset);
    reportWarnings(warnings, strict);
  }
  return inputs;
}

/** The tables that the spec picks from a database, if that is all it does with it. */
function tablesPicked({ flows }: Spec, input: string): { name: string; follow?: number }[] | undefined {
  const firsts = flows.filter(({ from }) => from === input).map(({ steps }) => steps?.[0]);
  return firsts.every((step) => step?.op === 'table') ? (firsts as StepOf<'table'>[]) : undefined;
}
