import { describeValue } from '../../data/describe.ts';
import { dataError } from '../../data/problem.ts';
import { copyRecord, setField } from '../../data/record.ts';
import { isRecord, type Value, type ValueRecord } from '../../data/value.ts';

/** An item of a step for records. */
export function asRecord(item: Value): ValueRecord {
  if (isRecord(item)) return item;
  throw dataError(`This step needs records with fields, but got ${describeValue(item)}.`);
}

export function withField(record: ValueRecord, name: string, value: Value): ValueRecord {
  const copy = copyRecord(record);
  setField(copy, name, value);
  return copy;
}
