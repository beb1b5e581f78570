import { fieldEntries } from '../../core/data/record.ts';
import { exportFlow, type ExportTarget } from '../../core/export/export-flow.ts';
import { locateInputs } from '../inputs.ts';
import { readInputs } from '../job.ts';
import { writeOutput } from '../output.ts';
import { readSpec } from '../spec-file.ts';
import { printProblems } from '../terminal.ts';

export interface ExportOptions {
  to: ExportTarget;
  flow?: string;
  input?: string[];
}

export async function exportCode(path: string, { to, flow, input }: ExportOptions): Promise<void> {
  const spec = readSpec(path);
  const samples = new Map(fieldEntries(await readInputs({ spec, locations: locateInputs(spec, input) })));
  const { code, warnings } = exportFlow(spec, { target: to, flow, samples });
  printProblems(warnings);
  await writeOutput(code);
}
