import fc from 'fast-check';
import { expect, test } from 'vitest';
import { headIndex } from './find-relations.ts';

const group = fc.record({
  kind: fc.constant('group'),
  label: fc.constantFrom(...'pqrs'),
  isOwn: fc.boolean(),
  children: fc.array(fc.constant({ kind: 'entity' }), { minLength: 1, maxLength: 2 }),
});
const part = fc.oneof(
  group.map((child) => ({ child, heads: [child] })),
  fc.array(group, { maxLength: 3 }).map((heads) => ({ child: { kind: 'plain' }, heads })),
);
const supports = fc.dictionary(fc.constantFrom(...'pqrs'), fc.record({ support: fc.nat(3) }), { maxKeys: 4 });

function plainHeadPlace(parts, { classes, areDocuments }) {
  const labels = parts.flatMap(({ heads }) => heads.map(({ label }) => label));
  const candidates = parts.flatMap(({ child, heads }, place) => {
    const kinds = [...new Set(heads.map(({ label }) => label))];
    const isOneKind = kinds.length === 1 && labels.filter((label) => label === kinds[0]).length === heads.length;
    const isOwn = Boolean(child.isOwn && (areDocuments || child.children.length > 1));
    const isSingle = areDocuments && heads.length === 1;
    return isOwn || isOneKind ? [{ place, isOwn, isSingle, support: classes.withLabel(kinds[0])?.support ?? 0 }] : [];
  });
  return candidates.sort((a, b) => b.isOwn - a.isOwn || b.isSingle - a.isSingle || b.support - a.support)[0]?.place;
}

test('the head found in one pass is the first of the candidates when they are sorted', () => {
  const property = fc.property(
    fc.array(part, { maxLength: 5 }),
    supports,
    fc.boolean(),
    (parts, known, areDocuments) => {
      const context = { classes: { withLabel: (label) => known[label] }, areDocuments };
      const node = { children: parts.map(({ child }) => child) };
      const branches = parts.map(({ heads }) => heads);
      expect(headIndex(node, branches, context)).toBe(plainHeadPlace(parts, context));
    },
  );
  fc.assert(property, { numRuns: 2000 });
});
