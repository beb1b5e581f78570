import type { Column } from '../../data/columns/column.ts';
import { distinctOf } from '../../data/columns/column-keys.ts';
import { RecordColumn } from '../../data/columns/column-table.ts';
import type { Selection } from '../../data/columns/selection.ts';
import { counted } from '../../data/describe.ts';
import type { Fix } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import { fieldExpression, partsOf, type Expression } from '../syntax/expression.ts';
import { printFormula } from '../syntax/print.ts';
import { nameOf, noteOn, Tally, type PlacedFormula } from './check.ts';
import { fieldsBehind, type Copies } from './copies.ts';
import { oncePerColumn, Operand, someValue } from './operand.ts';
import type { RowCheck } from './row-check.ts';

/** The innermost record that has all the fields of a value: `invoice` for `invoice.net + invoice.tax`. */
function ownerOf(fields: readonly (readonly string[])[]): string[] {
  const [first, ...others] = fields.map((path) => path.slice(0, -1));
  const parting = first.findIndex((name, at) => others.some((path) => path[at] !== name));
  return parting < 0 ? first : first.slice(0, parting);
}

/** The row of a Join's other side that all these columns came from. Only a table remembers it. */
class JoinedRow extends Operand {
  constructor(private readonly names: readonly string[]) {
    super({ kind: 'item' });
  }

  override on(): null {
    return null;
  }

  override columnFor({ list }: Selection): Column | undefined {
    if (Array.isArray(list)) return undefined;
    const link = list.linkOf(this.names[0]);
    return this.names.every((name) => list.linkOf(name) === link) ? link : undefined;
  }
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

/** Finds a figure of a record that several rows share, as after a Look up or a Join, added once for each of them. */
export function linkedFigureCheck(formula: PlacedFormula, total: Expression, copies: Copies): RowCheck | undefined {
  const [value] = partsOf(total);
  const fields = fieldsBehind(value, copies);
  if (!fields.length || fields.some((field) => !field.length)) return undefined;
  const path = ownerOf(fields);
  const isJoined = !path.length;
  const owner = isJoined ? new JoinedRow(fields.map(([name]) => name)) : new Operand(fieldExpression(path));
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
    if (!isWholeField || isInLists || isJoined) return [];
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
      return column ? mayRepeat(column) : !isJoined;
    },
    cellOf,
    start: () => void (seen.size && seen.clear()),
    see: ([record = null]) => (isRepeated(record) ? tally : undefined),
    findings() {
      if (!tally.count) return [];
      const name = nameOf(owner.expression);
      const [shared, key] = isJoined ? ['a row that a Join brought', "the Join's key"] : [`a record of ${name}`, name];
      const message =
        `${nameOf(value)} is counted more than once: rows share ${shared}, and it comes again in ` +
        `${counted(tally.count, 'row')}. To count each once, put Distinct on ${key} first.`;
      return [noteOn(formula, total, message, tally, fixes())];
    },
  };
}
