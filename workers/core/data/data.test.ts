import fc from 'fast-check';
import { expect, test } from 'vitest';
import { showPath, showValue } from './describe.ts';
import { equalValues, keyOf } from './keys.ts';
import { uniqueNames } from './names.ts';
import { compareValues } from './order.ts';
import { parseJson } from './parse-json.ts';
import { copyRecord, fieldNames, getField, recordMaker, recordOf, setField } from './record.ts';
import { nearest } from './spelling.ts';

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(null, true, 1, '1', 'null', '[1]', '\0[1]', 2 ** 60, 2n ** 60n),
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom('a', 'b'), tie('value')),
  ),
}));

test('keys, equality and order agree on which values are the same', () => {
  fc.assert(
    fc.property(value, value, (a, b) => {
      expect(keyOf(a) === keyOf(b)).toBe(equalValues(a, b));
      expect(compareValues(a, b) === 0).toBe(equalValues(a, b));
      expect(Math.sign(compareValues(a, b)) + Math.sign(compareValues(b, a))).toBe(0);
    }),
    { numRuns: 2000 },
  );
});

test('records keep any names in the order given', () => {
  const names = ['b', '2024', '__proto__', '7'];
  for (const record of [recordOf(names.map((name, i) => [name, i])), recordMaker(names)([0, 1, 2, 3])]) {
    const copy = copyRecord(record);
    setField(copy, '1', 4);
    expect(fieldNames(record)).toEqual(names);
    expect(fieldNames(copy)).toEqual([...names, '1']);
    expect([getField(copy, '__proto__'), getField(copy, 'toString')]).toEqual([2, null]);
  }
});

test('a repeated name gets the first suffix that no real name has', () => {
  expect(uniqueNames(['a', 'A', 'a_2'], { fold: (name) => name.toLowerCase() })).toEqual(['a', 'A_3', 'a_2']);
});

test('only a close spelling is offered', () => {
  expect([nearest('slaes', ['name', 'sales']), nearest('zip', ['name', 'sales'])]).toEqual(['sales', undefined]);
});

test('places and values are shown briefly', () => {
  expect(showPath(['flows', 0, 'Unit Price', 'key'])).toBe('flows[0]["Unit Price"].key');
  expect(showValue(new Array(1e6).fill(1), 12)).toBe('[1, 1, 1, 1…');
});

test('a number too small to hold is refused, not read as 0', () => {
  expect(() => parseJson('{"a": -1e-999}')).toThrow('too small');
  expect(parseJson('[0e-999, 1e-300]')).toEqual([0, 1e-300]);
});
