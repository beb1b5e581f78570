import { isIndexLike, isInherited, recordMaker } from '../../data/record.ts';
import type { Value, ValueRecord } from '../../data/value.ts';

/** V8 turns a record that is given many more fields than this, one by one, into a slow dictionary. */
const NARROW = 16;

/**
 * `recordMaker` for rows of several tables in turn. That one copies a blank record, which takes three times as long
 * once it has seen more than four shapes.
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
