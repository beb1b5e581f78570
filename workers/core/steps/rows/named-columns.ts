import { z } from 'zod';
import { constantColumn } from '../../data/columns/column.ts';
import { ColumnTable } from '../../data/columns/column-table.ts';
import type { Path } from '../../data/value.ts';
import { fieldExpression } from '../../formula/syntax/expression.ts';
import type { BoundFormula } from '../definition/bound.ts';
import type { Binder } from '../definition/step.ts';

export function columnsKey(description: string): z.ZodArray<z.ZodString> {
  return z.array(z.string()).describe(description);
}

/** A column that a step names. It is read as a formula would read it, and so is pointed out if no row has it. */
export interface NamedColumn {
  name: string;
  formula: BoundFormula;
}

export function bindColumn(name: string, binder: Binder, ...key: Path): NamedColumn {
  return { name, formula: binder.itemFormula(fieldExpression([name]), ...key) };
}

export function bindColumns(names: readonly string[], binder: Binder, key: string): NamedColumn[] {
  return names.map((name, index) => {
    if (names.indexOf(name) < index) binder.error(`The column "${name}" stands twice here. Leave one out.`, key, index);
    return bindColumn(name, binder, key, index);
  });
}

/** The table with all of these columns. One that it lacks is empty. */
export function withColumns(table: ColumnTable, columns: readonly NamedColumn[]): ColumnTable {
  return columns.reduce(
    (
      filled,
      {
        name,
        formula: {
          probes: [probe],
        },
      },
    ) => {
      if (table.names.includes(name)) probe.isFound = true;
      else probe.misses = table.slice(0, 1);
      return filled.names.includes(name) ? filled : filled.with(name, constantColumn(null, table.length));
    },
    table,
  );
}
