import type { CompiledFormula } from '../formula/compile.ts';
import type { Scope } from '../spec/step.ts';
import type { Work } from '../spec/work.ts';
import { KeyCoder, type KeyColumn } from './columns.ts';
import { Selection } from './selection.ts';

/** The items of each key, in order of first appearance. */
export function* partition(items: Selection, key: CompiledFormula, scope: Scope): Work<Selection[]> {
  const column = scope.columns?.keys(items, key, scope);
  if (column) return items.remember(column, () => byCode(items, items.rows ? recoded(column, items) : column));
  const codes = new Int32Array(items.length);
  const coder = new KeyCoder();
  yield* items.visitInSlices((item, position) => {
    codes[position] = coder.codeOf(key.evaluate(item, scope));
  });
  return byCode(items, { codes, keyCount: coder.keyCount });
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

/** A counting sort, so that all the groups share one array of row numbers. */
function byCode(items: Selection, { codes, keyCount }: KeyColumn): Selection[] {
  const ends = new Int32Array(keyCount);
  for (let position = 0; position < codes.length; position++) ends[codes[position]]++;
  const rows = new Int32Array(codes.length);
  const groups = new Array<Selection>(keyCount);
  for (let code = 0, start = 0; code < keyCount; code++) {
    groups[code] = new Selection(items.list, rows, start, ends[code]);
    ends[code] = start;
    start += groups[code].length;
  }
  for (let position = 0; position < codes.length; position++) rows[ends[codes[position]]++] = items.rowAt(position);
  return groups;
}
