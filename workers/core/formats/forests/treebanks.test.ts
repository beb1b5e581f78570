import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringifyJson } from '../../data/stringify-json.ts';
import { MAX_DEPTH } from '../../data/value.ts';
import { arbitraryTree, deepTree } from '../../steps/forests/testing/arbitrary-trees.ts';
import { editedTree } from '../../steps/forests/testing/steps.ts';
import { treeOf } from '../../steps/forests/testing/trees.ts';
import { textOf } from '../../steps/forests/word-order.ts';
import { readData } from '../read.ts';
import { writeData } from '../write.ts';

async function read(text, format?) {
  const { dataset } = await readData(new TextEncoder().encode(text), { options: format ? { format } : {} });
  return dataset.data.trees;
}

async function write(trees, format) {
  const { output } = await writeData({ kind: 'forest', data: { trees } }, format);
  return typeof output === 'string' ? output : new TextDecoder().decode(output);
}

describe('brackets', () => {
  test('take any layout, bare words and an unlabelled top', async () => {
    expect(await read('( (X\r\n\t(ENT::who Ann  Lee) said (E)) )')).toEqual([
      {
        label: 'ROOT',
        children: [
          {
            label: 'X',
            children: [
              { label: 'ENT::who', text: 'Ann Lee', index: 0 },
              { label: '', text: 'said', index: 1 },
              { label: 'E', children: [] },
            ],
          },
        ],
      },
    ]);
  });

  test.each([
    ['(S (A a))\n(S (B b)\n(S (C c))', /line 2.*closing bracket is missing/],
    ['(S (A a))\n\n(S (B b)))', /line 3, column 10.*no opening bracket/],
    ['(S (A a))\nS (B b))', /line 2.*"S" stands outside any tree/],
    [deepTree(MAX_DEPTH + 1), /limit of 1,000 levels/],
  ])('refuse a broken tree with its line', (text, message) => expect(read(text, 'brackets')).rejects.toThrow(message));

  test('cannot hold a gap', async () => {
    const gapped = editedTree(treeOf('(S (NP (A a) (P ,) (B b)))'), { op: 'reattachTerminals', where: 'label = "P"' });
    await expect(write([treeOf('(A a)'), gapped], 'ptb')).rejects.toThrow(/Tree 2 \("a , b"\) has a gap.*projectivize/);
  });

  test('tueba warns of a word that it cannot tell from a bracket', async () => {
    const { warnings } = await writeData({ kind: 'forest', data: { trees: [treeOf('(NE LBR)')] } }, 'tueba');
    expect(warnings).toMatchObject([{ message: expect.stringContaining('read back otherwise') }]);
  });

  test('ptb and tueba split their labels', async () => {
    expect(await read('(NP-SBJ-1 (-NONE- *) (-LRB- -LRB-))', 'ptb')).toMatchObject([
      {
        label: 'NP',
        features: { annotation: 'SBJ-1' },
        children: [{ label: '-NONE-' }, { label: '-LRB-', text: '(' }],
      },
    ]);
    expect(await read('(NX=PER:APP(NE:- HEILBRONN)($LBR:-- LBR))', 'tueba')).toEqual([
      {
        label: 'NX',
        edge: 'APP',
        features: { annotation: 'PER' },
        children: [
          { label: 'NE', edge: '-', text: 'HEILBRONN', index: 0 },
          { label: '$(', text: '(', index: 1 },
        ],
      },
    ]);
  });
});

describe('NEGRA', () => {
  const SENTENCE = [
    '#BOS 7 2 1070544990 0 %% HEADLINE',
    'Das\tder\tPDS\tnsn\tOA\t501\trefint\t500',
    'will\twollen\tVMFIN\t3sis\tHD\t502',
    'Ina\tIna\tNE\t--\t-\t500',
    'lesen\tlesen\tVVINF\t--\tHD\t501',
    '#500\t--\tNX=PER\t--\tSB\t502\t%%\tR=coreferential.2:500',
    '#501\t--\tVP\t--\tOC\t502',
    '#502\t--\tS\t--\t--\t0',
    '#EOS 7\n',
  ].join('\n');

  test('keeps gaps, features, secondary edges and comments', async () => {
    const trees = await read(
      `%% made by hand\n#FORMAT 4\n#BOT ORIGIN\n0 a book\n#EOT ORIGIN\n${SENTENCE.replaceAll('\n', '\r\n')}`,
    );
    const [vp, verb, subject] = trees[0].children[0].children;
    expect([textOf(vp), verb.features, subject.features.annotation]).toEqual([
      'Das lesen',
      { lemma: 'wollen', morph: '3sis' },
      'PER',
    ]);
    expect(await write(trees, 'negra')).toBe(`#FORMAT 4\n${SENTENCE}`);
  });

  test('a secondary edge follows its phrase through an edit, and goes with it', async () => {
    const [tree] = await read(SENTENCE);
    const wrapped = editedTree(tree, { op: 'insertIntermediate', expr: '"X"' });
    const [, target] = /refint\t(\d+)/.exec(await write([wrapped], 'negra'))!;
    expect(await write([wrapped], 'negra')).toContain(`#${target}\t--\tNX=PER`);
    const flat = editedTree(tree, { op: 'filterNonterminals', keep: 'false' });
    const { warnings } = await writeData({ kind: 'forest', data: { trees: [flat] } }, 'negra');
    expect(warnings).toMatchObject([{ message: expect.stringContaining('Secondary edges') }]);
  });

  test('format 3 has no lemma, and a word may look like a phrase or hold a space', async () => {
    const [tree] = await read('#BOS 1\n#2024  CARD -- NK  500\nNew York\tNE\t--\tNK\t500\n#500 NP -- -- 0\n#EOS 1');
    expect(tree.children[0].children.map(({ label, text }) => [label, text])).toEqual([
      ['CARD', '#2024'],
      ['NE', 'New York'],
    ]);
  });

  test.each([
    ['#BOS 1\na A -- -- 0\n#BOS 2\n#EOS 2', /line 1: .*#EOS line is missing/],
    ['#BOS 1\na A -- -- 0\nb B --\n#EOS 1', /line 3: .*columns of NEGRA format 3/],
    ['#BOS 1\na A -- -- 0\nb B -- -- 507\n#EOS 1', /line 3: .*no phrase #507/],
    ['#BOS 1\na A -- -- 500\n#500 X -- -- 501\n#501 X -- -- 500\n#EOS 1', /line 4: .*circle/],
    ['#BOS 1\na A -- -- 500\n#500 X -- -- 0\n#500 X -- -- 0\n#EOS 1', /line 4: .*second phrase #500/],
    ['#BOS 1\n#EOS 1\na A -- -- 0', /line 3: .*outside any sentence/],
    ['#FORMAT 5', /line 1: .*formats 3 and 4/],
  ])('refuses a broken block with its line', (text, message) => expect(read(text, 'negra')).rejects.toThrow(message));
});

test('CoNLL-X has ten columns, whatever the words hold', async () => {
  const trees = [
    { label: 'S', children: [{ label: '', text: 'a\tb\nc', features: { z: '1', a: '2' } }] },
    treeOf('(N x)'),
  ];
  expect(await write(trees, 'conllx')).toBe(
    '1\ta b c\t_\t_\t_\ta:2|z:1\t_\t_\t_\t_\n\n1\tx\t_\t_\tN\t_\t_\t_\t_\t_\n\n',
  );
});

describe('a round trip', () => {
  const label = fc.constantFrom('S', 'NP', '$(', '$,', ':', 'Ü', '__proto__', '-NONE-');
  const token = fc.oneof(
    fc.constantFrom('(', 'a(b)', '#500', '#EOS', '%%', '\\#500', '--', '😀', '1'),
    fc.stringMatching(/^[!-@[-~]{1,5}$/),
  );
  const words = fc.array(token, { minLength: 1, maxLength: 2 }).map((parts) => parts.join(' '));
  const annotation = fc.constantFrom('SBJ-1', 'PER');
  const edge = fc.constantFrom('HD', '-', 'V-MOD');
  const head = (parts) => fc.record({ label, ...parts }, { requiredKeys: ['label'], noNullPrototype: true });
  const annotated = fc.record({ label: fc.constantFrom('NP', 'S'), features: fc.record({ annotation }) });
  const underVroot = (tree) => ({ label: 'VROOT', children: [tree] });
  const anything = fc.string({ unit: 'grapheme' });

  test.each([
    ['brackets', arbitraryTree({ head: head({}), text: words })],
    ['ptb', arbitraryTree({ head: fc.oneof(head({}), annotated), text: words })],
    ['tueba', arbitraryTree({ head: head({ edge, features: fc.record({ annotation }) }), text: words })],
    [
      'negra',
      arbitraryTree({
        head: head({ edge, features: fc.record({ annotation, lemma: token.filter((lemma) => lemma !== '--') }) }),
        text: token,
        hasGaps: true,
      }).map(underVroot),
    ],
    [
      'json',
      arbitraryTree({
        head: head({ label: anything, edge, features: fc.dictionary(anything, anything) }),
        text: anything,
        hasGaps: true,
      }),
    ],
  ])('through %s changes nothing', async (format, anyTree) => {
    // NEGRA has no place for a phrase with no word, so those are compared apart.
    const byWords = ({ children, ...own }) =>
      children
        ? {
            ...own,
            children: children
              .map(byWords)
              .sort((a, b) => JSON.stringify(shape(a)).localeCompare(JSON.stringify(shape(b)))),
          }
        : own;
    const shape = ({ label, edge, index, features, children }) => [
      label,
      edge,
      index,
      features?.annotation,
      features?.lemma,
      children?.map(shape),
    ];
    const comparable = (trees) => (format === 'negra' ? trees.map(byWords) : trees);
    await fc.assert(
      fc.asyncProperty(fc.array(anyTree, { minLength: 1, maxLength: 2 }), async (trees) => {
        expect(comparable(await read(await write(trees, format), format === 'json' ? 'forest' : format))).toEqual(
          comparable(trees),
        );
      }),
    );
  });

  test.each(['brackets', 'ptb', 'tueba', 'negra', 'forest'])(
    'through %s works at the nesting limit',
    async (format) => {
      const text = `(VROOT ${deepTree(MAX_DEPTH - 1)})`;
      const trees = await read(text);
      const back = await read(format === 'forest' ? stringifyJson(trees) : await write(trees, format), format);
      expect(await write(back, 'brackets')).toBe(`${text}\n`);
    },
  );
});
