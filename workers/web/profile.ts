import { getField } from '../core/data/record.ts';
import { isRecord, isScalar, type Value } from '../core/data/value.ts';
import { finishInSlices, type Work } from '../core/data/work.ts';
import { prefetchColumns } from './columns.ts';
import { results } from './result-store.ts';
import { dateBins, numberBins } from './histogram.ts';
import type { Field, FieldProfile, Handle } from './protocol.ts';
import type { Stage } from './stage.ts';
import { summaryOf } from './summary.ts';

type Distribution = FieldProfile['distribution'];

const COMMONEST = 50;
/** Beyond this many distinct values a field is probably an id, and new values are not counted. */
const MAX_COUNTED = 50_000;

const profiles = new WeakMap<Stage, Promise<FieldProfile[]>>();

/** Each field with its share of empty values and its distribution, over all the data. */
export function profile(handle: Handle): Promise<FieldProfile[]> {
  const stage = results.get(handle);
  const known = profiles.get(stage) ?? finishInSlices(profileStage(stage), { onProgress: () => {} });
  profiles.set(stage, known);
  return known;
}

function* profileStage(stage: Stage): Work<FieldProfile[]> {
  const { dataset } = stage;
  const { fields } = summaryOf(stage);
  if (dataset.kind === 'value') {
    const profiled = yield* profileFields(fields, itemsIn([dataset.data]));
    if (!stage.origin && Array.isArray(dataset.data)) yield* prefetchColumns(dataset.data, profiled);
    return profiled;
  }
  const tables = dataset.kind === 'tables' ? dataset.data.tables : [];
  const found: FieldProfile[] = [];
  for (const [index, { rows }] of tables.entries()) {
    const columns = yield* profileFields(fields[index].fields ?? [], rows);
    found.push({ ...fields[index], emptyShare: 0, distribution: [], fields: columns });
  }
  return found;
}

function itemsIn(values: Value[]): Value[] {
  if (!values.some(Array.isArray)) return values;
  return itemsIn(values.length === 1 ? (values[0] as Value[]) : ((values as unknown[]).flat() as Value[]));
}

function* profileFields(fields: readonly Field[], items: readonly Value[]): Work<FieldProfile[]> {
  const found: FieldProfile[] = [];
  for (const { fields: inner, ...field } of fields) {
    const present = valuesOf(field.name, items);
    yield { done: found.length, total: fields.length };
    const values = field.type === 'list' || field.type === 'mixed' ? itemsIn(present) : present;
    const type = field.itemType ?? field.type;
    found.push({
      ...field,
      emptyShare: items.length && 1 - present.length / items.length,
      distribution: type === 'number' ? numberBins(values) : type === 'date' ? dateBins(values) : commonest(values),
      ...(inner && { fields: yield* profileFields(inner, values) }),
    });
    yield { done: found.length, total: fields.length };
  }
  return found;
}

function valuesOf(name: string, items: readonly Value[]): Value[] {
  const values: Value[] = [];
  for (const item of items) {
    const value = isRecord(item) ? getField(item, name) : null;
    if (value !== null && value !== '' && !(Array.isArray(value) && !value.length)) values.push(value);
  }
  return values;
}

function commonest(values: readonly Value[]): Distribution {
  const tallies = new Map<Value, { count: number }>();
  for (const value of values) {
    const tally = tallies.get(value);
    if (tally) tally.count++;
    else if (isScalar(value) && tallies.size < MAX_COUNTED) tallies.set(value, { count: 1 });
  }
  const sorted = [...tallies].sort(([, a], [, b]) => b.count - a.count);
  return sorted.slice(0, COMMONEST).map(([value, { count }]) => ({ label: String(value), count }));
}
