import type { ColumnTable } from '../../data/columns/column-table.ts';
import type { Work } from '../../data/work.ts';
import type { ReadContext } from '../format.ts';
import { isEmpty, type GridRow } from './cell.ts';
import { Grid, type RowVisitor } from './grid.ts';
import { gridHead, headRowCount } from './head.ts';
import { TableBuilder } from './table-builder.ts';

/** Reads a sheet whose rows are all at hand. */
export function* readGrid(rows: readonly GridRow[], headerRow: number, context: ReadContext): Work<ColumnTable> {
  const layout = { headerRow, isBounded: false };
  const top: GridRow[] = [];
  for (let i = 0; i < rows.length && top.length < headRowCount(layout); i++)
    if (!isEmpty(rows[i].cells)) top.push(rows[i]);
  const grid = new Grid(gridHead(top, layout, context), context);

  function* visitAll(visit: RowVisitor, done: number): Work<void> {
    for (let i = 0; i < rows.length; i++) {
      visit(rows[i]);
      if (i % 1024 === 0) yield { done: done + i, total: rows.length * 2 };
    }
  }

  const passes = grid.passes();
  let pass;
  while (!(pass = passes.next()).done) yield* visitAll(pass.value, 0);
  const columns = grid.finish(pass.value);
  const convert = grid.converter(pass.value, columns);
  const builder = new TableBuilder(columns, pass.value.size);
  yield* visitAll((row) => builder.add(convert(row)), rows.length);
  return builder.finish();
}
