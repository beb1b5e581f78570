import { constantColumn, type Column } from '../../data/columns/column.ts';
import { truthOf } from '../../data/columns/column-views.ts';
import { EspalierError } from '../../data/problem.ts';
import { commonType, isNamed, NOTHING, orNull, type Type } from '../../data/types/types.ts';
import { isTruthy, type Value } from '../../data/value.ts';
import { compareAlike } from '../runtime/comparison.ts';
import type { Evaluate } from '../runtime/compiled-formula.ts';
import { chooseNumbers, extremeNumbers } from '../runtime/number-kernels.ts';
import type { Place } from '../runtime/places.ts';
import { fieldPathOf, partsOf, type Expression } from '../syntax/expression.ts';
import { param } from './constants.ts';
import { checkDatePattern } from './date-pattern.ts';
import {
  argumentTypes,
  readByArguments,
  type CallToType,
  type FunctionDefinition,
  type FunctionHelp,
} from './definition.ts';
import { checkFixed } from './fixed.ts';

function coalesce(parts: readonly Evaluate[]): Evaluate {
  return (item, scope) => {
    for (const part of parts) {
      const value = part(item, scope);
      if (value !== null) return value;
    }
    return null;
  };
}

type Branching = Omit<FunctionDefinition, keyof FunctionHelp> & { kind: 'scalar' };

const isTest = (index: number, count: number): boolean => index % 2 === 0 && index < count - 1;

/** Tests and values in turn, and perhaps a last value for where no test holds. */
const branching: Branching = {
  kind: 'scalar',
  returns(call) {
    const { length } = call.args;
    const values = argumentTypes(call).filter((_, index) => !isTest(index, length));
    return commonType(length % 2 ? values : [...values, NOTHING]);
  },
  reads: readByArguments,
  compile({ args, compile }) {
    const parts = args.map(compile);
    const otherwise = parts.length % 2 ? parts[parts.length - 1] : () => null;
    return (item, scope) => {
      for (let at = 0; at + 1 < parts.length; at += 2) {
        if (isTruthy(parts[at](item, scope))) return parts[at + 1](item, scope);
      }
      return otherwise(item, scope);
    };
  },
  onColumns(...args) {
    let chosen = args.length % 2 ? args.pop() : constantColumn(null, args[0].length);
    for (let at = args.length - 2; at >= 0 && chosen; at -= 2) {
      chosen = chooseNumbers(args[at + 1], chosen, truthOf(args[at]));
    }
    return chosen;
  },
  trace({ args, within, tracing, valueOf, trace }) {
    let [at, tested]: [number, Place[]] = [0, []];
    for (; at + 1 < args.length; at += 2) {
      tested = tested.concat(trace(args[at], [], tracing));
      if (isTruthy(valueOf(args[at], tracing))) return tested.concat(trace(args[at + 1], within, tracing));
    }
    return at < args.length ? tested.concat(trace(args[at], within, tracing)) : tested;
  },
};

/** Undefined where the data makes it fail. */
function attempt(evaluate: () => Value): Value | undefined {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof EspalierError && error.fault === 'data') return undefined;
    throw error;
  }
}

/** A wrong pattern fails on every row, which `ifError` would pass off as bad data. */
function checkDatePatterns(expression: Expression): void {
  if (expression.kind === 'call' && expression.name === 'date') {
    checkFixed(expression.args[1], (pattern) => checkDatePattern(String(pattern)));
  }
  partsOf(expression).forEach(checkDatePatterns);
}

/** `sign` is -1 for the least, and 1 for the greatest. */
function extreme(sign: number, help: FunctionHelp): FunctionDefinition & { kind: 'scalar' } {
  const better = (kept: Value, value: Value): Value =>
    value !== null && (kept === null || compareAlike(value, kept) * sign > 0) ? value : kept;
  return {
    ...help,
    kind: 'scalar',
    returns: typeOfAnyPresent,
    reads: readByArguments,
    compile({ args, compile }) {
      const parts = args.map(compile);
      return (item, scope) => parts.reduce<Value>((kept, part) => better(kept, part(item, scope)), null);
    },
    onColumns: (first, ...others) =>
      others.reduce<Column | undefined>((kept, next) => kept && extremeNumbers(kept, next, sign), first),
    trace: ({ args, tracing, trace }) => args.flatMap((arg) => trace(arg, [], tracing)),
  };
}

function typeOfAnyPresent(call: CallToType): Type {
  const types = argumentTypes(call);
  return orNull(
    commonType(types),
    types.every((type) => type.mayBeNull || isNamed(type, NOTHING)),
  );
}

export const logicFunctions = {
  if: {
    args: ['test', 'then', 'else?'],
    help: 'One value if the test holds, else the other.',
    example: 'if(sales > 20, "high", "low")',
    ...branching,
  },
  case: {
    args: ['test', 'value', '…', 'else?'],
    help: 'The value after the first test that holds.',
    example: 'case(sales > 50, "high", sales > 20, "middle", "low")',
    ...branching,
  },
  ifError: {
    kind: 'scalar',
    args: ['value', 'fallback?'],
    help: 'The value, or the fallback where the data makes it fail.',
    example: 'ifError(number(code), 0)',
    returns: (call) => commonType([...argumentTypes(call), NOTHING].slice(0, 2)),
    reads: readByArguments,
    check: ([value]) => checkDatePatterns(value),
    compile({ args, compile }) {
      const [value, fallback = () => null] = args.map(compile);
      return (item, scope) => {
        const result = attempt(() => value(item, scope));
        return result === undefined ? fallback(item, scope) : result;
      };
    },
    // It has a column only if it failed on no row.
    onColumns: (value) => value,
    trace({ args: [value, fallback], within, tracing, valueOf, trace }) {
      if (attempt(() => valueOf(value, tracing)) !== undefined) return trace(value, within, tracing);
      const fields = (part: Expression): Place[] =>
        fieldPathOf(part) ? trace(part, [], tracing) : partsOf(part).flatMap(fields);
      return [...fields(value), ...(fallback ? trace(fallback, within, tracing) : [])];
    },
  },
  coalesce: {
    kind: 'scalar',
    args: ['value', '…'],
    help: 'The first value that is not empty.',
    example: 'coalesce(nickname, name)',
    returns: typeOfAnyPresent,
    reads: readByArguments,
    compile: ({ args, compile }) => coalesce(args.map(compile)),
    onColumns: (first, ...others) =>
      others.reduce<Column | undefined>((chosen, next) => chosen && chooseNumbers(chosen, next), first),
    trace({ args, within, tracing, valueOf, trace }) {
      const taken = args.find((arg) => valueOf(arg, tracing) !== null);
      return taken ? trace(taken, within, tracing) : [];
    },
  },
  least: extreme(-1, {
    args: ['value', '…'],
    help: 'The smallest or earliest of the values that are not empty.',
    example: 'least(price, 100)',
  }),
  greatest: extreme(1, {
    args: ['value', '…'],
    help: 'The largest or latest of the values that are not empty.',
    example: 'greatest(balance, 0)',
  }),
  param,
} satisfies Record<string, FunctionDefinition>;
