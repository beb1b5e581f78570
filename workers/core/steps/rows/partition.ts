import type { KeyColumn } from '../../data/columns/codes.ts';
import { keysOf } from '../../data/columns/column-keys.ts';
import { GroupIndex } from '../../data/columns/group-index.ts';
import { GroupView, Selection } from '../../data/columns/selection.ts';
import type { Value } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import type { CompiledFormula } from '../../formula/runtime/compiled-formula.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { rowKeys } from './row-keys.ts';

/** The groups of some items, in order of first appearance. */
export interface Partition {
  members: Selection[];
  keys: Value[];
}

export function* partition(items: Selection, key: CompiledFormula, scope: Scope): Work<Partition> {
  const column = scope.columns?.columnOf(items.list, key);
  const views = column && items instanceof GroupView && subgroupsOf(items, keysOf(column));
  if (views) return { members: views, keys: views.map((view) => column.at(view.rowAt(0))) };
  const { codes, keyCount, keyAt } = yield* rowKeys(items, key, scope);
  const { rows: positions, starts, sizes } = new GroupIndex(codes, keyCount);
  const rows = positions.map((position) => items.rowAt(position));
  return {
    members: Array.from(starts, (start, code) => new Selection(items.list, rows, start, sizes[code])),
    keys: Array.from(starts, (_, code) => keyAt(code)),
  };
}

/** Splits this group, and with it all those beside it. */
function subgroupsOf({ list, groups, code }: GroupView, keys: KeyColumn): GroupView[] {
  const { finer, children } = groups.memoize(keys, () => {
    const finer = groups.subdivided(keys);
    const children = Array.from({ length: groups.count }, (): number[] => []);
    finer.firstRows.forEach((row, child) => children[groups.codes[row]].push(child));
    return { finer, children };
  });
  return children[code].map((child) => new GroupView(list, finer, child));
}
