import { counted } from '../../core/data/describe.ts';
import { readSpec } from '../spec-file.ts';
import { printMessage } from '../terminal.ts';

export function check(path: string): void {
  const spec = readSpec(path);
  const inputs = counted(Object.keys(spec.inputs).length, 'input');
  printMessage(`${path} is a valid spec, with ${inputs} and ${counted(spec.flows.length, 'flow')}.`);
}
