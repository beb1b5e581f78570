import { fieldEntries } from '../data/record.ts';
import { fieldTypesOf, itemTypeOf, type InputType } from '../data/types/input-types.ts';
import type { ReadingOptions } from '../spec/reading-options.ts';

/** The columns of a list of records: those of the sample, with the spec's own word wherever the sample shows nothing. */
export function columnTypes(sample: InputType | undefined, { columns = {} }: ReadingOptions): Map<string, InputType> {
  const types = new Map(fieldTypesOf(itemTypeOf(sample)));
  for (const [name, declared] of fieldEntries(columns)) {
    // A column that is declared as dates may have times too.
    if ((types.get(name) ?? 'unknown') === 'unknown') types.set(name, declared === 'date' ? 'time' : declared);
  }
  return types;
}
