import { z } from 'zod';
import { itemsOf } from '../../data/columns/selection.ts';
import { dataError } from '../../data/problem.ts';
import { fieldEntries, fieldNames, getField, recordOf } from '../../data/record.ts';
import { ANY, fieldType, itemType, listOf, type Type } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import { InEach } from '../../formula/runtime/places.ts';
import type { Action } from '../definition/action.ts';
import { defineRowStep } from '../definition/step.ts';
import { byColumns } from './by-columns.ts';
import { inEach } from './lineage.ts';
import { bindColumn, bindColumns, columnsKey, withColumns, type NamedColumn } from './named-columns.ts';
import { asRecord } from './records.ts';

const schema = z
  .strictObject({
    op: z.literal('select'),
    keep: columnsKey('The columns to keep, in this order.').optional(),
    drop: columnsKey('The columns to remove, instead of those to keep.').optional(),
    rename: z.record(z.string(), z.string()).optional().describe('New names for columns that stay: {"old": "new"}.'),
  })
  .meta({ title: 'Choose columns', description: 'Keeps, removes, orders and renames columns.' });

export interface SelectArgs {
  /** Absent where all but `drop` are kept. */
  keep?: NamedColumn[];
  drop: ReadonlySet<string>;
  /** By old name. */
  rename: ReadonlyMap<string, string>;
  /** The columns that must be there. */
  needed: NamedColumn[];
}

const clash = (name: string): string => `Two columns would be named "${name}". Rename or remove one.`;

export const select = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: {},
  bind(step, binder): SelectArgs {
    if (step.keep && step.drop) binder.error('"select" takes "keep" or "drop", not both.');
    const keep = step.keep && bindColumns(step.keep, binder, 'keep');
    const [drop, rename] = [new Set(step.drop), new Map(fieldEntries(step.rename ?? {}))];
    const taken = new Set(step.keep?.filter((name) => !rename.has(name)));
    for (const [old, name] of rename) {
      if (drop.has(old) || step.keep?.includes(old) === false)
        binder.error(`The column "${old}" is not kept, so it cannot be renamed.`, 'rename', old);
      else if (taken.has(name)) binder.error(clash(name), 'rename', old);
      taken.add(name);
    }
    return {
      keep,
      drop,
      rename,
      needed: keep ?? [...rename.keys()].map((old) => bindColumn(old, binder, 'rename', old)),
    };
  },
  streaming: () => 'rowByRow',
  reads({ keep, drop, rename, needed }, later) {
    const passed = keep ? [] : later.filter(([name]) => !drop.has(name) && !rename.has(name));
    return [...passed, ...needed.map(({ name }) => [name])];
  },
  resultType(args, input) {
    const item = itemType(input);
    if (item.kind !== 'record') return listOf(ANY);
    const fields = selectedNames(args, [...item.fields.keys()]).map(([name, old]): [string, Type] => [
      name,
      fieldType(item, old),
    ]);
    return listOf({ ...item, mayBeNull: false, isOpen: item.isOpen && !args.keep, fields: new Map(fields) });
  },
  compile: compileSelect,
});

/** The columns of the result, each as `[name, name in the input]`. */
export function selectedNames({ keep, drop, rename }: SelectArgs, names: readonly string[]): [string, string][] {
  const kept = keep?.map(({ name }) => name) ?? names.filter((name) => !drop.has(name));
  return kept.map((old) => [rename.get(old) ?? old, old]);
}

function compileSelect(args: SelectArgs): Action {
  const oldNames = new Map([...args.rename].map(([old, name]) => [name, old]));

  function namesFor(given: readonly string[]): [string, string][] {
    const names = selectedNames(args, given);
    const twice = names.find(
      ([name, old]) =>
        name === old && (oldNames.get(name) ?? old) !== old && given.includes(oldNames.get(name) as string),
    );
    if (twice && !args.keep) throw dataError(clash(twice[0]));
    return names;
  }
  const onTable = byColumns((table) => withColumns(table, args.needed).select(namesFor(table.names)));

  return {
    *work(input, scope) {
      const items = itemsOf(input);
      const table = onTable(items, scope);
      if (table) return table;
      const records = new Array<Value>(items.length);
      yield* items.visitInSlices((item, position) => {
        const record = asRecord(item);
        for (const { formula } of args.needed) formula.evaluate(record, scope);
        records[position] = recordOf(namesFor(fieldNames(record)).map(([name, old]) => [name, getField(record, old)]));
      });
      return records;
    },
    trace: (input, _scope, places) =>
      inEach(places, itemsOf(input).length).map(
        ({ positions, within }) =>
          new InEach(
            positions,
            within.map(([name, ...below]) =>
              name === undefined ? [] : [oldNames.get(String(name)) ?? name, ...below],
            ),
          ),
      ),
  };
}
