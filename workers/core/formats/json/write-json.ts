import type { Dataset } from '../../data/dataset.ts';
import type { Forest } from '../../data/forest.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import type { Tables } from '../../data/tables.ts';
import type { Value } from '../../data/value.ts';
import type { Batches, Pieces } from '../format.ts';
import { batchesOf, jsonPieces, tableJson, tableJsonLines } from './json-pieces.ts';

export function writeJson(data: unknown): string {
  return `${stringifyJson(data, 2)}\n`;
}

export async function* streamJson(batches: Batches): AsyncGenerator<string> {
  let isFirst = true;
  for await (const batch of batches()) {
    if (!batch.length) continue;
    yield (isFirst ? '[' : ',') + stringifyJson(batch, 2).slice('['.length, -'\n]'.length);
    isFirst = false;
  }
  yield isFirst ? '[]\n' : '\n]\n';
}

export function writeJsonLines(data: Value): string {
  return (Array.isArray(data) ? data : [data]).map((item) => `${stringifyJson(item)}\n`).join('');
}

export async function* streamJsonLines(batches: Batches): AsyncGenerator<string> {
  for await (const batch of batches()) yield writeJsonLines(batch);
}

export function* jsonInPieces(dataset: Dataset): Pieces {
  if (dataset.table?.length && dataset.table.names.length) return yield* tableJson(dataset.table);
  const { kind, data } = dataset;
  yield* jsonPieces(kind === 'tables' ? tablesForm(data) : kind === 'forest' ? data.trees : data);
  yield '\n';
}

export function* jsonLinesInPieces(dataset: Extract<Dataset, { kind: 'value' }>): Pieces {
  if (dataset.table?.length && dataset.table.names.length) return yield* tableJsonLines(dataset.table);
  for (const batch of batchesOf(Array.isArray(dataset.data) ? dataset.data : [dataset.data]))
    yield writeJsonLines(batch);
}

function tablesForm({ tables, relations, conflicts }: Tables): unknown {
  return {
    tables: tables.map(({ name, columns, primaryKey, isJoinTable, rows }) => ({
      name,
      columns,
      primaryKey,
      isJoinTable,
      rows,
    })),
    relations,
    conflicts,
  };
}

export function writeTablesJson(tables: Tables): string {
  return writeJson(tablesForm(tables));
}

export function writeForestJson({ trees }: Forest): string {
  return writeJson(trees);
}
