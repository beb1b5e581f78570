import { counted } from '../../core/data/describe.ts';
import { checkSpec } from '../../core/spec/check.ts';
import { readSpec } from '../spec-file.ts';
import { report, tell } from '../terminal.ts';

export function check(path: string): void {
  const spec = readSpec(path);
  report(checkSpec(spec));
  const inputs = counted(Object.keys(spec.inputs).length, 'input');
  tell(`${path} is a valid spec, with ${inputs} and ${counted(spec.flows.length, 'flow')}.`);
}
