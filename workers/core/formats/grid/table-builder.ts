import { blankCodes } from '../../data/columns/codes.ts';
import { ColumnTable } from '../../data/columns/column-table.ts';
import { columnOfValues, DictionaryColumn, ValueColumn, type Column } from '../../data/columns/column.ts';
import type { Value } from '../../data/value.ts';
import type { GridColumn } from './grid.ts';

const MAX_ENTRIES = 1 << 16;

/** Gathers converted rows by column. */
export class TableBuilder {
  private readonly values: Value[][];
  private row = 0;

  constructor(
    private readonly columns: readonly GridColumn[],
    private readonly size: number,
  ) {
    this.values = columns.map(() => new Array<Value>(size));
  }

  add(row: readonly Value[] | undefined): void {
    if (!row) return;
    for (let i = 0; i < row.length; i++) this.values[i][this.row] = row[i];
    this.row++;
  }

  finish(): ColumnTable {
    for (const column of this.columns) column.reportRejected();
    return ColumnTable.of(
      this.size,
      this.columns.map(({ name, rule }, i) => [
        name,
        (rule.type === 'number' ? columnOfValues : coded)(this.values[i]),
      ]),
    );
  }
}

function coded(values: readonly Value[]): Column {
  const codeOf = new Map<Value, number>();
  const codes = new Uint16Array(values.length);
  for (let row = 0; row < values.length; row++) {
    let code = codeOf.get(values[row]);
    if (code === undefined) {
      if (codeOf.size === MAX_ENTRIES) return new ValueColumn(values);
      codeOf.set(values[row], (code = codeOf.size));
    }
    codes[row] = code;
  }
  const narrowest = blankCodes(values.length, codeOf.size);
  narrowest.set(codes);
  return new DictionaryColumn(narrowest, [...codeOf.keys()]);
}
