import { heldValue, type Dataset, type HeldValue } from '../data/dataset.ts';
import { pathsBelow, type FieldPath } from '../data/field-paths.ts';
import { fieldEntries, fieldNames, getField, recordOf } from '../data/record.ts';
import { fieldTypesOf, itemTypeOf, typeOf, type InputType } from '../data/types/input-types.ts';
import { isRecord, isScalar, type Value, type ValueRecord } from '../data/value.ts';
import type { Findings } from '../formats/format.ts';
import { forEachRecord } from '../formats/grid/nested-fields.ts';
import { fieldsInUse } from '../spec/fields-in-use.ts';
import { validPlan } from '../spec/plan.ts';
import type { ColumnType, ReadingOptions } from '../spec/reading-options.ts';
import type { Spec } from '../spec/spec.ts';

/** An input's data, with what its reader found. */
export interface Sample {
  dataset: Dataset;
  findings?: Pick<Findings, 'columns' | 'detected'>;
}

// A date in a document is text that stands as it was written, so it is not declared a date.
const DECLARED: Partial<Record<InputType & string, ColumnType>> = {
  boolean: 'boolean',
  integer: 'number',
  bigInteger: 'number',
  number: 'number',
  date: 'text',
  time: 'text',
  text: 'text',
};

/** The plain fields that every record has. Another file may well lack one that only some have. */
function typesOfRecords(data: HeldValue): [string, ColumnType][] {
  const fields = [...(fieldTypesOf(itemTypeOf(typeOf(data))) ?? [])];
  return fields.flatMap(([name, type]) => {
    const declared = typeof type === 'string' ? DECLARED[type] : undefined;
    const isAlways =
      declared && (!Array.isArray(data) || data.every((item) => isRecord(item) && Object.hasOwn(item, name)));
    return isAlways ? [[name, declared]] : [];
  });
}

function typesOfColumns({ dataset, findings }: Sample): [string, ColumnType][] {
  if (dataset.kind !== 'value') return [];
  const { format } = findings?.detected ?? {};
  // Files of several formats have no format in common.
  const isSurveyed = format ? ['csv', 'xlsx', 'xml'].includes(format) : findings?.columns.length;
  if (!isSurveyed) return typesOfRecords(heldValue(dataset));
  const columns = findings?.columns.filter(({ emptyShare }) => format !== 'xml' || !emptyShare) ?? [];
  return columns.flatMap(({ name, type }) => (type ? [[name, type]] : []));
}

/** XML names its columns and lists by their paths. */
function touches(paths: readonly FieldPath[], dotted: string): boolean {
  const starts = (whole: string, start: string): boolean => `${whole}.`.startsWith(`${start}.`);
  return paths.some((path) => !path.length || starts(dotted, path.join('.')) || starts(path.join('.'), dotted));
}

/** The lists and records in use, and what is read inside them, where every record has them. */
function nestedFieldsOf(values: Value[], paths: readonly FieldPath[], above = ''): string[] {
  const records: ValueRecord[] = [];
  forEachRecord(values, (record) => records.push(record));
  if (!records.length) return [];
  // The names inside a value that is taken whole may be data, such as dates.
  const names = paths.flatMap(([first]) => first ?? (above || !Array.isArray(values[0]) ? [] : fieldNames(records[0])));
  return [...new Set(names)].flatMap((name) => {
    if (name.includes('.')) return [];
    const inner = records.map((record) => getField(record, name));
    const isNested = above !== '' || inner.some((value) => !isScalar(value));
    const isAlways = isNested && records.every((record) => Object.hasOwn(record, name));
    const below = isNested ? nestedFieldsOf(inner, pathsBelow(paths, name), `${above}${name}.`) : [];
    return isAlways ? [above + name, ...below] : below;
  });
}

function withNestedFields(
  given: ReadingOptions,
  { dataset, findings }: Sample,
  paths: readonly FieldPath[],
): ReadingOptions {
  const isFlat = dataset.table !== undefined || ['csv', 'xlsx', 'xml'].includes(findings?.detected.format ?? '');
  const found = dataset.kind === 'value' && !isFlat ? nestedFieldsOf([dataset.data], paths) : [];
  return found.length ? { ...given, fields: [...new Set([...(given.fields ?? []), ...found])] } : given;
}

function contractOf(given: ReadingOptions, sample: Sample, paths: readonly FieldPath[]): ReadingOptions {
  const isXml = sample.findings?.detected.format === 'xml';
  const repeated = sample.findings?.detected.lists?.filter((list) => touches(paths, list)) ?? [];
  const options = repeated.length ? { ...given, lists: [...new Set([...(given.lists ?? []), ...repeated])] } : given;
  const inUse = typesOfColumns(sample).filter(([name]) =>
    isXml ? touches(paths, name) : paths.some(([first = name]) => first === name),
  );
  if (!inUse.length) return options;
  const columns = recordOf([...inUse, ...fieldEntries(options.columns ?? {})]);
  const { decimal, dateOrder } = sample.findings?.detected ?? {};
  const has = (type: ColumnType): boolean => Object.values(columns).includes(type);
  return {
    ...(decimal && has('number') && { decimal }),
    ...(dateOrder && has('date') && { dateOrder }),
    ...options,
    columns,
  };
}

/** The spec with the columns in use declared, so that a later file is read as these samples were, or not at all. */
export function withContract(spec: Spec, samples: ReadonlyMap<string, Sample>): Spec {
  const used = fieldsInUse(validPlan(spec));
  const inputs = fieldEntries(spec.inputs).map(([name, options]): [string, ReadingOptions] => {
    const sample = samples.get(name);
    const paths = used.get(name) ?? [];
    return [name, sample ? withNestedFields(contractOf(options, sample, paths), sample, paths) : options];
  });
  return { ...spec, inputs: recordOf(inputs) };
}
