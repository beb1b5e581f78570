import { describe, expect, test } from 'vitest';
import { finish } from '../../data/work.ts';
import { faultOf } from '../../testing/run.ts';
import { mappingRunOf } from './fill-tables.ts';
import { checkRoundTrip } from './round-trip.ts';
import { assembled, byId, mapped } from './testing/run.ts';

const again = (data, mapping, single?) => assembled(mapped(data, mapping).data, mapping, single);

describe('assemble', () => {
  test('gives lists their order from positions, not from the rows', () => {
    const mapping = { table: 't', position: 'at', map: { v: { table: 'v', position: 'at', map: 'v' } } };
    const data = [{ v: ['b', null, 'a', 'b'] }, {}, { v: [''] }];
    const tables = mapped(data, mapping).data;
    for (const { rows } of tables.tables) rows.reverse();
    expect(assembled(tables, mapping)).toEqual(data);
  });

  test('leaves out empty attributes, but no item', () => {
    const mapping = { table: 't', nullColumn: 'nil', position: 'at', map: { a: true, b: true, c: { map: ['d'] } } };
    expect(again([{ a: [], b: 0, c: { d: null } }, null, {}], mapping)).toEqual([{ b: 0 }, null, {}]);
  });

  test('puts together what several maps took from one item', () => {
    const cast = { table: 'actors', position: 'at', map: ['name'], joinTableMap: ['role'] };
    const who = ['a', 'b'].map((name) => ({ table: name, linkType: 'n-1', linkAttr: name, map: [name] }));
    const mapping = { table: 't', map: { cast, who }, extMaps: [{ table: 'x', linkType: '1-n', map: ['note'] }] };
    const data = {
      cast: [
        { name: 'P', role: 1 },
        { name: 'P', role: 2 },
      ],
      who: { a: 1, b: 2 },
      note: 'n',
    };
    expect(again(data, mapping, true)).toEqual(data);
  });

  test('gives a dictionary for a key column', () => {
    const data = { x: { n: 1, kids: { y: { n: 2 } } } };
    const mapping = {
      table: 't',
      keyColumn: 'k',
      map: { n: true, kids: { ref: 't', linkType: '1-n', keyColumn: 'kid' } },
    };
    expect(again(data, mapping)).toEqual(data);
  });

  test('says why it cannot', () => {
    const plain = { table: 't', map: ['a'] };
    const tables = mapped([{ a: 1 }, { a: 2 }], plain).data;
    expect(faultOf(() => assembled(tables, plain, true)).message).toContain('"t" has 2 rows');
    expect(faultOf(() => assembled(tables, { ...plain, cases: [{ when: 'a', map: [] }] })).message).toContain(
      'cannot be run backwards',
    );
    expect(faultOf(() => assembled(tables, { table: 'tt' })).message).toContain('Did you mean "t"?');
    expect(faultOf(() => assembled(tables, { table: 't', map: ['z'] })).message).toContain('no column "z"');
    const circle = { table: 't', ...byId('id'), map: { id: true, pal: { ref: 't', linkType: 'n-1' } } };
    expect(faultOf(() => again({ id: 1, pal: { id: 2, pal: { id: 1 } } }, circle)).message).toContain(
      'links back to itself',
    );
  });
});

describe('the proof', () => {
  function proofOf(data, mapping) {
    const tables = mapped(data, { table: 't', ...mapping }).data;
    return finish(checkRoundTrip(mappingRunOf(tables).plan, data, tables));
  }
  const child = (keys) => ({ position: 'at', map: { v: { table: 'c', map: 'v', ...keys } } });

  test('allows only for absent attributes', () => {
    const data = [{ a: null, b: { c: [], d: {} }, j: { k: null, l: 1 } }];
    expect(proofOf(data, { map: ['j'] })).toEqual({ verdict: 'lossless' });
    expect(proofOf([{ a: [null] }], { map: [] }).verdict).toBe('lossy');
    expect(proofOf([{ a: '' }], { map: [] }).verdict).toBe('lossy');
  });

  test('names the attribute, with its count and first places', () => {
    const data = [{ in: { a: 1 } }, { in: { a: 2 } }];
    expect(proofOf(data, { position: 'at', map: { in: { map: { a: false } } } }).losses).toEqual([
      {
        cause: 'leftOut',
        message: '"in.a" of "t" is left out.',
        mapPlace: ['mapping'],
        attribute: ['in', 'a'],
        count: 2,
        examples: [
          { path: [0, 'in', 'a'], original: 1 },
          { path: [1, 'in', 'a'], original: 2 },
        ],
      },
    ]);
  });

  test.each([
    ['unmapped', [{ a: 1 }], { map: [] }],
    ['repeats', [{ a: 1 }, { a: 1 }], { map: ['a'] }],
    ['repeats', [{ v: [1, 1] }], child({})],
    ['listShape', [{ v: 1 }], child({})],
    ['listShape', [{ v: [1] }], child({ linkType: 'n-1' })],
    ['merged', [{ v: { id: 1, x: 1 } }, { v: { id: 1 } }], child({ linkType: 'n-1', ...byId('id'), map: ['id', 'x'] })],
    ['nullItems', [null], { map: [] }],
    ['strangers', [{ n: 1, v: [{ n: 2 }] }], { map: { n: true, v: { ref: 't' } } }],
    [
      'order',
      [{ n: 1, v: [3] }, { n: 2 }, { n: 3 }],
      { ...byId('n'), map: { n: true, v: { table: 't', ...byId('n'), map: 'n' } } },
    ],
  ])('finds the cause %s', (cause, data, mapping) => {
    expect(proofOf(data, mapping).losses.map((loss) => loss.cause)).toEqual([cause]);
  });

  test('says when there is none', () => {
    expect(proofOf([{}], { cases: [{ when: 'true', map: [] }] })).toMatchObject({ verdict: 'irreversible' });
  });
});
