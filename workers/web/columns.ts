import { Selection } from '../core/data/columns/selection.ts';
import type { Value } from '../core/data/value.ts';
import type { Work } from '../core/data/work.ts';
import { compileFormula } from '../core/formula/compile.ts';
import { ColumnCache } from '../core/formula/runtime/column-cache.ts';
import { fieldExpression } from '../core/formula/syntax/expression.ts';
import type { FieldProfile } from './protocol.ts';

/** Shared by all runs, which is what makes an edit quick. */
export const columns = new ColumnCache();

const FIELDS_AHEAD = 12;

/** Extracts what is likely to be grouped by or summed, while the user is still looking at the data. */
export function* extractAhead(list: Value[], fields: readonly FieldProfile[]): Work<void> {
  const repeats = ({ type, distribution }: FieldProfile): boolean => type === 'text' && distribution[0]?.count > 1;
  const likely = fields.filter((field) => field.type === 'number' || repeats(field)).slice(0, FIELDS_AHEAD);
  for (const [done, { name, type }] of likely.entries()) {
    const formula = compileFormula(fieldExpression([name]), 'item', []);
    columns[type === 'number' ? 'numbers' : 'keys'](new Selection(list), formula, { warn: () => {} });
    yield { done, total: likely.length };
  }
}
