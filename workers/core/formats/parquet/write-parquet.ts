import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import { fieldNames, recordOf, valueAt } from '../../data/record.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import type { Tables } from '../../data/tables.ts';
import { isRecord, type Value, type ValueRecord } from '../../data/value.ts';
import { folderOfTables } from '../folder.ts';
import type { Output, WriteRequest } from '../format.ts';
import { itemsOf } from '../grid/flatten.ts';
import { isoOfTicks } from './decoders.ts';

/** Past these, records are maps or trees rather than rows, and are better held as JSON. */
const [MAX_FIELDS, MAX_NESTING] = [500, 20];
const ISO = /^(\d{4}-\d\d-\d\d)(?:(T\d\d:\d\d:\d\d)(?:\.(\d{3}|\d{6}))?(Z)?)?$/;
const utf8 = new TextEncoder();

interface ParquetColumn {
  /** Its own element, then those below it. */
  schema: SchemaElement[];
  encode(value: Value): unknown;
}

export function writeParquet(data: Value): Uint8Array {
  const items = itemsOf(data);
  const names = items.every(isRecord) ? namesIn(items) : [];
  return names.length
    ? writeRows(names, items)
    : writeRows(
        ['value'],
        items.map((value) => ({ value })),
      );
}

export function writeTablesParquet(tables: Tables, request: WriteRequest): Output {
  return folderOfTables(tables, 'parquet', request, ({ columns, rows }) => writeRows(columns, rows));
}

function namesIn(records: readonly ValueRecord[]): string[] {
  const names = new Set<string>();
  for (const record of records) for (const name of fieldNames(record)) names.add(name);
  return [...names];
}

function writeRows(names: string[], rows: readonly Value[]): Uint8Array {
  const schema: SchemaElement[] = [{ name: 'root', num_children: names.length }];
  const columnData = names.map((name) => {
    const values = rows.map((row) => valueAt(row, [name]));
    const column = columnOf(name, values, 1);
    schema.push(...column.schema);
    return { name, data: values.map(column.encode) };
  });
  const writer = new ByteWriter();
  const parquet = new ParquetWriter({ writer, schema });
  parquet.write({ columnData, rowGroupSize: 100_000 });
  // Some readers recognise JSON only by this mark. Set earlier, it would make the library serialize the JSON itself and
  // round big integers.
  for (const element of schema) if (element.logical_type?.type === 'JSON') element.converted_type = 'JSON';
  parquet.finish();
  return new Uint8Array(writer.getBuffer());
}

/** Chooses the type that holds all of these values exactly. */
function columnOf(name: string, all: Value[], depth: number): ParquetColumn {
  const values = all.filter((value) => value !== null);
  const column = (
    element: Partial<SchemaElement>,
    encode: (value: never) => unknown,
    below: SchemaElement[] = [],
  ): ParquetColumn => ({
    schema: [{ name, repetition_type: 'OPTIONAL', ...element }, ...below],
    encode: (value) => (value === null ? null : encode(value as never)),
  });
  const asItIs = (value: unknown): unknown => value;

  if (values.every((value) => typeof value === 'string')) {
    const temporal = values.length ? temporalType(values) : undefined;
    if (temporal === 'date')
      return column({ type: 'INT32', converted_type: 'DATE' }, (text: string) => Date.parse(text) / 86_400_000);
    if (!temporal) return column({ type: 'BYTE_ARRAY', converted_type: 'UTF8' }, asItIs);
    return column(
      { type: 'INT64', logical_type: { type: 'TIMESTAMP', unit: 'MICROS', isAdjustedToUTC: temporal === 'utc' } },
      microsecondsOf,
    );
  }
  if (values.every((value) => typeof value === 'boolean')) return column({ type: 'BOOLEAN' }, asItIs);
  if (values.every(isInt64)) return column({ type: 'INT64' }, BigInt);
  if (values.every((value) => typeof value === 'number')) return column({ type: 'DOUBLE' }, asItIs);
  if (depth < MAX_NESTING && values.every((value) => Array.isArray(value))) {
    const { schema, encode } = columnOf('element', values.flat(), depth + 1);
    const list: SchemaElement = { name: 'list', repetition_type: 'REPEATED', num_children: 1 };
    return column({ converted_type: 'LIST', num_children: 1 }, (items: Value[]) => items.map(encode), [
      list,
      ...schema,
    ]);
  }
  const names = depth < MAX_NESTING && values.every(isRecord) ? namesIn(values) : [];
  if (names.length && names.length <= MAX_FIELDS) {
    const fields = names.map((field) =>
      columnOf(
        field,
        values.map((record) => valueAt(record, [field])),
        depth + 1,
      ),
    );
    const encode = (record: Value): unknown =>
      recordOf(names.map((field, i) => [field, fields[i].encode(valueAt(record, [field]))]));
    return column(
      { num_children: names.length },
      encode,
      fields.flatMap(({ schema }) => schema),
    );
  }

  return column({ type: 'BYTE_ARRAY', logical_type: { type: 'JSON' } }, (value: Value) =>
    utf8.encode(stringifyJson(value)),
  );
}

function isInt64(value: Value): boolean {
  return typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value);
}

/** The date type of all these texts, if each survives a round trip through it. */
function temporalType(texts: string[]): 'date' | 'local' | 'utc' | undefined {
  const typeOf = (text: string): ReturnType<typeof temporalType> => {
    const [, day, time, , zone = ''] = ISO.exec(text) ?? [];
    if (!day || Number.isNaN(Date.parse(`${day}${time ?? 'T00:00:00'}Z`))) return undefined;
    if (isoOfTicks(microsecondsOf(text), 6) + zone !== (time ? text : `${day}T00:00:00`)) return undefined;
    return !time ? 'date' : zone ? 'utc' : 'local';
  };
  const first = typeOf(texts[0]);
  return first && texts.every((text) => typeOf(text) === first) ? first : undefined;
}

function microsecondsOf(text: string): bigint {
  const [, day, time = 'T00:00:00', fraction = ''] = ISO.exec(text) ?? [];
  return BigInt(Date.parse(`${day}${time}Z`)) * 1000n + BigInt(fraction.padEnd(6, '0'));
}
