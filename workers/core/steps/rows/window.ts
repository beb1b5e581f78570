import { z } from 'zod';
import { columnOfValues, constantColumn, type Column } from '../../data/columns/column.ts';
import { distinctOf } from '../../data/columns/column-keys.ts';
import { ColumnTable } from '../../data/columns/column-table.ts';
import { GroupIndex } from '../../data/columns/group-index.ts';
import { itemsOf, materialize, positionsBelow, Selection } from '../../data/columns/selection.ts';
import { pathsBeside } from '../../data/field-paths.ts';
import { amended } from '../../data/problem.ts';
import { copyRecord, setField } from '../../data/record.ts';
import { itemType, listOf, withFieldType } from '../../data/types/types.ts';
import type { Path, Value } from '../../data/value.ts';
import { finish, type Work } from '../../data/work.ts';
import { FUNCTIONS } from '../../formula/catalog.ts';
import { expressionType } from '../../formula/expression-type.ts';
import { fieldsRead } from '../../formula/fields-read.ts';
import type { Frame, Window, WindowCall } from '../../formula/functions/window.ts';
import type { Place } from '../../formula/runtime/places.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { Trail } from '../../formula/runtime/trail.ts';
import { runNow } from '../definition/action.ts';
import type { BoundFormula, BoundValue } from '../definition/bound.ts';
import { formulaKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { formulaColumn, tableOfItems } from './as-columns.ts';
import { fieldsKey } from './field-list.ts';
import { byItem, under } from './lineage.ts';
import { asRecord } from './records.ts';
import { rowKeys } from './row-keys.ts';
import { bindSortKeys, rankItems, sortedPositions, sortKeysKey, type SortKey } from './sort-keys.ts';
import { bindWindowField, type BoundWindowCall, type WindowField } from './window-calls.ts';

const schema = z
  .strictObject({
    op: z.literal('window'),
    by: formulaKey('What divides the rows. Each division is ranked or totalled on its own.').optional(),
    order: sortKeysKey('The order within a division. With none, and among equals, rows go as they came.').optional(),
    fields: fieldsKey(
      'The fields to add or replace. Their formulas may use the window functions. A later field sees the earlier ones.',
    ),
  })
  .meta({
    title: 'Window',
    description: 'Each row with fields that see other rows: ranks, running totals, the previous value.',
  });

export interface WindowArgs {
  by?: BoundFormula;
  order: SortKey[];
  fields: WindowField[];
}

export const windowStep = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: {},
  bind: ({ by, order = [], fields }, binder): WindowArgs => ({
    by: by === undefined ? undefined : binder.itemFormula(by, 'by'),
    order: bindSortKeys(order, binder, 'order'),
    fields: fields.map((field, index) => bindWindowField(field, index, binder)),
  }),
  streaming: () => 'none',
  reads: ({ by, order, fields }, later, use) => [
    ...fields.reduceRight(
      (paths, { name, written, value }) => [
        ...pathsBeside(paths, name),
        ...(written ? fieldsRead(written.expression, use.grouped) : value.reads(use)),
      ],
      later,
    ),
    ...(by?.reads(use) ?? []),
    ...order.flatMap(({ value }) => value.reads(use)),
  ],
  resultType: ({ fields }, input, context) =>
    listOf(
      fields.reduce(
        (item, { name, written, value }) =>
          withFieldType(
            item,
            name,
            written ? expressionType(written.expression, item, context.groups) : value.resultType(item, context),
          ),
        itemType(input),
      ),
    ),
  compile: (args) => ({
    *work(input, scope) {
      const items = itemsOf(input);
      const { table } = yield* runWindow(args, items, scope);
      if (!Array.isArray(items.list)) return new Selection(table);
      // Records need not all have the same fields, and stay as they are.
      return items.items.map((item, row) => {
        const record = copyRecord(asRecord(item));
        for (const { name } of args.fields) setField(record, name, table.cell(name, row));
        return record;
      });
    },
    trace: (input, scope, places, trail) =>
      traceWindow(finish(runWindow(args, itemsOf(input), scope)), scope, places, trail),
  }),
});

/** The making of one column, of a field or of a call, with the table as it was before. */
type Stage = { before: ColumnTable; column: string } & (
  { field: WindowField } | { call: BoundWindowCall; given: WindowCall }
);

interface WindowRun {
  window: Window;
  stages: Stage[];
  table: ColumnTable;
}

function* windowOf({ by, order }: WindowArgs, items: Selection, scope: Scope): Work<Window> {
  const divisions = by ? yield* rowKeys(items, by, scope) : distinctOf(constantColumn(null, items.length));
  const rankings = yield* rankItems(items, order, scope);
  const rows = sortedPositions(items.length, [
    { codes: divisions.codes, ranks: positionsBelow(divisions.keyCount) },
    ...rankings,
  ]);
  const starts = new Int32Array(divisions.keyCount + 1).fill(items.length);
  starts.set(new GroupIndex(divisions.codes, divisions.keyCount).starts);
  return {
    order: rows,
    starts,
    isTie: (place) => rankings.every(({ codes, ranks }) => ranks[codes[rows[place]]] === ranks[codes[rows[place - 1]]]),
  };
}

function* runWindow(args: WindowArgs, items: Selection, scope: Scope): Work<WindowRun> {
  let table = tableOfItems(items);
  const window = yield* windowOf(args, items, scope);
  const stages: Stage[] = [];
  for (const field of args.fields) {
    let extended = table;
    for (const call of field.calls) {
      const columns: Column[] = [];
      for (const arg of call.args) columns.push(yield* formulaColumn(new Selection(extended), arg, scope));
      const inner = call.inner && { ...call.inner, aggregate: FUNCTIONS[call.inner.name].aggregate };
      const given = { window, args: columns, inner };
      stages.push({ before: extended, column: call.column, call, given });
      extended = extended.with(call.column, evaluateCall(call, given));
    }
    stages.push({ before: extended, column: field.name, field });
    table = table.with(field.name, yield* valueColumn(new Selection(extended), field.value, scope));
  }
  return { window, stages, table };
}

function evaluateCall({ name, site }: BoundWindowCall, given: WindowCall): Column {
  try {
    return FUNCTIONS[name].window.evaluate(given);
  } catch (error) {
    throw amended(error, (problem) => ({ ...site, ...problem }));
  }
}

function* valueColumn(items: Selection, value: BoundValue, scope: Scope): Work<Column> {
  if (value.kind === 'formula') return yield* formulaColumn(items, value, scope);
  const values = new Array<Value>(items.length);
  yield* items.visitInSlices((item, row) => void (values[row] = materialize(runNow(value, item, scope))));
  return columnOfValues(values);
}

function traceWindow(
  { window, stages, table }: WindowRun,
  scope: Scope,
  wanted: readonly Place[],
  trail: Trail,
): Path[] {
  const start = byItem(wanted, table.length).flatMap(([row, within]) => under(row, within));
  return stages.reduceRight((places, stage) => {
    const made = byItem(
      places.filter((place) => place[1] === stage.column),
      table.length,
    );
    if (!made.length) return places;
    const others = places.filter((place) => place[1] !== stage.column);
    if ('field' in stage) {
      const { written, value } = stage.field;
      if (written) trail.noteFormula(written.source, written.place);
      return others.concat(
        made.flatMap(([row, within]) =>
          under(
            row,
            value.trace(
              stage.before.at(row),
              scope,
              within.map((place) => place.slice(1)),
              trail,
            ),
          ),
        ),
      );
    }
    const { name, args, inner } = stage.call;
    const frame = FUNCTIONS[name].window.frame?.(stage.given);
    const rows = made.map(([row]) => row);
    const value = inner?.argCount === 0 ? undefined : args.at(0);
    const behind = (row: number): Path[] =>
      under(row, frame && value ? value.trace(stage.before.at(row), scope, [[]], trail) : []);
    return others.concat((frame ? rowsInFrames(window, rows, frame) : rows).flatMap(behind));
  }, start);
}

/** The rows that are in the frame of any of these. */
function rowsInFrames({ order, starts }: Window, rows: readonly number[], frame: Frame): number[] {
  const isWanted = new Set(rows);
  // How many frames open at each place, less those that close.
  const changes = new Int32Array(order.length + 1);
  for (let place = 0, division = 0; place < order.length; place++) {
    while (place >= starts[division + 1]) division++;
    if (!isWanted.has(order[place])) continue;
    const [from, to] = frame(place, starts[division], starts[division + 1]);
    if (from >= to) continue;
    changes[from]++;
    changes[to]--;
  }
  let open = 0;
  return [...order].filter((_row, place) => (open += changes[place]) > 0);
}
