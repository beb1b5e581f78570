import { z } from 'zod';
import type { Column } from '../../data/columns/column.ts';
import { keysOf } from '../../data/columns/column-keys.ts';
import { combineKeys } from '../../data/columns/hashing.ts';
import { itemType, listOf } from '../../data/types/types.ts';
import { formulaKey } from '../definition/keys.ts';
import { defineRowStep } from '../definition/step.ts';
import { pickingAction } from './lineage.ts';
import { SpellingsCheck } from './notes/spellings.ts';
import { rowKeys } from './row-keys.ts';

const schema = z
  .strictObject({
    op: z.literal('distinct'),
    key: formulaKey('What makes two items the same.').optional().meta({ default: '$' }),
  })
  .meta({ title: 'Distinct', description: 'The first item of each key.' });

export const distinct = defineRowStep({
  schema,
  rows: 'kept',
  otherInputs: {},
  bind({ key = '$' }, binder) {
    const bound = binder.itemFormula(key, 'key');
    return { key: bound, spellings: binder.check(new SpellingsCheck(bound, 'are kept as different rows')) };
  },
  streaming: () => 'none',
  reads: ({ key }, later, use) => [...later, ...key.reads(use)],
  resultType: (_args, input) => listOf(itemType(input)),
  compile: ({ key, spellings }) =>
    pickingAction(function* (items, scope) {
      key.checks?.seeEach(items, scope);
      spellings.see(items, scope);
      const isWholeRow = key.onColumns !== undefined && key.expression.kind === 'item';
      const table = isWholeRow && items.isWhole && scope.columns?.isWorthwhile(items.list) && items.table;
      if (!table || !table.names.length) return (yield* rowKeys(items, key, scope)).firstRows;
      return table.names.map((name) => keysOf(table.column(name) as Column)).reduce(combineKeys).firstRows;
    }),
});
