import type { z } from 'zod';
import { calendarDayOf, DAY_LENGTH } from '../data/dates.ts';
import { describeValue } from '../data/describe.ts';
import type { Problem } from '../data/problem.ts';
import { fieldEntries } from '../data/record.ts';
import { spellingHint } from '../data/spelling.ts';
import { BOOLEAN, NUMBER, TEXT, type Type } from '../data/types/types.ts';
import { exactInteger, type Path, type Scalar, type Value } from '../data/value.ts';
import { runConstants, type RunConstants } from '../formula/bind-calls.ts';
import type { Constant } from '../formula/syntax/expression.ts';
import type { paramSchema } from './param-schema.ts';
import type { ColumnType } from './reading-options.ts';

export type Param = z.infer<typeof paramSchema>;

/** What a run is given beside its data. */
export interface RunValues {
  /** Values for the spec's parameters, by name. A date is text such as `2026-04-15`. */
  params?: Readonly<Record<string, string | number | bigint | boolean | undefined>>;
  /** What `today()` gives, such as `2026-04-15`. By default the day on this machine. */
  today?: string;
}

const isDate = (value: unknown): value is string => typeof value === 'string' && calendarDayOf(value) !== undefined;

export const PARAM_TYPES: Record<ColumnType, { type: Type; wanted: string; fits(value: unknown): boolean }> = {
  text: { type: TEXT, wanted: 'text', fits: (value) => typeof value === 'string' },
  number: {
    type: NUMBER,
    wanted: 'a number such as 12.5',
    fits: (value) => typeof value === 'bigint' || Number.isFinite(value),
  },
  boolean: { type: BOOLEAN, wanted: 'true or false', fits: (value) => typeof value === 'boolean' },
  date: { type: TEXT, wanted: 'a date such as 2026-04-15', fits: isDate },
};

/** A value as it is typed in a command or a box. Text that does not fit the type stays text, which a run refuses. */
export function readParam(text: string, type: ColumnType | undefined): NonNullable<Scalar> {
  if (type === 'boolean' && /^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  if (type !== 'number') return text;
  if (/^[+-]?\d+$/.test(text)) return exactInteger(BigInt(text));
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

function shown(value: unknown): string {
  if (value instanceof Date) return 'a Date object';
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : describeValue(value as Value);
}

/**
 * The constants of a run, with all that is wrong with them. With no `given` there is no run, as in a check, and so a
 * parameter needs no value. One that has none, or a wrong one, is null.
 */
export function settleParams(
  declared: Readonly<Record<string, Param>> = {},
  given?: RunValues,
  mayLackValues = !given,
): { constants: RunConstants; problems: Problem[] } {
  const problems: Problem[] = [];
  const fault = (message: string, ...spec: Path): void =>
    void problems.push({ severity: 'error', message, ...(spec.length > 0 && { spec }) });
  const values = new Map(Object.entries(given?.params ?? {}).filter(([, value]) => value !== undefined));
  const names = Object.keys(declared);
  for (const name of values.keys()) {
    if (Object.hasOwn(declared, name)) continue;
    const known = names.length ? ` It has ${names.map((each) => `"${each}"`).join(', ')}.` : '';
    fault(`The spec has no parameter "${name}".${spellingHint(name, names) || known}`);
  }
  const params = new Map<string, Constant>();
  for (const [name, param] of fieldEntries(declared)) {
    const { type, wanted, fits } = PARAM_TYPES[param.type];
    const value = values.has(name) ? values.get(name) : param.default;
    if (param.default !== undefined && !fits(param.default)) {
      fault(`The default of "${name}" must be ${wanted}, but is ${shown(param.default)}.`, 'params', name, 'default');
    } else if (value === undefined) {
      if (!mayLackValues)
        fault(`The parameter "${name}" has no default, so it must be given ${wanted}.`, 'params', name);
    } else if (!fits(value)) {
      fault(`The parameter "${name}" takes ${wanted}, but is given ${shown(value)}.`, 'params', name);
    }
    params.set(name, { type, value: value !== undefined && fits(value) ? canonical(value) : null });
  }
  const today = given?.today;
  const isDay = isDate(today) && today.length === DAY_LENGTH;
  if (today !== undefined && !isDay) fault(`"today" takes a day such as 2026-04-15, but is given ${shown(today)}.`);
  return { constants: runConstants(params, isDay ? today : undefined), problems };
}

function canonical(value: Scalar): Scalar {
  return typeof value === 'bigint' ? exactInteger(value) : typeof value === 'number' ? value + 0 : value;
}
