import type { Forest } from '../../data/forest.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import type { Tables } from '../../data/tables.ts';

export function writeJson(data: unknown): string {
  return `${stringifyJson(data, 2)}\n`;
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
