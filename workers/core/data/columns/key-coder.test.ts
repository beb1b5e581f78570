import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codeOf, keyCoder } from './key-coder.ts';

test('the slots for long lists change no code, also where texts share a slot', () => {
  const key = fc.oneof(
    fc.string({ unit: fc.constantFrom('a', 'b', '\0'), maxLength: 5 }),
    fc.constantFrom(null, 1, ['a']),
  );
  fc.assert(
    fc.property(fc.array(key, { maxLength: 200, size: 'max' }), (keys) => {
      const [plain, slotted] = [keyCoder(0), keyCoder(Infinity)];
      expect(keys.map((each) => codeOf(slotted, each))).toEqual(keys.map((each) => codeOf(plain, each)));
    }),
  );
});
