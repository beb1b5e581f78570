import fc from 'fast-check';

/** Rows with few keys, so that groups have several, and with nulls, absent fields, fractions and wide integers. */
export const salesRows = fc.array(
  fc.record(
    {
      region: fc.constantFrom('north', 'south', '', null),
      shop: fc.constantFrom(1, 2, '1', true),
      units: fc.oneof(fc.integer({ min: -5, max: 50 }), fc.constantFrom(null, null, 2 ** 31 - 1)),
      price: fc.integer({ min: 0, max: 9999 }).map((cents) => cents / 100),
      serial: fc.constantFrom(3, 2 ** 53 - 1, 2n ** 70n, null),
    },
    { requiredKeys: ['region', 'shop', 'price'], noNullPrototype: true },
  ),
  { maxLength: 150, size: 'max' },
);

const figure = fc
  .tuple(
    fc.constantFrom('sum', 'avg', 'count', 'min', 'median', 'countDistinct', 'last'),
    fc.constantFrom(
      'units',
      'price',
      'units * price',
      '-1 - units',
      'serial',
      'absent',
      '[units, 1]',
      'units + length(text(key()))',
    ),
    fc.boolean(),
  )
  .map(([name, value, isOuter]) => (isOuter ? `outer(${name}(${value}))` : `${name}(${value})`));

export const rowSteps = fc.subarray([
  { op: 'filter', expr: 'units > 3' },
  { op: 'sort', by: [{ expr: 'price', desc: true }] },
  { op: 'distinct', key: '[shop, units]' },
  { op: 'limit', count: 90 },
]);

export const groupKeys = fc.constantFrom('region', 'shop', '[region, shop]', 'units % 3', 'price > 50');

/** Groups within groups, with figures at each level. */
export function reportSteps(levels: number): fc.Arbitrary<unknown[]> {
  const inner = levels > 1 ? reportSteps(levels - 1) : fc.constant([]);
  return fc
    .tuple(rowSteps, groupKeys, fc.array(figure, { maxLength: 3 }), inner)
    .map(([before, key, figures, steps]) => {
      const fields = [
        { name: 'key', expr: 'key()' },
        ...figures.map((expr, i) => ({ name: `f${i}`, expr })),
        { name: 'inner', steps },
      ];
      return [...before, { op: 'groupby', key, each: [{ op: 'dict', fields }] }];
    });
}
