import { fieldEntries } from '../../core/data/record.ts';
import { exportFlow, type ExportTarget } from '../../core/export/export-flow.ts';
import { validPlan } from '../../core/spec/plan.ts';
import { prepared } from '../../core/spec/run.ts';
import { locateInputs } from '../inputs.ts';
import { readInputs } from '../job.ts';
import { writeOutput } from '../output.ts';
import { paramsOf, type ValueFlags } from '../params.ts';
import { readSpec } from '../spec-file.ts';
import { printProblems } from '../terminal.ts';

export interface ExportOptions extends ValueFlags {
  to: ExportTarget;
  flow?: string;
  input?: string[];
}

export async function exportCode(path: string, { to, flow, input, param, today }: ExportOptions): Promise<void> {
  const spec = readSpec(path);
  const params = paramsOf(spec, param);
  await prepared(() => validPlan(spec));
  const samples = new Map(fieldEntries(await readInputs({ spec, locations: locateInputs(spec, input) })));
  const { code, warnings } = exportFlow(spec, { target: to, flow, samples, params, today });
  printProblems(warnings);
  await writeOutput(code);
}
