import { expect, test } from 'vitest';
import { treeToDb } from './tree-to-db.ts';

test('an attribute that several cases pass over is named once', async () => {
  const cases = [{ when: 'kind = 1', map: ['a'] }];
  const { warnings } = await treeToDb([{ kind: 1 }, { kind: 2 }], { table: 't', map: ['b'], cases });
  expect(warnings.map(({ message }) => message)).toEqual([
    'No table holds "kind" (2 values). Map it, or leave it out on purpose.',
  ]);
});
