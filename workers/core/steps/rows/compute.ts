import { z } from 'zod';
import { ColumnTable } from '../../data/columns/column-table.ts';
import { itemsOf, materialize, type List, type Selection } from '../../data/columns/selection.ts';
import { pathsBeside } from '../../data/field-paths.ts';
import { copyRecord, setField } from '../../data/record.ts';
import { itemType, listOf, withFieldType } from '../../data/types/types.ts';
import { isScalar, type Path, type Value, type ValueRecord } from '../../data/value.ts';
import { withCopy } from '../../formula/notes/copies.ts';
import { byWay, InEach, pathsOf, type Way } from '../../formula/runtime/places.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import type { Trail } from '../../formula/runtime/trail.ts';
import { waysThrough } from '../../formula/trace.ts';
import { runNow, type Action } from '../definition/action.ts';
import { defineRowStep } from '../definition/step.ts';
import { byColumns, checkColumn, columnOfValue } from './by-columns.ts';
import { bindFields, fieldsKey, type BoundField } from './field-list.ts';
import { byItem, inEach, under } from './lineage.ts';
import { itemInputs } from './map.ts';
import { asRecord } from './records.ts';

const schema = z
  .strictObject({
    op: z.literal('compute'),
    fields: fieldsKey('The fields to add or replace. A later field sees the earlier ones.'),
  })
  .meta({ title: 'Add fields', description: 'Each record with fields added or replaced.' });

export const compute = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: {},
  bind: ({ fields }, binder) => bindFields(fields, binder),
  streaming: () => 'rowByRow',
  copies: (fields, given) =>
    fields.reduce(
      (copies, { name, value }) => withCopy(copies, name, value.kind === 'formula' ? value.expression : undefined),
      given,
    ),
  reads: (fields, later, use) =>
    fields.reduceRight((paths, { name, value }) => [...pathsBeside(paths, name), ...value.reads(use)], later),
  resultType: (fields, input, context) =>
    listOf(
      fields.reduce(
        (item, { name, value }) => withFieldType(item, name, value.resultType(item, context)),
        itemType(input),
      ),
    ),
  compile: compileCompute,
});

function compileCompute(fields: readonly BoundField[]): Action {
  const actions: Action[] = fields.map(({ value }) => value);

  /** The item with the first `count` of the fields. */
  function extended(item: Value, scope: Scope, count: number): ValueRecord {
    let record = copyRecord(asRecord(item));
    for (let index = 0; index < count; index++) {
      const value = materialize(runNow(actions[index], record, scope));
      // The value may hold the record itself, which must not then come to hold the value.
      if (!isScalar(value)) record = copyRecord(record);
      setField(record, fields[index].name, value);
    }
    return record;
  }

  function traceItem(item: Value, scope: Scope, count: number, places: readonly Path[], trail: Trail): Path[] {
    if (count === 0) return [...places];
    const isComputed = ([name]: Path): boolean => name === fields[count - 1].name;
    const within = places.filter(isComputed).map((place) => place.slice(1));
    const behind = within.length
      ? pathsOf(actions[count - 1].trace(extended(item, scope, count - 1), scope, within, trail))
      : [];
    return traceItem(item, scope, count - 1, [...places.filter((place) => !isComputed(place)), ...behind], trail);
  }

  /** For a table, what each field was worked out from: that table with the fields before it. */
  const bases = new WeakMap<List, ColumnTable[]>();
  const withColumns = byColumns((start, columns) => {
    const tables = [start];
    for (const [index, { name, value }] of fields.entries()) {
      const column = columnOfValue(value, tables[index], columns);
      if (!column) return undefined;
      tables.push(tables[index].with(name, column));
    }
    bases.set(start, tables);
    return tables.at(-1);
  });

  function waysOf(items: Selection, scope: Scope): Way[] | undefined {
    const tables = withColumns(items, scope) && bases.get(items.list);
    if (!tables) return undefined;
    const ways = fields.map(({ value }, index) =>
      value.kind === 'formula' ? waysThrough(value.expression, items.over(tables[index]), scope) : [],
    );
    return ways.every((each) => each !== undefined) ? ways.flat() : undefined;
  }

  return {
    *work(input, scope) {
      const items = itemsOf(input);
      const table = withColumns(items, scope);
      bases
        .get(items.list)
        ?.slice(0, -1)
        .forEach((base, index) => checkColumn(fields[index].value, items.over(base), scope));
      if (table) return table;
      const records = new Array<Value>(items.length);
      yield* items.visitInSlices((item, position) => {
        records[position] = extended(item, scope, actions.length);
      });
      return records;
    },
    enter(input, scope, inner) {
      const [items, count] = [itemsOf(input), actions.indexOf(inner)];
      return {
        ...itemInputs(items, scope),
        dependsOn: fields.slice(0, count).map(({ written }) => written as Value),
        at: (index) => ({
          input: extended(items.at(index), scope, count),
          scope,
          back: (places, trail) => under(index, traceItem(items.at(index), scope, count, pathsOf(places), trail)),
        }),
      };
    },
    trace(input, scope, places, trail) {
      const items = itemsOf(input);
      const behind = (position: number, within: readonly Path[]): Path[] =>
        traceItem(items.at(position), scope, actions.length, within, trail);
      const ways = waysOf(items, scope);
      if (!ways)
        return byItem(places, items.length).flatMap(([position, within]) => under(position, behind(position, within)));
      return inEach(places, items.length).flatMap(({ positions, within }) =>
        byWay(positions, ways).map((alike) => new InEach(alike, behind(alike[0], within))),
      );
    },
  };
}
