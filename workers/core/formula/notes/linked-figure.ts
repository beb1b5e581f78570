import type { Column } from '../../data/columns/column.ts';
import { distinctOf } from '../../data/columns/column-keys.ts';
import { RecordColumn } from '../../data/columns/column-table.ts';
import { counted } from '../../data/describe.ts';
import type { Fix } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import { fieldExpression, fieldPathOf, partsOf, type Expression } from '../syntax/expression.ts';
import { printFormula } from '../syntax/print.ts';
import { nameOf, noteOn, Tally, type PlacedFormula } from './check.ts';
import { oncePerColumn, Operand, someValue } from './operand.ts';
import type { RowCheck } from './row-check.ts';
import { fieldsIn, isByRow } from './syntax.ts';

/** The innermost record that has all the fields of a value: `invoice` for `invoice.net + invoice.tax`. */
function ownerOf(value: Expression): string[] {
  const [first = [], ...others] = fieldsIn(value).map((field) => fieldPathOf(field)?.slice(0, -1) ?? []);
  const parting = first.findIndex((name, at) => others.some((path) => path[at] !== name));
  return parting < 0 ? first : first.slice(0, parting);
}

/** A linked row is known by its number, so that no record is made of it. */
function cellOf(column: Column, row: number): Value {
  if (!(column instanceof RecordColumn)) return column.at(row);
  return column.rows[row] < 0 ? null : column.rows[row];
}

const mayRepeat = oncePerColumn((column) => {
  const { codes, firstRows, keyCount } = distinctOf(column);
  for (let row = 0; keyCount < codes.length && row < codes.length; row++)
    if (firstRows[codes[row]] !== row && cellOf(column, row) !== null) return true;
  return !(column instanceof RecordColumn) && someValue(column, Array.isArray);
});

/** Finds a figure of a record that several rows share, as after a Look up, added once for each of them. */
export function linkedFigureCheck(formula: PlacedFormula, total: Expression): RowCheck | undefined {
  const [value] = partsOf(total);
  const path = isByRow(value) ? ownerOf(value) : [];
  if (!path.length) return undefined;
  const owner = new Operand(fieldExpression(path));
  const seen = new Set<Value>();
  const tally = new Tally();
  let isInLists = false;

  function isRepeated(record: Value): boolean {
    if (!Array.isArray(record)) return record !== null && seen.size === seen.add(record).size;
    isInLists = true;
    return record.filter(isRepeated).length > 0;
  }

  /** A field of a Record can have steps of its own, which leave the other fields all their rows. */
  function fixes(): Fix[] {
    const { expression, place } = formula;
    const isWholeField = place.at(-3) === 'fields' && expression === total;
    if (!isWholeField || isInLists) return [];
    const steps: Value = [
      { op: 'distinct', key: printFormula(owner.expression) },
      { op: 'apply', expr: printFormula(total) },
    ];
    const edits = [{ path: place }, { path: [...place.slice(0, -1), 'steps'], value: steps }];
    return [{ label: 'Count each once', edits }];
  }

  return {
    operands: [owner],
    mayApply(columnOf) {
      const column = columnOf(owner);
      return !column || mayRepeat(column);
    },
    cellOf,
    start: () => void (seen.size && seen.clear()),
    see: ([record = null]) => (isRepeated(record) ? tally : undefined),
    findings() {
      if (!tally.count) return [];
      const name = nameOf(owner.expression);
      const message =
        `${nameOf(value)} is counted more than once: rows share a record of ${name}, and it comes again in ` +
        `${counted(tally.count, 'row')}. To count each once, put Distinct on ${name} first.`;
      return [noteOn(formula, total, message, tally, fixes())];
    },
  };
}
