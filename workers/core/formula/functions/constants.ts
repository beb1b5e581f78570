import { specError } from '../../data/problem.ts';
import { ANY, TEXT, type Type } from '../../data/types/types.ts';
import type { FunctionDefinition, FunctionHelp } from './definition.ts';

/** A value of the whole run, which `bindCalls` puts into the call before that is compiled. */
function runConstant(help: FunctionHelp, type: Type): FunctionDefinition & { kind: 'scalar' } {
  return {
    ...help,
    kind: 'scalar',
    returns: () => type,
    reads: () => [],
    compile() {
      throw specError(`${help.example} has no value here.`);
    },
    trace: () => [],
  };
}

export const today = runConstant({ args: [], help: 'The day on which the run began.', example: 'today()' }, TEXT);

export const param = runConstant(
  { args: ['name'], help: 'The value of a parameter.', example: 'param("region")' },
  ANY,
);
