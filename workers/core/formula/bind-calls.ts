import { amended, specError } from '../data/problem.ts';
import { spellingHint } from '../data/spelling.ts';
import { TEXT } from '../data/types/types.ts';
import { FUNCTIONS, type FunctionName } from './catalog.ts';
import { dayText } from './functions/calendar.ts';
import { partsOf, withParts, type Constant, type Expression } from './syntax/expression.ts';

/** What `param` and `today` give in one run. */
export interface RunConstants {
  params: ReadonlyMap<string, Constant>;
  today: Constant;
}

/** With no `today`, it is this machine's. */
export function runConstants(params: RunConstants['params'] = new Map(), today?: string): RunConstants {
  return { params, today: { value: today ?? localDay(), type: TEXT, isFromClock: today === undefined } };
}

export function localDay(): string {
  const now = new Date();
  return dayText({ year: now.getFullYear(), month: now.getMonth() + 1, day: now.getDate() });
}

function paramNamed(name: Expression, { params }: RunConstants): Constant {
  const isText = name.kind === 'literal' && typeof name.value === 'string';
  const found = isText && params.get(name.value);
  if (found) return found;
  const hint = (typed: string): string => spellingHint(typed, params.keys()) || ' Declare it under "params".';
  const message = isText
    ? `There is no parameter "${name.value}".${hint(String(name.value))}`
    : 'param needs a name in quotes, as in param("region").';
  throw amended(specError(message), (problem) => ({ ...problem, range: name.range }));
}

/** The same formula, with its value in each call of `param` and `today`. It still prints as it was written. */
export function bindCalls(expression: Expression, constants: RunConstants): Expression {
  if (expression.kind === 'call') {
    if (expression.name === 'today') return { ...expression, bound: constants.today };
    if (expression.name === 'param') return { ...expression, bound: paramNamed(expression.args[0], constants) };
  }
  return withParts(
    expression,
    partsOf(expression).map((part) => bindCalls(part, constants)),
  );
}

/** Throws at the first argument that is known before the run, and wrong. */
export function checkCalls(expression: Expression): void {
  if (expression.kind === 'call') FUNCTIONS[expression.name as FunctionName].check?.(expression.args);
  for (const part of partsOf(expression)) checkCalls(part);
}

/** What must be loaded before the formula is run, or checked in full. */
export function preparationsOf(expression: Expression): (() => Promise<void>)[] {
  const own = expression.kind === 'call' && FUNCTIONS[expression.name as FunctionName].prepare;
  return [...(own ? [own] : []), ...partsOf(expression).flatMap(preparationsOf)];
}
