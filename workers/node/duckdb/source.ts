import { resolve } from 'node:path';
import { duckdbText } from '../../core/export/sql/duckdb.ts';
import type { InputColumn } from '../../core/export/sql/table.ts';

/** Values of a column that are read as null. */
export interface Loss {
  /** SQL that is true in such a row. */
  condition: string;
  message: string;
}

/** How DuckDB reads one input. */
export interface DuckdbSource {
  /** The SQL after FROM. */
  from: string;
  /** Each with the SQL that gives its values. */
  columns: (InputColumn & { value: string; loss?: Loss })[];
}

/** Escapes wildcards, since DuckDB treats a path as a glob. */
export function pathLiteral(path: string): string {
  return duckdbText(resolve(path).replace(/[*?[]/g, '[$&]'));
}
