import { specError } from '../core/data/problem.ts';
import { recordOf } from '../core/data/record.ts';
import { readParam, type RunValues } from '../core/spec/params.ts';
import type { Spec } from '../core/spec/spec.ts';

export interface ValueFlags {
  param?: string[];
  today?: string;
}

/** The values of `--param`, in the types that the spec declares. Planning the spec checks them. */
export function paramsOf({ params = {} }: Spec, flags: readonly string[] = []): RunValues['params'] {
  const texts = new Map<string, string>();
  for (const flag of flags) {
    // A declared name may itself hold an equals sign.
    const name = Object.keys(params).find((each) => flag.startsWith(`${each}=`)) ?? /^([^=]+)=/.exec(flag)?.[1];
    if (name === undefined) throw specError(`--param takes name=value, but is given "${flag}".`);
    if (texts.has(name)) throw specError(`The parameter "${name}" is given twice.`);
    texts.set(name, flag.slice(name.length + 1));
  }
  return recordOf(
    [...texts].map(([name, text]) => [
      name,
      readParam(text, Object.hasOwn(params, name) ? params[name].type : undefined),
    ]),
  );
}
