import { z } from 'zod';
import { concatTables } from '../../data/columns/concat.ts';
import { itemsOf, Selection } from '../../data/columns/selection.ts';
import { fieldNames, getField, recordMaker } from '../../data/record.ts';
import { ANY, commonType, itemType, listOf, NOTHING, type Type } from '../../data/types/types.ts';
import { isRecord, type Value } from '../../data/value.ts';
import type { BatchSource, BoundSource } from '../definition/bound.ts';
import { InEach } from '../../formula/runtime/places.ts';
import { sourceKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { itemsOfSource, tableOfItems, tableOfSource } from './as-columns.ts';
import { inEach } from './lineage.ts';
import { ColumnSpellingsCheck } from './notes/column-spellings.ts';
import { asRecord } from './records.ts';

const schema = z
  .strictObject({
    op: z.literal('append'),
    from: z
      .array(sourceKey('An input or flow.'))
      .min(1)
      .describe('The inputs or flows whose rows follow these, in this order.'),
  })
  .meta({ title: 'Append', description: 'These rows, then those of other data. Columns match by name.' });

export const append = defineRowStep({
  schema,
  rows: 'changed',
  otherInputs: { from: 'value' },
  bind: (_step, binder, { from }) => ({ from, check: binder.check(new ColumnSpellingsCheck(binder.place)) }),
  streaming: ({ from, check }) => ({ transform: (batches) => appendToBatches(batches, from, check) }),
  reads({ from }, later, use) {
    for (const { name } of from) use.readSource(name, later);
    return later;
  },
  resultType({ from }, input, { sourceType }) {
    const items = [input, ...from.map(({ name }) => sourceType(name))].map(itemType);
    if (!items.every((item) => item.kind === 'record')) return listOf(ANY);
    const isOpen = items.some((item) => item.isOpen);
    const typeOfField = (name: string): Type =>
      commonType(items.map((item) => item.fields.get(name) ?? (item.isOpen ? ANY : NOTHING)));
    const names = new Set(items.flatMap(({ fields }) => [...fields.keys()]));
    return listOf({
      kind: 'record',
      isOpen,
      isSparse: items.some((item) => item.isSparse),
      fields: new Map([...names].map((name) => [name, typeOfField(name)])),
    });
  },
  compile: ({ from, check }) => ({
    run(input) {
      const tables = [tableOfItems(itemsOf(input)), ...from.map(tableOfSource)];
      check.see(tables.map(({ names }) => names));
      return new Selection(concatTables(tables));
    },
    trace(input, _scope, places, trail) {
      const lengths = [itemsOf(input), ...from.map(itemsOfSource)].map(({ length }) => length);
      const rows = inEach(
        places,
        lengths.reduce((sum, length) => sum + length),
      );
      let start = 0;
      const [own, ...others] = lengths.map((length) => {
        const first = start;
        start += length;
        return rows.flatMap(({ positions, within }) => {
          const here = positions.filter((position) => position >= first && position < first + length);
          return here.length ? [new InEach(here, within).moved((position) => position - first)] : [];
        });
      });
      others.forEach(
        (reached, index) => reached.length && trail.reached.push({ source: from[index].name, places: reached }),
      );
      return own;
    },
  }),
});

const BATCH = 5000;

/** Goes through the batches twice, as the first row must have the columns of the last. */
async function* appendToBatches(
  batches: BatchSource,
  from: readonly BoundSource<'value'>[],
  check: ColumnSpellingsCheck,
): AsyncGenerator<Value[]> {
  const others = from.map(tableOfSource);
  const names = new Set<string>();
  for await (const items of batches({ isQuiet: true }))
    for (const item of items) if (isRecord(item)) for (const name of fieldNames(item)) names.add(name);
  check.see([[...names], ...others.map((table) => table.names)]);
  const all = [...new Set([...names, ...others.flatMap((table) => table.names)])];
  const make = recordMaker(all);
  const filled = (item: Value): Value => make(all.map((name) => getField(asRecord(item), name)));
  for await (const items of batches()) yield items.map(filled);
  for (const table of others)
    for (let row = 0; row < table.length; row += BATCH) yield table.slice(row, row + BATCH).map(filled);
}
