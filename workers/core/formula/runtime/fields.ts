import { describeValue } from '../../data/describe.ts';
import { dataError, type Problem } from '../../data/problem.ts';
import { fieldNames, getField, isInherited } from '../../data/record.ts';
import { spellingHint } from '../../data/spelling.ts';
import { isRecord, type Path, type Value } from '../../data/value.ts';
import { asInteger } from './arguments.ts';

/** A part of a formula, as a problem gives it. */
export interface Site {
  spec: Path;
  range?: readonly [number, number];
}

/** Watches one mention of a field in a formula, to tell at the end whether any item had the field. */
export interface Probe extends Site {
  name: string;
  isFound: boolean;
  /** The first few items that lacked it. */
  misses: Value[];
}

const MISSES_KEPT = 20;

/** Reads a field of a record, or of each item of a list. */
export function fieldReader(probe: Probe): (of: Value) => Value {
  const { name } = probe;
  const isPlain = !isInherited(name);
  const read = (of: Value): Value => {
    if (Array.isArray(of)) return of.map(read);
    if (typeof of === 'object' && of !== null) {
      const value = isPlain || Object.hasOwn(of, name) ? of[name] : undefined;
      if (value !== undefined) {
        probe.isFound = true;
        return value;
      }
    }
    if (!probe.isFound && of !== null && probe.misses.length < MISSES_KEPT) probe.misses.push(of);
    return null;
  };
  return read;
}

export function missingFieldWarnings(probes: readonly Probe[]): Problem[] {
  return probes
    .filter(({ isFound, misses }) => !isFound && misses.length > 0)
    .map(({ name, misses, spec, range }) => {
      const names = new Set(misses.filter(isRecord).flatMap(fieldNames));
      const hint = misses.some(isRecord) ? spellingHint(name, names) : ` The first is ${describeValue(misses[0])}.`;
      const message = `No item has a field "${name}", so it is empty.${hint}`;
      return { severity: 'warning', message, spec, ...(range && { range }) };
    });
}

/** `tags[0]`, `tags[-1]`, `prices["EUR"]`. */
export function elementOf(of: Value, index: Value): Value {
  if (of === null || index === null) return null;
  if (Array.isArray(of)) {
    return typeof index === 'string'
      ? of.map((item) => elementOf(item, index))
      : (of.at(asInteger(index, '[…]')) ?? null);
  }
  if (isRecord(of) && typeof index !== 'object') return getField(of, String(index));
  throw dataError(`[…] picks from a list or a record, but got ${describeValue(of)}.`);
}
