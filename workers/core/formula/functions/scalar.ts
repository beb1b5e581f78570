import { orNull, type Type } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import type { Evaluate } from '../runtime/compiled-formula.ts';
import {
  argumentTypes,
  readByArguments,
  type CallToTrace,
  type FunctionDefinition,
  type FunctionHelp,
} from './definition.ts';
import type { Place } from '../runtime/places.ts';

interface Scalar extends FunctionHelp, Pick<FunctionDefinition, 'prepare' | 'check'> {
  /** Given the types of the arguments. Null is added to it. */
  returns: Type | ((...args: Type[]) => Type);
  /** No argument is null. */
  apply(...args: Value[]): Value;
}

/** A function of its arguments' values, which is null if any of them is. */
export function scalarFunction({ returns, apply, ...help }: Scalar): FunctionDefinition & { kind: 'scalar' } {
  return {
    ...help,
    kind: 'scalar',
    returns: (call) => orNull(typeof returns === 'function' ? returns(...argumentTypes(call)) : returns),
    reads: readByArguments,
    compile: ({ args, compile }) => unlessNull(apply, args.map(compile)),
    trace: traceArguments,
  };
}

function unlessNull(apply: (...args: Value[]) => Value, parts: readonly Evaluate[]): Evaluate {
  if (parts.length === 1) {
    const [only] = parts;
    return (item, scope) => {
      const value = only(item, scope);
      return value === null ? null : apply(value);
    };
  }
  return (item, scope) => {
    const values = parts.map((part) => part(item, scope));
    return values.includes(null) ? null : apply(...values);
  };
}

export function traceArguments({ args, tracing, trace }: CallToTrace): Place[] {
  return args.flatMap((arg) => trace(arg, [], tracing));
}
