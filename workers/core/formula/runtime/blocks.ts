import { readAt, siteOf } from '../../data/columns/field-sites.ts';
import { isRecord, type Value } from '../../data/value.ts';
import type { CompiledFormula } from './compiled-formula.ts';
import type { Scope } from './scope.ts';

/** Called with the values of the rows from `from` on. It returns false to stop. */
type BlockVisitor = (values: Value[], from: number) => boolean;

// V8 compiles a short function that is called often sooner than one long loop.
const BLOCK = 1024;

/** The formula's value for every item, a block at a time. False, if the visitor stopped. */
export function visitBlocks(list: Value[], formula: CompiledFormula, scope: Scope, visit: BlockVisitor): boolean {
  const values = new Array<Value>(BLOCK).fill(null);
  const { fieldName, probes, evaluate } = formula;
  for (let from = 0; from < list.length; from += BLOCK) {
    if (list.length - from < BLOCK) values.length = list.length - from;
    // A plain field is read without its formula, once the formula's probe has nothing more to learn.
    const isRead = fieldName !== undefined && probes[0].isFound && readField(list, from, fieldName, values);
    if (!isRead) for (let at = 0; at < values.length; at++) values[at] = evaluate(list[from + at], scope);
    if (!visit(values, from)) return false;
  }
  return true;
}

/** Stops, with false, at an item that is not a record. */
function readField(list: Value[], from: number, name: string, values: Value[]): boolean {
  const site = siteOf(name);
  for (let at = 0; at < values.length; at++) {
    const item = list[from + at];
    if (!isRecord(item)) return false;
    values[at] = readAt(site, item, name) ?? null;
  }
  return true;
}
