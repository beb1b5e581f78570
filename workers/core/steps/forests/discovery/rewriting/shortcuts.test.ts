import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Vocabulary } from '../classes/names.ts';
import { mayRepeatLabel } from '../classes/working-tree.ts';

test('nodes get the very same set when their entities have the same names, in any order and however often', () => {
  const lists = fc.array(fc.array(fc.nat(7), { maxLength: 6 }), { maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(lists, (numbers) => {
      const vocabulary = new Vocabulary();
      const nodeOf = (n) => (n ? { kind: 'entity', name: vocabulary.name(`ENT::${n}`, 'ordinary') } : { kind: 'word' });
      const known = new Map();
      for (const list of numbers) {
        const set = vocabulary.setOf(list.map(nodeOf));
        const wanted = [...new Set(list.filter(Boolean))].sort().join();
        expect(String(set.map(({ text }) => text).sort())).toBe(wanted);
        expect(set).toBe(known.get(wanted) ?? set);
        known.set(wanted, set);
      }
    }),
  );
});

test('two nodes with one label are never overlooked', () => {
  fc.assert(
    fc.property(
      fc.array(fc.option(fc.nat(60).map(String), { nil: undefined }), { maxLength: 20, size: 'max' }),
      (all) => {
        const labels = all.filter((label) => label !== undefined);
        fc.pre(new Set(labels).size < labels.length);
        expect(mayRepeatLabel(all, (label) => label)).toBe(true);
      },
    ),
  );
});
