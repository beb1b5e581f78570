import type { KeyColumn } from '../../data/columns/codes.ts';
import { GroupIndex } from '../../data/columns/group-index.ts';
import { codeOf, keyCoder } from '../../data/columns/key-coder.ts';
import { GroupView, Selection } from '../../data/columns/selection.ts';
import type { Work } from '../../data/work.ts';
import type { CompiledFormula } from '../../formula/runtime/compiled-formula.ts';
import type { Scope } from '../../formula/runtime/scope.ts';

/** The items of each key, in order of first appearance. */
export function* partition(items: Selection, key: CompiledFormula, scope: Scope): Work<Selection[]> {
  const column = scope.columns?.keys(items, key, scope);
  if (column) {
    const parts = items instanceof GroupView && items.groups.memoize(column, () => partsByGroup(items, column));
    return parts ? parts[items.code] : byCode(items, recoded(column, items));
  }
  const codes = new Int32Array(items.length);
  const coder = keyCoder(items.length);
  yield* items.visitInSlices((item, position) => {
    codes[position] = codeOf(coder, key.evaluate(item, scope));
  });
  return byCode(items, { codes, keyCount: coder.codes.size });
}

/** The partition of this group, and of all those beside it. */
function partsByGroup({ list, groups }: GroupView, column: KeyColumn): GroupView[][] | undefined {
  const finer = groups.subdivided(column);
  if (!finer) return undefined;
  const parts = Array.from({ length: groups.count }, (): GroupView[] => []);
  finer.firstRows.forEach((row, code) => parts[groups.codes[row]].push(new GroupView(list, finer, code)));
  return parts;
}

/** The codes of some rows of a column, numbered afresh. It takes time by the rows, however many keys there are. */
function recoded(column: KeyColumn, items: Selection): KeyColumn {
  const newCodes = (column.scratch ??= new Int32Array(column.keyCount));
  const met: number[] = [];
  const codes = new Int32Array(items.length);
  for (let position = 0; position < codes.length; position++) {
    const code = column.codes[items.rowAt(position)];
    codes[position] = (newCodes[code] ||= met.push(code)) - 1;
  }
  for (const code of met) newCodes[code] = 0;
  return { codes, keyCount: met.length };
}

function byCode(items: Selection, { codes, keyCount }: KeyColumn): Selection[] {
  const { rows: positions, starts, sizes } = new GroupIndex(codes, keyCount);
  const rows = positions.map((position) => items.rowAt(position));
  return Array.from(starts, (start, code) => new Selection(items.list, rows, start, sizes[code]));
}
