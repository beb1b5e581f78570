import type { ArgsOf } from '../../spec/steps.ts';
import { selectedNames } from '../../steps/rows/select.ts';
import { splitColumns } from '../../steps/rows/unpivot.ts';
import { named, operation } from './fragment.ts';
import { fieldOf, sourceRows } from './lists.ts';
import { choose, isPresent } from './operators.ts';
import { UnsupportedSqlError } from './query.ts';
import { columnsOf, recordOfColumns } from './records.ts';
import { derive, keep } from './rows.ts';
import { NULL, scalar, type SqlRows, type SqlValue, type StepScope } from './sql-value.ts';
import { unionOf } from './union.ts';

export function writeSelect(args: ArgsOf<'select'>, rows: SqlRows, scope: StepScope): SqlRows {
  const { item } = rows;
  if (item.kind !== 'record' || item.present)
    throw new UnsupportedSqlError('choosing the columns of what may be no table');
  const { drop, rename } = args;
  const { other } = item;
  const given = [...new Set([...item.fields.keys(), ...(other ? rename.keys() : [])])];
  const names = selectedNames(args, given);
  const fields = new Map(names.map(([name, old]) => [name, fieldOf(scope, item, old)]));
  if (fields.size < names.length) throw new UnsupportedSqlError('two columns of one name', 'Rename or remove one.');
  const rest =
    other && !args.keep
      ? (name: string): SqlValue => (drop.has(name) || rename.has(name) ? NULL : other(name))
      : undefined;
  return { ...rows, item: { kind: 'record', fields, other: rest } };
}

export function writeAppend({ from }: ArgsOf<'append'>, rows: SqlRows, scope: StepScope): SqlRows {
  return unionOf(scope.query, [rows, ...from.map(({ name }) => sourceRows(scope, name))], 'Append');
}

export function writeUnpivot(args: ArgsOf<'unpivot'>, rows: SqlRows, scope: StepScope): SqlRows {
  const { query } = scope;
  const { kept, melted } = splitColumns(args, [...columnsOf(rows.item, 'Unpivot').keys()]);
  if (kept.includes(args.names) || kept.includes(args.values))
    throw new UnsupportedSqlError('two columns of one name', 'Rename one.');
  if (!melted.length) return keep(query, rows, 'false');
  const [place, name] = [named('column_no', 'cells.place'), named(args.names, 'cells.name')];
  const list = melted.map((text, at) => `(${at}, ${query.dialect.quoteText(text)}::text)`).join(', ');
  const crossed = derive(query, rows, 'cells', {
    lateral: `CROSS JOIN (VALUES ${list}) AS cells(place, name)`,
    computes: [place, name],
  });
  const cells = melted.map((each) => fieldOf(scope, rows.item, each));
  const value =
    cells.length > 1
      ? choose(
          query,
          melted.slice(1).map((_, at) => operation`${place} = ${String(at)}`),
          cells,
        )
      : cells[0];
  const long: SqlRows = {
    ...crossed,
    item: recordOfColumns([
      ...kept.map((each) => [each, fieldOf(scope, rows.item, each)] as const),
      [args.names, scalar('text', name)],
      [args.values, value],
    ]),
    order: [...rows.order, { sql: place, isPlace: true }],
    uniqueBy: undefined,
  };
  return args.keepEmpty ? long : keep(query, long, isPresent(value), 'filled');
}
