import { z } from 'zod';
import type { Column } from '../../data/columns/column.ts';
import { ColumnTable } from '../../data/columns/column-table.ts';
import { materialize, type Rows } from '../../data/columns/selection.ts';
import { recordMaker } from '../../data/record.ts';
import type { Path, Value } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import { pathsOf } from '../../formula/runtime/places.ts';
import type { Scope } from '../../formula/runtime/scope.ts';
import { runNow, type Action } from '../definition/action.ts';
import { defineRowStep } from '../definition/step.ts';
import { byColumns, checkColumn, columnOfValue } from './by-columns.ts';
import { bindFields, fieldsKey, type BoundField } from './field-list.ts';

const schema = z
  .strictObject({
    op: z.literal('dict'),
    fields: fieldsKey('The fields, each worked out from the whole input.'),
  })
  .meta({ title: 'Record', description: 'One record with the fields that you name.' });

export const dict = defineRowStep({
  schema,
  rows: 'consumed',
  otherInputs: {},
  bind({ fields }, binder) {
    const taken = new Set<string>();
    fields.forEach(({ name }, index) => {
      if (taken.has(name)) binder.error(`Two fields are named "${name}". Rename one.`, 'fields', index, 'name');
      taken.add(name);
    });
    return bindFields(fields, binder);
  },
  streaming: () => 'none',
  reads: (fields, _later, use) => fields.flatMap(({ value }) => value.reads(use)),
  resultType: (fields, input, context) => ({
    kind: 'record',
    fields: new Map(fields.map(({ name, value }) => [name, value.resultType(input, context)])),
  }),
  compile: compileDict,
});

function compileDict(fields: readonly BoundField[]): Action {
  const names = fields.map(({ name }) => name);
  const actions: Action[] = fields.map(({ value }) => value);
  const make = recordMaker(names);

  const run = (input: Rows, scope: Scope): Value =>
    make(actions.map((action) => materialize(runNow(action, input, scope))));

  function* work(input: Rows, scope: Scope): Work<Value> {
    const values: Value[] = [];
    for (const action of actions) {
      values.push(materialize('run' in action ? action.run(input, scope) : yield* action.work(input, scope)));
    }
    return make(values);
  }

  const trace: Action['trace'] = (input, scope, places, trail) =>
    actions.flatMap((action, index) => {
      const within = pathsOf(places).flatMap((place): Path[] =>
        !place.length || place[0] === names[index] ? [place.slice(1)] : [],
      );
      return within.length ? action.trace(input, scope, within, trail) : [];
    });

  const asColumns = byColumns((table, columns) => {
    const made = fields.map(({ name, value }) => [name, columnOfValue(value, table, columns)] as const);
    return made.every(([, column]) => column) ? ColumnTable.of(table.length, made as [string, Column][]) : undefined;
  });

  return {
    ...(actions.every((action) => 'run' in action) ? { run } : { work }),
    mapColumns(items, scope) {
      const table = asColumns(items, scope);
      if (table) for (const { value } of fields) checkColumn(value, items, scope);
      return table;
    },
    enter: (input, scope) => ({
      count: 1,
      dependsOn: null,
      at: () => ({ input, scope, back: (places) => [...places] }),
    }),
    trace,
  };
}
