import fc from 'fast-check';
import { expect, test } from 'vitest';
import { labelType, type Forest, type TreeNode } from '../../../data/forest.ts';
import { run } from '../testing/steps.ts';
import { forestOf, linesOf } from '../testing/trees.ts';
import { mapTerminals, terminalsOf, walk } from '../walk.ts';
import { isEntity, isGroup } from './labels.ts';
import { OPERATION_NAMES } from './settings.ts';
import { noisyForest } from './testing/noisy-forest.ts';
import { schemaOf, show, through } from './testing/shorthand.ts';

const entity = fc.constantFrom(...'aabbccdef', '__proto__').map((name) => ({ label: `ENT::${name}`, text: '' }));
const { node } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 4 },
    { weight: 5, arbitrary: entity },
    { weight: 1, arbitrary: fc.constant({ label: 'NN', text: '' }) },
    { weight: 6, arbitrary: tie('phrase') },
  ),
  phrase: fc.record({
    label: fc.constantFrom(...'XXXYYYZZZ', 'ROOT', 'GROUP::p', 'GROUP::q', 'REL::r', 'COLL::p'),
    children: fc.array(tie('node'), { maxLength: 4 }),
  }),
}));

/** Gives each terminal a text of its own. */
function numbered(trees): Forest {
  let serial = 0;
  return { trees: trees.map((tree) => mapTerminals(tree, (terminal) => ({ ...terminal, text: `t${serial++}` }))) };
}

/** Clauses recur, or nothing would have support. */
const tangles = fc
  .array(node, { minLength: 1, maxLength: 6 })
  .chain((clauses) => fc.array(fc.array(fc.constantFrom(...clauses), { maxLength: 3 }), { maxLength: 12, size: 'max' }))
  .map((trees) => numbered(trees.map((children, i) => ({ label: i % 4 ? 'ROOT' : 'S', children }))));

const sentences = fc
  .record({ seed: fc.nat(), trees: fc.integer({ min: 5, max: 40 }), noise: fc.constantFrom(0.1, 0.5) })
  .map((options) => numbered(forestOf(noisyForest(options).text).trees));

const { value } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.nat(2), fc.array(tie('value'), { maxLength: 3 }), tie('record'), tie('record')),
  record: fc.dictionary(fc.constantFrom(...'abcd'), tie('value'), { maxKeys: 4, noNullPrototype: true }),
}));
const documents = fc
  .array(value, { maxLength: 8 })
  .map((data) => run({ kind: 'value', data: [...data, ...data] }, { op: 'readDocuments', raw: true }).forest)
  .map(({ trees }) => numbered(trees));

const entitiesOf = ({ trees }: Forest) =>
  [...new Set(trees.flatMap((tree) => terminalsOf(tree).filter(isEntity)).map((e) => `${e.label} ${e.text}`))].sort();

const forests = fc.oneof(tangles, tangles, sentences, documents).filter((forest) => entitiesOf(forest).length > 0);

const settings = fc.record(
  {
    tau: fc.constantFrom(0, 0.4, 1),
    decay: fc.constantFrom(0.5, 4),
    metric: fc.constantFrom('levenshtein', 'jaro'),
    minSupport: fc.integer({ min: 1, max: 4 }),
    minShare: fc.constantFrom(0, 0.5, 1),
    epoch: fc.constantFrom(1, 2, 100),
    editOps: fc.shuffledSubarray([...OPERATION_NAMES]),
  },
  { requiredKeys: [] },
);

function holds(check: (forest: Forest, rewrite: (forest: Forest) => Forest) => void) {
  const property = fc.property(forests, fc.oneof(fc.constant({}), settings), (forest, options) =>
    check(forest, (given) => through(given, { op: 'rewrite', ...options }).forest),
  );
  fc.assert(property, { numRuns: Number(process.env.RUNS ?? 120) });
}

function mapNodes({ trees }: Forest, change): Forest {
  const map = (each: TreeNode) => change({ ...each, ...(each.children && { children: each.children.map(map) }) });
  return { trees: trees.map(map) };
}

test('no entity is lost or altered, and every tree is a ROOT that follows the meta-grammar', () => {
  holds((forest, rewrite) => {
    const result = rewrite(forest);
    expect(entitiesOf(result)).toEqual(entitiesOf(forest));
    expect(result.trees.filter(({ label }) => label !== 'ROOT')).toEqual([]);
    expect(schemaOf(result).problems).toEqual([]);
  });
});

test('no entity is in two different groups', () => {
  holds((forest, rewrite) => {
    const homes = new Map();
    for (const tree of rewrite(forest).trees) {
      walk(tree, (each, parent) => {
        if (!isEntity(each)) return;
        const home = isGroup(parent) ? `${parent.label} ${parent.children.map(({ text }) => text)}` : 'loose';
        expect(homes.get(each.text) ?? home).toBe(home);
        homes.set(each.text, home);
      });
    }
  });
});

test('a second rewrite changes nothing, also after a trip through a file', () => {
  holds((forest, rewrite) => {
    const once = rewrite(forest);
    expect(rewrite(once)).toEqual(once);
    expect(linesOf(rewrite(forestOf(...linesOf(once))))).toEqual(linesOf(once));
  });
});

test('the well-formed groups and relations of the input are still there', () => {
  holds((forest, rewrite) => {
    const result = linesOf(rewrite(forest)).join();
    for (const tree of forest.trees) {
      walk(tree, (each) => {
        const isWhole = isGroup(each) || labelType(each.label) === 'REL';
        if (!isWhole || !terminalsOf(each).length || !schemaOf({ trees: [each] }).valid) return;
        expect(result).toContain(linesOf({ trees: [each] })[0]);
      });
    }
  });
});

test("the entities' text, the plain labels and the order of the trees do not matter", () => {
  holds((forest, rewrite) => {
    const other = mapNodes({ trees: forest.trees.toReversed() }, (each) => {
      if (!each.children) return { ...each, text: 'same' };
      return labelType(each.label) || each.label === 'ROOT' ? each : { ...each, label: 'other' };
    });
    expect(rewrite(other).trees.map(show).reverse()).toEqual(rewrite(forest).trees.map(show));
  });
});

test("the entities' names do not matter", () => {
  const mirrored = (name) => [...name].map((letter) => 999 - letter.charCodeAt(0)).join('');
  const grouping = (forest) =>
    through(forest, { op: 'rewrite', simplifyNames: false }).forest.trees.map((tree) => {
      const found = [];
      walk(
        tree,
        (each) =>
          labelType(each.label) !== 'COLL' &&
          found.push(
            String(
              terminalsOf(each)
                .map((e) => e.id)
                .sort(),
            ),
          ),
      );
      return found.sort();
    });
  for (const seed of [1, 2]) {
    const forest = forestOf(noisyForest({ seed, trees: 400 }).text);
    const renamed = mapNodes(forest, (each) =>
      isEntity(each) ? { ...each, label: `ENT::${mirrored(each.label)}` } : each,
    );
    expect(grouping(renamed)).toEqual(grouping(forest));
  }
});

test('the input is left as it was, and single operations lose no word', () => {
  fc.assert(
    fc.property(forests, fc.shuffledSubarray([...OPERATION_NAMES]), (forest, editOps) => {
      const before = JSON.stringify(forest);
      const words = ({ trees }) => trees.map((tree) => [...new Set(terminalsOf(tree).map(({ text }) => text))].sort());
      const steps = [{ op: 'findGroups' }, { op: 'applyOperations', editOps, earlyExit: false }];
      expect(words(through(forest, ...steps).forest)).toEqual(words(forest));
      through(forest, { op: 'rewrite' }, { op: 'validTrees' }, { op: 'datasets' });
      expect(JSON.stringify(forest)).toBe(before);
    }),
  );
});
