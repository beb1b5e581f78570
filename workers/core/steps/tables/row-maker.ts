import { isIndexLike, isInherited, recordMaker } from '../../data/record.ts';
import type { Value, ValueRecord } from '../../data/value.ts';

/** V8 switches to slow dictionary mode when many more fields than this are added one by one. */
const NARROW = 16;

/**
 * Like `recordMaker`, for making rows of several tables in turn. `recordMaker` copies a blank record, which is three
 * times slower once V8 has seen more than four layouts there.
 */
export function rowMaker(columns: readonly string[]): (values: readonly Value[]) => ValueRecord {
  if (columns.length > NARROW || columns.some((name) => isIndexLike(name) || isInherited(name)))
    return recordMaker([...columns]);
  const names = Object.keys(Object.fromEntries(columns.map((name) => [name, null])));
  function Row(): void {}
  Row.prototype = Object.prototype;
  return (values) => {
    const row = new (Row as unknown as new () => ValueRecord)();
    for (let i = 0; i < names.length; i++) row[names[i]] = values[i];
    return row;
  };
}
