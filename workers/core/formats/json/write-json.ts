import type { Forest } from '../../data/forest.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import type { Tables } from '../../data/tables.ts';
import type { Value } from '../../data/value.ts';
import type { Batches } from '../format.ts';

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

export function writeTablesJson({ tables, relations, conflicts }: Tables): string {
  return writeJson({
    tables: tables.map(({ name, columns, primaryKey, isJoinTable, rows }) => ({
      name,
      columns,
      primaryKey,
      isJoinTable,
      rows,
    })),
    relations,
    conflicts,
  });
}

export function writeForestJson({ trees }: Forest): string {
  return writeJson(trees);
}
