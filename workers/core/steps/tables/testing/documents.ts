import fc from 'fast-check';
import { recordOf } from '../../../data/record.ts';
import { exactInteger } from '../../../data/value.ts';

const oddName = fc.oneof(
  fc.constantFrom('', '_id', 'ID', 'id', '__proto__', 'constructor', '2024', '7', 'position', 'a_of', 'a.b', 'a_b'),
  fc.constantFrom('a', 'A', 'b', 'table', 'map', 'ref', 'key', 'value', 'data', 'select', 'x"y', 'nul\0', 'größe'),
  fc.string({ unit: 'binary', maxLength: 3 }),
);

const scalar = fc.oneof(
  fc.constantFrom(null, true, false, 0, 1, '1', '', 'a', 'A', 'null', '[]', 1.5, 1e21, 3_000_000_000),
  fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }).map(exactInteger),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number || 0),
  fc.string({ unit: 'binary', maxLength: 4 }),
);

const recordsOf = (name, value, maxLength) => fc.array(fc.tuple(name, value), { maxLength }).map(recordOf);

/** Any JSON: odd keys, mixed shapes, big integers, nulls in lists. */
export const anyJson = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    scalar,
    fc.array(tie('value'), { maxLength: 4 }),
    recordsOf(oddName, tie('value'), 5),
    fc.array(recordsOf(oddName, tie('value'), 4), { maxLength: 4 }),
  ),
})).value;

/**
 * Documents as an API gives them: things with ids that recur at several paths, whole or in part, nest inside their own
 * kind, and now and then disagree. Arbitrary JSON almost never has those.
 */
export const apiDocuments = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat(9999)))).map((stream) => {
  const below = (limit) => stream.next().value % limit;
  const pick = (...choices) => choices[below(choices.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, (_, i) => make(i));
  const oddness = pick(0, 0, 1, 5);
  const orOdd = (value) => (below(100) < oddness ? pick(null, {}, [], 'odd', [null], { id: 0 }, { id: null }) : value);
  const names = ['author', 'owner', 'items', 'children', 'next', 'tags', 'meta', 'name', 'size', 'users'];

  const kinds = Array.from({ length: 1 + below(4) }, (_, index) => ({
    index,
    key: pick('id', 'id', 'code', 'name', undefined),
    ids: pick(2, 6, 1000),
    made: new Map(),
    attributes: [],
  }));
  for (const kind of kinds) {
    kind.attributes = some(5, () => ({
      name: pick(...names),
      form: pick('scalar', 'scalar', 'one', 'one', 'list', 'list', 'dictionary', 'dictionaries', 'labels', 'ids'),
      kind: pick(...kinds),
      isStub: below(4) === 0,
    }));
  }

  const idFor = (kind) => (kind.key === 'id' ? below(kind.ids) : `k${below(kind.ids)}`);
  function thing(kind, depth, isStub) {
    const id = idFor(kind);
    let whole = kind.key && kind.made.get(id);
    if (!whole) {
      const entries = kind.attributes.map((attribute) => [attribute.name, orOdd(valueOf(attribute, depth + 1))]);
      whole = recordOf(kind.key ? [...entries, [kind.key, id]] : entries);
      kind.made.set(id, whole);
    }
    return orOdd(isStub ? recordOf(Object.entries(whole).filter(([, value]) => typeof value !== 'object')) : whole);
  }
  function valueOf({ form, kind, isStub }, depth) {
    if (form === 'scalar') return pick('x', 'y', 1, 2);
    if (form === 'labels') return some(3, () => pick('red', 'green'));
    if (form === 'ids') return some(3, () => idFor(kind));
    if (depth > 3) return null;
    const next = () => thing(kind, depth, isStub);
    if (form === 'one') return next();
    const dictionary = () => recordOf(some(3, () => [String(below(9)), next()]));
    if (form === 'dictionaries') return some(2, () => orOdd(dictionary()));
    return form === 'list' ? some(3, next) : dictionary();
  }

  const document = () => thing(kinds[0], 0, false);
  return pick(
    () => some(12, document),
    () => some(12, document),
    document,
    () => recordOf(some(8, (i) => [`10${i}`, document()])),
  )();
});
