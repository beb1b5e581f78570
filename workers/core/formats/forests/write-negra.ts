import { ROOT, type TreeNode } from '../../data/forest.ts';
import { warning } from '../../data/problem.ts';
import type { Writer } from '../format.ts';
import { joinAnnotation, NOTHING, SPACES } from './dialects.ts';
import { noteLosses, type Capacity } from './losses.ts';
import { escapeField, FIRST_NUMBER, parseSecondary, phraseNumber, printLine, VIRTUAL_ROOT } from './negra-lines.ts';

/** One occurrence of a node. A shared node may occur several times in a tree. */
interface Placed {
  node: TreeNode;
  parent?: Placed;
  number: number;
}

const LINE_FEATURES = ['annotation', 'lemma', 'morph', 'secondary', 'comment'];

const isVirtual = ({ children, label }: TreeNode): boolean => !!children && (label === VIRTUAL_ROOT || label === ROOT);

const CAPACITY: Capacity = {
  title: 'NEGRA',
  holdsEdges: true,
  holdsFeature: (name, node, isTop) =>
    name === 'sentence' ? isTop : LINE_FEATURES.includes(name) && !(isTop && isVirtual(node)),
  spareFeature: 'morph',
};

/** Format 4. */
export const writeNegra = (({ trees }, request) => {
  const losses = new Set<string>();
  const sentences = trees.map((tree, i) => {
    const heading = oneLine(tree.features?.sentence ?? '') || String(i + 1);
    return `#BOS ${heading}\n${linesOf(tree, losses).join('')}#EOS ${heading.split(' ')[0]}\n`;
  });
  for (const loss of losses) request.warn(warning(loss));
  noteLosses(trees, CAPACITY, request);
  return `#FORMAT 4\n${sentences.join('')}`;
}) satisfies Writer<'forest'>;

const oneLine = (text: string): string => text.replace(/[\r\n]+/g, ' ').trim();

function linesOf(tree: TreeNode, losses: Set<string>): string[] {
  const words: Placed[] = [];
  const phrases: Placed[] = [];
  const place = (node: TreeNode, parent?: Placed): void => {
    const placed = { node, parent, number: 0 };
    for (const child of node.children ?? []) place(child, placed);
    (node.children ? phrases : words).push(placed);
  };
  for (const top of tree.children && isVirtual(tree) ? tree.children : [tree]) place(top);
  words.sort((a, b) => (a.node.index ?? 0) - (b.node.index ?? 0));
  const renumbered = numberPhrases(phrases);

  function field(text = ''): string {
    const unspaced = text.replace(SPACES, '_');
    if (unspaced !== text)
      losses.add('NEGRA has no room for spaces in a word or a label, so they were written as "_".');
    return escapeField(unspaced) || NOTHING;
  }

  return [...words, ...phrases].map(({ node, parent, number }) => {
    const { features = {} } = node;
    if (node.text === '') losses.add(`Empty words were written as "${NOTHING}".`);
    const secondary = parseSecondary(features.secondary).flatMap(([edge, target]): [string, number][] => {
      const now = renumbered.get(target);
      if (now === undefined) losses.add('Secondary edges to phrases that are no longer there were left out.');
      return now === undefined ? [] : [[field(edge), now]];
    });
    const line = printLine({
      word: node.children ? `#${number}` : field(node.text),
      lemma: field(features.lemma),
      tag: field(joinAnnotation(node)),
      morph: field(features.morph),
      edge: field(node.edge),
      parent: parent?.number ?? 0,
      secondary,
      comment: oneLine(features.comment ?? ''),
    });
    return `${line}\n`;
  });
}

/**
 * Numbers and sorts the phrases, which arrive bottom-up, and maps each original number to its new one. The original
 * numbers are kept if they are still valid: consecutive from 500, and each lower than its parent's.
 */
function numberPhrases(phrases: Placed[]): Map<number, number> {
  const read = ({ node }: Placed): number => phraseNumber(`#${node.features?.number}`) ?? NaN;
  const stillHold =
    new Set(phrases.map(read)).size === phrases.length &&
    phrases.every(
      (each) => read(each) < FIRST_NUMBER + phrases.length && (!each.parent || read(each) < read(each.parent)),
    );
  if (stillHold) phrases.sort((a, b) => read(a) - read(b));
  phrases.forEach((phrase, i) => (phrase.number = FIRST_NUMBER + i));
  return new Map([[0, 0], ...phrases.map((phrase): [number, number] => [read(phrase), phrase.number])]);
}
