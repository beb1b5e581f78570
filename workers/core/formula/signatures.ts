// What the parser and the editor know of functions. The studio's build replaces this file with its values, which must
// be plain JSON, so that no function's code reaches the page.

import { FUNCTIONS, type FunctionName } from './catalog.ts';
import type { FunctionDefinition, FunctionHelp } from './functions/definition.ts';

export type Signature = FunctionHelp & Pick<FunctionDefinition, 'kind'> & { group: string };

export const SIGNATURES = Object.fromEntries(
  Object.entries(FUNCTIONS).map(([name, { kind, group, args, help, example }]) => [
    name,
    { kind, group, args, help, example },
  ]),
) as unknown as Record<FunctionName, Signature>;
