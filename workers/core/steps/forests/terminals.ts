import { z } from 'zod';
import { ANY } from '../../data/types/types.ts';
import type { ValueRecord } from '../../data/value.ts';
import { defineStep } from '../definition/dataset-step.ts';
import { mapInBatches } from './batches.ts';
import { sameTrees } from './edit.ts';
import { terminalsOf } from './walk.ts';
import { wordsOf } from './word-order.ts';

const schema = z
  .strictObject({ op: z.literal('terminals') })
  .meta({ title: 'List words', description: 'A row for each word: its tree, place, label, text and features.' });

export const terminals = defineStep({
  schema,
  takes: 'forest',
  gives: 'value',
  otherInputs: {},
  resultType: ANY,
  compile: () => ({
    *work({ trees }) {
      const rows: ValueRecord[] = [];
      yield* mapInBatches(trees, (top, tree) =>
        wordsOf(top).forEach(({ index, label, text, features = {} }, position) => {
          rows.push({ tree, index: index ?? position, label, text, features });
        }),
      );
      return rows;
    },
    trace({ trees }, _scope, places) {
      const treeOfRow = trees.flatMap((top, tree) => terminalsOf(top).map(() => tree));
      return sameTrees(places.map(([row]) => (typeof row === 'number' ? [treeOfRow[row]] : [])));
    },
  }),
});
