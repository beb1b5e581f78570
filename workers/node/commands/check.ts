import { counted } from '../../core/data/describe.ts';
import { validPlan } from '../../core/spec/plan.ts';
import { prepared } from '../../core/spec/run.ts';
import { readSpec } from '../spec-file.ts';
import { printMessage } from '../terminal.ts';

export async function check(path: string): Promise<void> {
  const spec = readSpec(path);
  await prepared(() => validPlan(spec));
  const inputs = counted(Object.keys(spec.inputs).length, 'input');
  printMessage(`${path} is a valid spec, with ${inputs} and ${counted(spec.flows.length, 'flow')}.`);
}
