import type { Dataset } from '../../core/data/dataset.ts';
import { setField } from '../../core/data/record.ts';
import { formatOfPath, writeData } from '../../core/formats/write.ts';
import { chooseFlow } from '../../core/spec/choose-flow.ts';
import { inputsOfFlow, runSpec } from '../../core/spec/run.ts';
import { locateInputs, placeOf, readInput } from '../inputs.ts';
import { checkOut, writeOutput } from '../output.ts';
import { readSpec } from '../spec-file.ts';
import { heed, onProgress } from '../terminal.ts';

export interface RunOptions {
  input?: string[];
  flow?: string;
  format?: string;
  out?: string;
  strict?: boolean;
  raw?: boolean;
}

export async function run(
  path: string,
  { input, flow: flowName, format, out, strict, raw }: RunOptions,
): Promise<void> {
  const spec = readSpec(path);
  const flow = chooseFlow(spec, flowName);
  const given = locateInputs(spec, input);
  const places = [...inputsOfFlow(spec, flow.name)].map((name) => [name, placeOf(name, given)]);
  checkOut(out);
  const inputs: Record<string, Dataset> = {};
  for (const [name, place] of places) {
    const reading = await readInput(place, spec.inputs[name]);
    setField(inputs, name, reading.dataset);
    heed(reading.warnings, strict);
  }
  const { dataset, warnings } = await runSpec(spec, inputs, { flow: flow.name, onProgress });
  heed(warnings, strict);
  format ??= formatOfPath(dataset.kind, out ?? '') ?? 'json';
  const written = await writeData(dataset, format, { title: spec.name ?? flow.name, raw, report: flow.report });
  heed(written.warnings, strict);
  await writeOutput(written.output, out);
}
