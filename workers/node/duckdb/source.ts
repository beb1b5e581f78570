import { resolve } from 'node:path';
import { duckdbText } from '../../core/export/sql/duckdb.ts';
import type { InputColumn } from '../../core/export/sql/table.ts';

/** How DuckDB reads one input. */
export interface DuckdbSource {
  /** The SQL after FROM. */
  from: string;
  /** Each with the SQL that gives its values. */
  columns: (InputColumn & { value: string })[];
}

/** Escapes wildcards, since DuckDB treats a path as a glob. */
export function pathLiteral(path: string): string {
  return duckdbText(resolve(path).replace(/[*?[]/g, '[$&]'));
}
