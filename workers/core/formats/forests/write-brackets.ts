import { showValue } from '../../data/describe.ts';
import { labelType, type TreeNode } from '../../data/forest.ts';
import { dataError, note, warning } from '../../data/problem.ts';
import { hasGaps, textOf } from '../../steps/forests/word-order.ts';
import type { Writer, WriteRequest } from '../format.ts';
import { SPACES, type BracketDialect } from './dialects.ts';
import { noteLosses } from './losses.ts';

const UNLABELLED = '_';

export function bracketsWriter(dialect: BracketDialect): Writer<'forest'> {
  return ({ trees }, request) => writeBrackets(trees, dialect, request);
}

/** One tree a line. */
export function writeBrackets(trees: readonly TreeNode[], dialect: BracketDialect, request: WriteRequest): string {
  let hasSpacedLabel = false;
  const losses = new Set<string>();
  const wordsOf = (text = ''): string => dialect.writeText(text.replace(SPACES, ' ').replace(/^ | $/g, ''));
  const isBare = ({ label, text, edge }: TreeNode): boolean => !label && !edge && /^[^ \t-\r]+$/.test(text ?? '');

  function write(node: TreeNode): string {
    const head = dialect.writeHead(node);
    hasSpacedLabel ||= /[ \t-\r]/.test(node.label);
    if (!node.children) {
      const words = wordsOf(node.text);
      if (!words && labelType(node.label) !== 'ENT') losses.add('Empty words were written as nodes with no children.');
      if (node.text?.includes('BR') && dialect.readText(dialect.writeText(node.text)) !== node.text) {
        losses.add('Some words will be read back otherwise, since this format spells brackets as LBR and RBR.');
      }
      if (!head) losses.add(`Words with no label and no node beside them were given the label "${UNLABELLED}".`);
      return `(${head || UNLABELLED}${words && ' '}${words})`;
    }
    // Bare words need a label before them and a node beside them, or they would be read back as a label or one
    // terminal.
    const mayBeBare = head !== '' && !node.children.every(isBare);
    let text = `(${head}`;
    for (const child of node.children) {
      text += mayBeBare && isBare(child) ? ` ${wordsOf(child.text)}` : dialect.separator + write(child);
    }
    return `${text})`;
  }

  const lines = trees.map((tree, i) => {
    if (!hasGaps(tree)) return `${write(tree)}\n`;
    throw dataError(
      `Tree ${i + 1} (${showValue(textOf(tree), 60)}) has a gap, which brackets cannot show. ` +
        'Add a Close gaps step (projectivize), or write it as NEGRA or JSON.',
    );
  });
  for (const loss of losses) request.warn(warning(loss));
  if (hasSpacedLabel)
    request.warn(note('Spaces in labels were written as "_". To keep them, write the trees as JSON.'));
  noteLosses(trees, dialect.capacity, request);
  return lines.join('');
}
