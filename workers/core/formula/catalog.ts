import { aggregateFunctions } from './functions/aggregates.ts';
import { dateFunctions } from './functions/dates.ts';
import type { FunctionDefinition } from './functions/definition.ts';
import { freeDateFunctions } from './functions/find-dates.ts';
import { groupFunctions } from './functions/groups.ts';
import { logicFunctions } from './functions/logic.ts';
import { numberFunctions } from './functions/numbers.ts';
import { patternFunctions } from './functions/patterns.ts';
import { textFunctions } from './functions/text.ts';
import { windowFunctions } from './functions/window.ts';

/** Each function with the heading that it stands under in the manual and the editor. */
function inGroup<const Group extends string, Table extends Record<string, FunctionDefinition>>(
  group: Group,
  table: Table,
): { [Name in keyof Table]: FunctionDefinition & Table[Name] & { group: Group } } {
  const entries = Object.entries(table).map(([name, definition]) => [name, { ...definition, group }]);
  return Object.fromEntries(entries) as ReturnType<typeof inGroup<Group, Table>>;
}

export const FUNCTIONS = {
  ...inGroup('logic', logicFunctions),
  ...inGroup('numbers', numberFunctions),
  ...inGroup('text', textFunctions),
  ...inGroup('text', patternFunctions),
  ...inGroup('dates', dateFunctions),
  ...inGroup('dates', freeDateFunctions),
  ...inGroup('aggregates', aggregateFunctions),
  ...inGroup('groups', groupFunctions),
  ...inGroup('windows', windowFunctions),
};

export type FunctionName = keyof typeof FUNCTIONS;

export type FunctionOfKind<Kind extends FunctionDefinition['kind']> = {
  [Name in FunctionName]: (typeof FUNCTIONS)[Name]['kind'] extends Kind ? Name : never;
}[FunctionName];

export function isOfKind<Kind extends FunctionDefinition['kind']>(
  name: string,
  kind: Kind,
): name is FunctionOfKind<Kind> {
  return Object.hasOwn(FUNCTIONS, name) && FUNCTIONS[name as FunctionName].kind === kind;
}
