import { EspalierError, type Problem } from '../../data/problem.ts';
import { fieldEntries } from '../../data/record.ts';
import { isRecord, type Value } from '../../data/value.ts';
import type { ReadingOptions } from '../../spec/reading-options.ts';

/** Calls back with each record that is the value, or stands in its lists. */
export function forEachRecord(value: Value, visit: (record: Record<string, Value>) => void): void {
  if (Array.isArray(value)) for (const item of value) forEachRecord(item, visit);
  else if (isRecord(value)) visit(value);
}

/** The option `fields`. One is missing if there are records that could have it, and none does. */
export class NestedFields {
  private readonly fields: { name: string; paths: string[][]; isExpected: boolean; isFound: boolean }[];

  constructor({ fields = [], rename = {} }: ReadingOptions) {
    this.fields = fields.map((name) => {
      const [first, ...below] = name.split('.');
      const headers = fieldEntries(rename).flatMap(([header, renamed]) => (renamed === first ? [header] : []));
      return {
        name,
        paths: [first, ...headers].map((header) => [header, ...below]),
        isExpected: false,
        isFound: false,
      };
    });
  }

  add(item: Value): void {
    for (const field of this.fields) {
      const look = (value: Value, path: string[]): void =>
        forEachRecord(value, (record) => {
          const has = Object.hasOwn(record, path[0]);
          if (path.length > 1) return has ? look(record[path[0]], path.slice(1)) : undefined;
          field.isExpected = true;
          field.isFound ||= has;
        });
      if (!field.isFound) for (const path of field.paths) look(item, path);
    }
  }

  require(): void {
    const problems = this.fields
      .filter(({ isExpected, isFound }) => isExpected && !isFound)
      .map(({ name }): Problem => ({
        severity: 'error',
        message: `The field "${name}" is missing from every record. If the spec can do without it, take it out of the option "fields".`,
      }));
    if (problems.length) throw new EspalierError('data', problems);
  }
}
