import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseJson } from '../../data/parse-json.ts';
import { fieldNames } from '../../data/record.ts';
import { finish } from '../../data/work.ts';
import { faultOf } from '../../testing/run.ts';
import { fillTables, mappingRunOf } from './fill-tables.ts';
import { findConflicts, traceRows } from './lineage.ts';
import { byId, hashOf, mapped, rowsOf } from './testing/run.ts';
import { prepareMapping, startTablemap, treeToDb } from './tree-to-db.ts';

const scope = { warn() {} };
const visits = [
  { no: 1, vet: { id: 'v1', name: 'Ida' }, doses: [{ mg: 5 }, { mg: 5 }], signs: ['cough', 'fever'] },
  { no: 2, vet: { id: 'v1', name: 'Ida' }, doses: [], signs: ['fever'] },
  { no: 3, vet: null },
];
const clinic = {
  table: 'visits',
  ...byId('no'),
  map: {
    no: true,
    vet: { table: 'vets', linkType: 'n-1', ...byId('id'), map: ['id', 'name'] },
    doses: { table: 'doses', linkType: '1-n', position: 'at', map: ['mg'] },
    signs: { table: 'signs', ...byId('sign'), map: 'sign' },
  },
};

describe('links', () => {
  test('go in the parent, the child or a join table', () => {
    const result = mapped(visits, clinic);
    expect(rowsOf(result)).toEqual({
      visits: [
        { _id: 1, no: 1, vet: 'v1' },
        { _id: 2, no: 2, vet: 'v1' },
        { _id: 3, no: 3, vet: null },
      ],
      vets: [{ _id: 'v1', id: 'v1', name: 'Ida' }],
      doses: [
        { doses_of: 1, mg: 5, at: 0 },
        { doses_of: 1, mg: 5, at: 1 },
      ],
      visits_signs: [
        { signs_of: 1, signs: 'cough' },
        { signs_of: 1, signs: 'fever' },
        { signs_of: 2, signs: 'fever' },
      ],
      signs: [
        { _id: 'cough', sign: 'cough' },
        { _id: 'fever', sign: 'fever' },
      ],
    });
    expect(result.relations.map((each) => `${each.table}.${each.columns} ${each.references}`)).toEqual([
      'visits.vet vets',
      'doses.doses_of visits',
      'visits_signs.signs_of visits',
      'visits_signs.signs signs',
    ]);
  });

  test('and columns are declared whatever the data', () => {
    const shape = (data) => mapped(data, clinic).tables.map(({ name, columns }) => [name, columns]);
    expect(shape(null)).toEqual(shape(visits));
  });

  test('reuse the join table of the other direction', () => {
    const films = { table: 'films', map: ['title'] };
    const mapping = {
      table: 'films',
      map: { title: true, cast: { table: 'actors', map: { name: true, knownFor: films } } },
    };
    const joins = mapped([], mapping).tables.filter((table) => table.isJoinTable);
    expect(joins.map(({ name, columns }) => [name, columns])).toEqual([
      ['films_actors', ['_id', 'cast_of', 'cast', 'knownFor_of', 'knownFor']],
    ]);
  });

  test('put a key, a position and attributes of the link in the join row', () => {
    const crew = {
      table: 'people',
      ...byId('name'),
      map: ['name'],
      keyColumn: 'post',
      position: 'at',
      joinTableMap: { pay: 'fee' },
    };
    const result = mapped(parseJson('{"crew": {"9": {"name": "A", "pay": 3}, "1": {"name": "A"}}}'), {
      table: 'ships',
      map: { crew },
    });
    expect(rowsOf(result).ships_people).toMatchObject([
      { crew: 'A', post: '9', at: 0, fee: 3 },
      { crew: 'A', post: '1', at: 1, fee: null },
    ]);
    expect(result.warnings).toEqual([]);
  });

  test('of extMaps are named after the tables', () => {
    const extMaps = [
      { table: 'towns', linkType: 'n-1', ...byId('town'), map: ['town'] },
      { table: 'kinds', ...byId('kind'), map: ['kind'] },
    ];
    expect(
      rowsOf(mapped([{ n: 1, town: 'Ely', kind: 'inn' }], { table: 'shops', ...byId('n'), map: ['n'], extMaps })),
    ).toMatchObject({
      shops: [{ towns: 'Ely' }],
      shops_kinds: [{ shops: 1, kinds: 'inn' }],
    });
  });

  test('by ref go to any depth', () => {
    let chain = null;
    for (let n = 0; n < 990; n++) chain = { n, next: chain };
    const { links } = rowsOf(
      mapped(chain, { table: 'links', ...byId('n'), map: { n: true, next: { ref: 'links', linkType: 'n-1' } } }),
    );
    expect([links.length, links[0].next, links[989].next]).toEqual([990, null, 988]);
  });
});

describe('ids', () => {
  test('hash the canonical JSON of the columns that are not null', () => {
    const item = { é: 'a"\n😀', b: { z: [1e21, null], a: -0 }, B: 12345678901234567890n, none: null, 10: true, 9: 0.1 };
    const [row] = mapped(item, { table: 't', map: Object.keys(item) }).tables[0].rows;
    expect(row._id).toBe(
      hashOf('{"10":true,"9":0.1,"B":12345678901234567890,"b":{"a":0,"z":[1e+21,null]},"é":"a\\"\\n😀"}'),
    );
  });

  test('hash any text as JSON writes it', () => {
    const texts = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('\ud800', '\\', '\u007f', 'ü'.repeat(5000)));
    fc.assert(
      fc.property(
        texts,
        (a) => mapped([a], { table: 't', map: 'a' }).tables[0].rows[0]._id === hashOf(JSON.stringify({ a })),
      ),
    );
  });

  test('may cover the path, or some columns', () => {
    const child = { table: 'c', linkType: '1-n', hashIdWithPath: true, idAttr: 'x', map: ['x'] };
    const { tables } = mapped([{}, { in: { v: [{ x: 1 }] } }], { table: 'p', map: { in: { map: { v: child } } } });
    expect(tables[1].rows[0]._id).toBe(hashOf('[{"x":1},[1,"in","v",0]]'));
  });

  test('that are random keep equal items apart', () => {
    const ids = mapped([1, 1], { table: 't', idType: 'uuid', map: 'n' }).tables[0].rows.map((row) => row._id);
    expect(new Set(ids).size).toBe(2);
    expect(ids[0]).toMatch(/^[\da-f]{8}-[\da-f]{4}-4/);
  });

  test('may be an attribute named _id', () => {
    expect(mapped([{ _id: 'a' }], { table: 't', ...byId('_id'), map: ['_id'] }).tables[0]).toMatchObject({
      columns: ['_id'],
      rows: [{ _id: 'a' }],
    });
  });

  test('are those of the row that matches by a column', () => {
    const people = { table: 'people', linkType: 'n-1' };
    const mapping = {
      table: 'papers',
      map: {
        by: { ...people, ...byId('id'), map: ['id', 'name'] },
        read: { ...people, matchByAttr: true, map: 'name' },
      },
    };
    expect(rowsOf(mapped([{ by: { id: 4, name: 'Ida' }, read: 'Ida' }], mapping)).papers).toEqual([{ by: 4, read: 4 }]);
  });

  // Rows are found without an index where that is safe, and hashes are remembered. A plain Map says what must come out.
  test('merge the same rows as a plain index would', () => {
    const list = fc.array(fc.record({ a: fc.nat(2), b: fc.nat(6) }), { maxLength: 40, size: 'max' });
    const docs = fc.array(fc.record({ id: fc.nat(400), own: list, shared: list }), { maxLength: 300, size: 'max' });
    const mapping = {
      table: 'p',
      ...byId('id'),
      map: { id: true, own: { table: 'o', linkType: '1-n', map: ['a', 'b'] }, shared: { table: 's', map: ['a', 'b'] } },
    };
    fc.assert(
      fc.property(docs, (data) => {
        const ids = (rows) => [...new Set(rows.map((row) => JSON.stringify(row)))].map(hashOf);
        const [p, o, join] = mapped(data, mapping).tables.map(({ rows }) => rows.map((row) => row._id));
        expect(p).toEqual([...new Set(data.map(({ id }) => id))]);
        expect(o).toEqual(ids(data.flatMap(({ id, own }) => own.map(({ a, b }) => ({ a, b, own_of: id })))));
        expect(join).toEqual(
          ids(
            data.flatMap(({ id, shared }) =>
              shared.map(({ a, b }) => ({ shared: hashOf(`{"a":${a},"b":${b}}`), shared_of: id })),
            ),
          ),
        );
      }),
      { numRuns: 5 },
    );
  });
});

test('any text names a column, in the order of the map', () => {
  const data = parseJson('[{"z": 1, "__proto__": 2, "2024": 3}, {}]');
  const [first, second] = mapped(data, { table: 't', map: ['z', '__proto__', '2024', 'toString'] }).tables[0].rows;
  expect(
    fieldNames(first)
      .map((name) => [name, first[name]])
      .slice(1),
  ).toEqual([
    ['z', 1],
    ['__proto__', 2],
    ['2024', 3],
    ['toString', null],
  ]);
  expect(second['__proto__']).toBeNull();
});

test('the first case that holds replaces the map', () => {
  const cases = [
    { when: 'n > 5', map: { n: 'big' } },
    { when: 'n > 1', map: { n: 'middling' } },
  ];
  expect(rowsOf(mapped([{ n: 9 }, { n: 0 }], { table: 't', map: ['n'], cases })).t).toEqual([
    { n: null, big: 9, middling: null },
    { n: 0, big: null, middling: null },
  ]);
});

describe('conflicts', () => {
  const data = [{ k: 1, town: null }, { k: 1, town: 'Ely' }, { k: 1, town: 'Rye', zip: 5 }, { k: 1 }];
  const mapping = { table: 'homes', ...byId('k'), map: ['k', 'town', 'zip'] };

  test('stop the run with both places', () => {
    expect(faultOf(() => mapped(data, mapping))).toMatchObject({
      message: expect.stringContaining(
        '"homes" with the id 1 has two values for "town": "Ely" in item 2, and "Rye" here',
      ),
      spec: ['steps', 0, 'mapping'],
      data: { path: [2] },
    });
  });

  test.each([
    ['ignore', 'Ely'],
    ['override', 'Rye'],
  ])('under %s keep %s, and nulls are filled', (conflictPolicy, town) => {
    expect(rowsOf(mapped(data, { ...mapping, conflictPolicy })).homes).toEqual([{ _id: 1, k: 1, town, zip: 5 }]);
  });

  test('may be collected', () => {
    const { conflicts, warnings } = mapped(data, mapping, { collectConflicts: true });
    expect(conflicts).toEqual([{ table: 'homes', id: 1, column: 'town', values: ['Ely', 'Rye'] }]);
    expect(warnings).toEqual([expect.stringContaining('1 conflict.')]);
  });

  test('are found with their items and the blanks beside them, though a later item cannot be mapped', async () => {
    const found = finish(findConflicts(await prepareMapping(mapping), [...data, 'junk'], scope, 10));
    expect(found).toMatchObject({
      count: 1,
      first: [
        { column: 'town', earlier: [1], path: [2] },
        { column: 'zip', values: [null, 5] },
      ],
    });
  });
});

describe('coverage', () => {
  const unmapped = (data, mapping) =>
    mappingRunOf(mapped(data, mapping).data).unmapped.map(({ path, count }) => `${path.join('.')} ${count}`);

  test('counts what held data and no map names', () => {
    const data = [
      { a: 1, off: 1, none: null, hollow: { x: [] }, in: { b: 1, c: 1 }, d: { k1: { e: 1 }, k2: { e: 0 } } },
    ];
    const mapping = { table: 't', map: { off: false, in: { map: ['b'] }, d: { table: 'd', keyColumn: 'k' } } };
    expect(unmapped(data, mapping)).toEqual(['a 1', 'in.c 1', 'd.*.e 2']);
    expect(mapped(data, mapping).warnings).toEqual([
      expect.stringContaining('"a" (1 value), "in.c" (1 value), "d.*.e" (2 values)'),
    ]);
  });

  test('takes all the maps of an item together', () => {
    const who = ['name', 'firm'].map((name) => ({ table: name, linkType: 'n-1', linkAttr: name, map: [name] }));
    const mapping = { table: 't', map: { who }, extMaps: [{ table: 'x', map: ['note'] }] };
    expect(unmapped([{ note: 1, who: { name: 1, firm: 1, age: 1 } }], mapping)).toEqual(['who.age 1']);
  });

  test('counts merged items', () => {
    expect(mappingRunOf(mapped(visits, clinic).data).counts.map(({ merged }) => merged)).toEqual([0, 1, 0, 1]);
  });
});

test.each([
  [[{ a: 1 }, 5], { map: ['a'] }, 'expects a record with attributes, but here is the number 5', [1]],
  [[[1]], { map: 'a' }, 'expects a single value, but here is a list', [0]],
  [[{ a: 'x' }], { map: { a: { map: ['b'] } } }, 'expects a record', [0, 'a']],
  [[{ a: [[1]] }], { map: { a: { table: 'c', map: 'v' } } }, 'here is a list', [0, 'a', 0]],
  [[{ a: [1] }], { map: { a: { table: 'c', keyColumn: 'k', map: 'v' } } }, 'from a dictionary', [0, 'a']],
  [[{ a: [1, 2] }], { map: { a: { table: 'c', linkType: 'n-1', map: 'v' } } }, '"n-m"', [0, 'a']],
  [[{ a: 1 }, {}], { ...byId('a'), map: ['a'] }, 'this item has none', [1]],
  [[{ a: 1.5 }], { ...byId('a'), map: ['a'] }, 'not text or a whole number', [0]],
])('data that does not fit is refused with its place: %j', (data, mapping, words, path) => {
  expect(faultOf(() => mapped(data, { table: 't', ...mapping }))).toMatchObject({
    message: expect.stringContaining(words),
    data: { path },
  });
});

test.each([
  [{ map: { a: 'x', b: 'x' } }, 'claimed by both the attribute "a" and the attribute "b"', ['map', 'b']],
  [{ map: ['_id'] }, 'the id of the row', ['map', 0]],
  [{ position: 'a', map: ['a'] }, 'the position in the list', ['map', 0]],
  [{ ...byId('nmae'), map: ['name'] }, 'Did you mean "name"?', ['idAttr']],
  [{ idType: 'attr', map: ['a', 'b'] }, 'Choose the one column', ['idType']],
  [{ matchByAttr: true, map: ['a'] }, 'Name the column', ['matchByAttr']],
  [{ map: { a: { ref: 'tt' } } }, 'Did you mean "t"?', ['map', 'a', 'ref']],
  [{ map: { a: { table: 'c', linktype: 'n-1' } } }, 'Did you mean "linkType"?', ['map', 'a', 'linktype']],
  [{ map: { a: { tabel: 'c', map: ['x'] } } }, 'Did you mean "table"?', ['map', 'a', 'tabel']],
  [{ map: { a: { table: 'c', linkType: 'n-n' } } }, 'cannot be "n-n"', ['map', 'a', 'linkType']],
  [{ map: { a: { table: 'c', joinTableName: 't' } } }, 'both a table and a join table', ['map', 'a', 'joinTableName']],
  [
    { map: { a: { table: 'c', linkType: '1-n', joinTableMap: ['x'] } } },
    'has a join table',
    ['map', 'a', 'joinTableMap'],
  ],
  [
    { map: { a: { table: 'c', linkType: '1-n', map: { a: { ref: 'c', linkType: '1-n' } } } } },
    'would point to both',
    ['map', 'a', 'map', 'a'],
  ],
  [{ map: parseJson('{"__proto__": 5}') }, 'must be true, false', ['map', '__proto__']],
])('a faulty mapping is refused with its place: %j', (mapping, words, place) => {
  expect(faultOf(() => mapped([], { table: 't', ...mapping }))).toMatchObject({
    message: expect.stringContaining(words),
    spec: ['steps', 0, 'mapping', ...place],
  });
});

test('a fault deep in a mapping is found', () => {
  let map = { x: 5 };
  for (let i = 0; i < 40; i++) map = { a: i % 2 ? { map } : { table: `t${i}`, map } };
  expect(faultOf(() => mapped([], { table: 't', map })).message).toMatch(/^"x" must be true or false, text/);
});

test('a row is traced to every item that made it', async () => {
  const plan = await prepareMapping(clinic);
  expect(traceRows(plan, visits, scope, [['vets', 0]])).toEqual([
    [0, 'vet'],
    [1, 'vet'],
  ]);
  expect(traceRows(plan, visits, scope, [['visits_signs', 2, 'signs']])).toEqual([[1, 'signs', 0]]);
});

test('work pauses inside one large document, and gives what a list of them does', async () => {
  const mapping = { table: 'all', position: 'at', map: { visits: { ...clinic, linkType: '1-n' } } };
  const document = { visits: Array.from({ length: 2000 }, (_, no) => ({ ...visits[0], no })) };
  expect([...fillTables(await prepareMapping(mapping), document, scope)].length).toBeGreaterThan(5);
  expect(mapped(document, mapping).tables.slice(1)).toEqual(
    mapped([document, ...Array(300).fill({})], mapping).tables.slice(1),
  );
});

test('batches give the ids and positions of one run', async () => {
  const mapping = { ...clinic, idType: 'hash', hashIdWithPath: true, position: 'at' };
  const filling = await startTablemap({ mapping }, () => {});
  const rows = [visits.slice(0, 2), visits.slice(2)].flatMap((batch) => finish(filling.batch(batch)).tables[0].rows);
  expect(rows).toEqual(mapped(visits, mapping).tables[0].rows);
});

test('a function may choose the map, and declare columns and tables as it goes', async () => {
  const map = (pet) =>
    pet.owner
      ? { name: true, tricks: true, owner: { table: 'owners', linkType: 'n-1', ...byId('name'), map: 'name' } }
      : ['name'];
  const { result } = await treeToDb([{ name: 'Tom' }, { name: 'Rex', tricks: 2, owner: 'Ida' }, { name: 'Tom' }], {
    table: 'pets',
    map,
  });
  expect(rowsOf(result)).toEqual({
    pets: [
      { name: 'Tom', tricks: null, owner: null },
      { name: 'Rex', tricks: 2, owner: 'Ida' },
    ],
    owners: [{ _id: 'Ida', name: 'Ida' }],
  });
  expect(result.tables[0].rows[1]._id).toBe(hashOf('{"name":"Rex","owner":"Ida","tricks":2}'));
});

test('keeping the last value says when it mixes two items, and replacing the row does not mix them', () => {
  const homes = [
    { id: 1, street: 'Elm', flat: '3' },
    { id: 1, street: 'Oak', flat: null },
  ];
  const under = (conflictPolicy) =>
    mapped(homes, { table: 'homes', ...byId('id'), conflictPolicy, map: ['id', 'street', 'flat'] });
  expect(under('override').tables[0].rows).toEqual([{ _id: 1, id: 1, street: 'Oak', flat: '3' }]);
  expect(under('override').warnings).toEqual([expect.stringContaining('keeps "3" in "flat"')]);
  expect(under('replace').tables[0].rows).toEqual([{ _id: 1, id: 1, street: 'Oak', flat: null }]);
  expect(under('replace').warnings).toEqual([]);
});

test('an item id is the same wherever the item stands, and repeats stay apart', () => {
  const idsOf = (ns) =>
    mapped(
      ns.map((n) => ({ n })),
      { table: 't', idType: 'item', position: 'at', map: ['n'] },
    ).tables[0].rows.map(({ _id }) => _id);
  const many = Array.from({ length: 3000 }, (_, i) => i % 1500);
  const ids = idsOf(many);
  expect([ids[0], ids[1500]]).toEqual([hashOf('{"n":0}'), hashOf(`["${hashOf('{"n":0}')}",1]`)]);
  expect(new Set(ids).size).toBe(3000);
  expect(idsOf([-1, ...many]).slice(1)).toEqual(ids);
});
