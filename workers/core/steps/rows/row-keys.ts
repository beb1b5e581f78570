import type { KeyColumn } from '../../data/columns/codes.ts';
import { keysOf, keysWithin } from '../../data/columns/column-keys.ts';
import { Selection } from '../../data/columns/selection.ts';
import { keyCoder } from '../../data/keys.ts';
import type { Value } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import type { CompiledFormula } from '../../formula/runtime/compiled-formula.ts';
import type { Scope } from '../../formula/runtime/scope.ts';

/** The keys of some items, by position, with a way to each key's value. */
export interface RowKeys extends KeyColumn {
  keyAt(code: number): Value;
}

/** Numbers the items by the value of a formula: from its column if it has one, and else item by item. */
export function* rowKeys(items: Selection, formula: CompiledFormula, scope: Scope): Work<RowKeys> {
  const column = scope.columns?.columnOf(items.list, formula);
  if (column) {
    const keys = keysWithin(keysOf(column), items);
    return { ...keys, keyAt: (code) => column.at(items.rowAt(keys.firstRows[code])) };
  }
  const [codeOf, codes] = [keyCoder(), new Int32Array(items.length)];
  const firsts: number[] = [];
  const values: Value[] = [];
  yield* items.visitInSlices((item, position) => {
    const value = formula.evaluate(item, scope);
    if ((codes[position] = codeOf(value)) < values.length) return;
    values.push(value);
    firsts.push(position);
  });
  return { codes, keyCount: values.length, firstRows: new Int32Array(firsts), keyAt: (code) => values[code] };
}
