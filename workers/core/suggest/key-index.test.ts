import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KeyIndex } from './key-index.ts';

test('the index answers as a Map does, whether the ids rise, stop rising or are of other types', () => {
  const number = fc.integer({ min: -20, max: 20 });
  const ids = fc.array(fc.oneof(number, number.map(String), number.map(BigInt)));
  fc.assert(
    fc.property(fc.array(number), ids, ids, (rising, later, asked) => {
      const [index, plain] = [new KeyIndex(), new Map()];
      const added = [...rising.sort((a, b) => a - b), ...later];
      for (const id of added) {
        expect(index.has(id)).toBe(plain.has(id));
        if (!plain.has(id)) index.add(id, plain.set(id, { id }).get(id));
      }
      expect([index.size, ...index.keys()]).toEqual([plain.size, ...plain.keys()]);
      for (const id of [...added, ...asked]) expect(index.get(id)).toBe(plain.get(id));
    }),
  );
});
