import { keysOf } from '../core/data/columns/column-keys.ts';
import type { Value } from '../core/data/value.ts';
import type { Work } from '../core/data/work.ts';
import { compileFormula } from '../core/formula/compile.ts';
import { ColumnCache } from '../core/formula/runtime/column-cache.ts';
import { fieldExpression } from '../core/formula/syntax/expression.ts';
import type { FieldProfile } from './protocol.ts';

/** The column cache. All runs share it, which is what makes a run after an edit fast. */
export const columns = new ColumnCache();

const MAX_PREFETCHED = 12;

/** Warms the cache with the fields likely to be grouped by or summed, while the user looks at the data. */
export function* prefetchColumns(list: Value[], fields: readonly FieldProfile[]): Work<void> {
  const repeats = ({ type, distribution }: FieldProfile): boolean => type === 'text' && distribution[0]?.count > 1;
  const likely = fields.filter((field) => field.type === 'number' || repeats(field)).slice(0, MAX_PREFETCHED);
  for (const [done, { name, type }] of likely.entries()) {
    const formula = compileFormula(fieldExpression([name]), 'item', []);
    const column = columns.columnOf(list, formula);
    if (column && type === 'text') keysOf(column);
    yield { done, total: likely.length };
  }
}
