import { constantColumn, type Column } from '../../data/columns/column.ts';
import { ColumnTable } from '../../data/columns/column-table.ts';
import { Selection } from '../../data/columns/selection.ts';
import { ColumnCache } from '../../formula/runtime/column-cache.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { BoundValue } from '../definition/bound.ts';

/**
 * For a step that gives each row of a table more or other columns. `change` works on the whole table, once for all the
 * groups in it. The result is undefined where the items must be gone through one by one.
 */
export function byColumns(
  change: (table: ColumnTable, columns: ColumnCache, scope: Scope) => ColumnTable | undefined,
): (items: Selection, scope: Scope) => Selection | undefined {
  const changed = new WeakMap<ColumnTable, ColumnTable | undefined>();
  return (items, scope) => {
    const [{ list }, { columns }] = [items, scope];
    if (Array.isArray(list) || !columns?.isWorthwhile(list)) return undefined;
    if (!changed.has(list)) changed.set(list, change(list, columns, scope));
    const table = changed.get(list);
    return table && items.over(table);
  };
}

/** Shows a field's checks the items that its column was worked out for. */
export function checkColumn(value: BoundValue, items: Selection, scope: Scope): void {
  if (value.kind === 'formula') value.checks?.seeEach(items, scope);
}

export function columnOfValue(value: BoundValue, table: ColumnTable, columns: ColumnCache): Column | undefined {
  if (value.kind === 'constant') return constantColumn(value.value, table.length);
  return value.kind === 'formula' ? columns.columnOf(table, value) : undefined;
}
