import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateBins, numberBins } from './histogram.ts';

const filled = (bins) => bins.filter(({ count }) => count).map(({ label, count }) => `${label}: ${count}`);

test.each([
  [
    [34.95, 79.9, 549.99],
    ['0 to 50: 1', '50 to 100: 1', '500 to 550: 1'],
  ],
  [
    [0.1, 0.3, 0.3, 1.1],
    ['0.1 to 0.2: 1', '0.3 to 0.4: 2', '1.1 to 1.2: 1'],
  ],
  [
    [-7, 3, 38],
    ['-10 to -6: 1', '0 to 4: 1', '35 to 39: 1'],
  ],
  [
    [1, 2, 2],
    ['1: 1', '2: 2'],
  ],
  [[2.5, 2.5], ['2.5: 2']],
  [[], []],
])('the numbers %j get round edges', (values, bins) => expect(filled(numberBins(values))).toEqual(bins));

test.each([
  [
    ['2024-03-01', '2024-03-04T10:00:00'],
    ['2024-03-01: 1', '2024-03-04: 1'],
  ],
  [
    ['2024-01-31', '2024-06-01', 'soon'],
    ['2024-01: 1', '2024-06: 1'],
  ],
  [
    ['2023-01-01', '2024-12-31'],
    ['2023 Q1: 1', '2024 Q4: 1'],
  ],
  [
    ['1990-01-08', '2002-07-25'],
    ['1990 to 1991: 1', '2002 to 2003: 1'],
  ],
])('the dates %j follow the calendar', (values, bins) => expect(filled(dateBins(values))).toEqual(bins));

test('every number is in one of a few bins', () => {
  const numbers = fc.array(fc.double({ min: -1e300, max: 1e300, noNaN: true }), { minLength: 1 });
  fc.assert(
    fc.property(numbers, (values) => {
      const bins = numberBins(values);
      expect(bins.length).toBeLessThanOrEqual(12);
      expect(bins.reduce((sum, { count }) => sum + count, 0)).toBe(values.length);
    }),
    { seed: 1 },
  );
});
