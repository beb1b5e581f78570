import type { TreeNode } from '../../data/forest.ts';
import { compareText } from '../../data/order.ts';
import { note } from '../../data/problem.ts';
import { wordsOf } from '../../steps/forests/word-order.ts';
import type { Writer } from '../format.ts';

const column = (text: string): string => text.replace(/[\t-\r]+/g, ' ').trim() || '_';

/** ID, FORM, LEMMA, CPOSTAG, POSTAG, FEATS, then four columns for dependencies, which these trees do not have. */
export const writeConllx = (({ trees }, { warn }) => {
  const hasMore = ({ children, edge, features }: TreeNode): boolean => !!(edge || (children && features));
  if (trees.some((tree) => hasMore(tree) || tree.children?.some((child) => child.children || hasMore(child))))
    warn(note('CoNLL-X holds the words alone, with no phrases or edges. To keep everything, write the trees as JSON.'));
  const sentences = trees.map((tree) => {
    const lines = wordsOf(tree).map(({ label, text, features = {} }, i) => {
      const names = Object.keys(features).sort(compareText);
      const pairs = names.map((name) => `${name}:${features[name]}`);
      return `${i + 1}\t${column(text)}\t_\t_\t${column(label)}\t${column(pairs.join('|'))}\t_\t_\t_\t_\n`;
    });
    return `${lines.join('')}\n`;
  });
  return sentences.join('');
}) satisfies Writer<'forest'>;
