import { resolve } from 'node:path';
import { duckdbText } from '../../core/export/sql/duckdb.ts';
import type { InputColumn } from '../../core/export/sql/table.ts';

/** How DuckDB reads one input. */
export interface Source {
  /** What stands after FROM. */
  from: string;
  /** Each with the SQL that gives its values. */
  columns: (InputColumn & { value: string })[];
}

/** DuckDB takes a path for a pattern of paths. */
export function pathLiteral(path: string): string {
  return duckdbText(resolve(path).replace(/[*?[]/g, '[$&]'));
}
