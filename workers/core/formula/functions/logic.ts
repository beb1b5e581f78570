import { constantColumn, type Column } from '../../data/columns/column.ts';
import { truthOf } from '../../data/columns/column-views.ts';
import { commonType, isNamed, NOTHING, orNull } from '../../data/types/types.ts';
import { isTruthy } from '../../data/value.ts';
import type { Evaluate } from '../runtime/compiled-formula.ts';
import { chooseNumbers } from '../runtime/number-kernels.ts';
import { argumentTypes, readByArguments, type FunctionDefinition } from './definition.ts';

function coalesce(parts: readonly Evaluate[]): Evaluate {
  return (item, scope) => {
    for (const part of parts) {
      const value = part(item, scope);
      if (value !== null) return value;
    }
    return null;
  };
}

export const logicFunctions = {
  if: {
    kind: 'scalar',
    args: ['test', 'then', 'else?'],
    help: 'One value if the test holds, else the other.',
    example: 'if(sales > 20, "high", "low")',
    returns: (call) => commonType([...argumentTypes(call), NOTHING].slice(1, 3)),
    reads: readByArguments,
    compile({ args, compile }) {
      const [test, then, otherwise = () => null] = args.map(compile);
      return (item, scope) => (isTruthy(test(item, scope)) ? then(item, scope) : otherwise(item, scope));
    },
    onColumns: (test, then, otherwise = constantColumn(null, test.length)) =>
      chooseNumbers(then, otherwise, truthOf(test)),
    trace({ args, within, tracing, valueOf, trace }) {
      const taken = args.at(isTruthy(valueOf(args[0], tracing)) ? 1 : 2);
      return [...trace(args[0], [], tracing), ...(taken ? trace(taken, within, tracing) : [])];
    },
  },
  coalesce: {
    kind: 'scalar',
    args: ['value', '…'],
    help: 'The first value that is not empty.',
    example: 'coalesce(nickname, name)',
    returns(call) {
      const types = argumentTypes(call);
      return orNull(
        commonType(types),
        types.every((type) => type.mayBeNull || isNamed(type, NOTHING)),
      );
    },
    reads: readByArguments,
    compile: ({ args, compile }) => coalesce(args.map(compile)),
    onColumns: (first, ...others) =>
      others.reduce<Column | undefined>((chosen, next) => chosen && chooseNumbers(chosen, next), first),
    trace({ args, within, tracing, valueOf, trace }) {
      const taken = args.find((arg) => valueOf(arg, tracing) !== null);
      return taken ? trace(taken, within, tracing) : [];
    },
  },
} satisfies Record<string, FunctionDefinition>;
