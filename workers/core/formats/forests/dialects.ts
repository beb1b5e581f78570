import { labelType, type TreeNode } from '../../data/forest.ts';
import type { Capacity } from './losses.ts';

/** What the word after an opening bracket encodes. */
export type Head = Pick<TreeNode, 'label' | 'edge' | 'features'>;

/** How one of the bracket formats spells labels and text. */
export interface BracketDialect {
  readHead(word: string): Head;
  writeHead(node: TreeNode): string;
  readText(word: string): string;
  writeText(text: string): string;
  /** What stands before a child node. */
  separator: string;
  capacity: Capacity;
}

export const SPACES = /[ \t-\r]+/g;

/** What the treebank formats write where there is no edge, lemma or morphology. */
export const NOTHING = '--';

const unspaced = (label: string): string => label.replace(/[ \t-\r]/g, '_');

const hideBrackets = (text: string): string => text.replaceAll('(', '-LRB-').replaceAll(')', '-RRB-');

const showBrackets = (text: string): string =>
  text.includes('RB-') ? text.replace(/-([LR])RB-/g, (_, side) => (side === 'L' ? '(' : ')')) : text;

// `-LRB-` is itself a tag in the Penn Treebank.
const readLabel = (word: string): string => (word.startsWith('-') ? word : showBrackets(word));

const ANNOTATED = { holdsFeature: (name: string) => name === 'annotation', spareFeature: 'annotation' };

export const brackets: BracketDialect = {
  readHead: (word) => ({ label: readLabel(word) }),
  writeHead: (node) => hideBrackets(unspaced(node.label)),
  readText: showBrackets,
  writeText: hideBrackets,
  separator: ' ',
  capacity: { title: 'The brackets format', holdsEdges: false, holdsFeature: () => false },
};

export const ptb: BracketDialect = {
  ...brackets,
  capacity: { ...ANNOTATED, title: 'The Penn Treebank format', holdsEdges: false },
  readHead(word) {
    const whole = readLabel(word);
    const parts = labelType(whole) ? null : /^([^-=]+)(?:-(.+)|(=.+))$/.exec(whole);
    return parts ? { label: parts[1], features: { annotation: parts[2] ?? parts[3] } } : { label: whole };
  },
  writeHead({ label, features }) {
    const annotation = features?.annotation;
    return hideBrackets(unspaced(annotation ? label + (annotation.startsWith('=') ? '' : '-') + annotation : label));
  },
};

/** `NX=PER` as the label `NX` with an annotation. */
export function splitAnnotation(whole: string): Head {
  const parts = !whole.includes('=') || labelType(whole) ? null : /^([^=]+)=(.+)$/.exec(whole);
  return parts ? { label: parts[1], features: { annotation: parts[2] } } : { label: whole };
}

export function joinAnnotation({ label, features }: TreeNode): string {
  return features?.annotation ? `${label}=${features.annotation}` : label;
}

const hideTuebaBrackets = (text: string): string => text.replaceAll('(', 'LBR').replaceAll(')', 'RBR');

// `LBR` inside a word in capitals, such as HEILBRONN or ALBRECHT, is not a bracket.
const showTuebaBrackets = (text: string): string =>
  text.replace(/[LR]BR/g, (code, at: number) => {
    const isInCapitals = /\p{Lu}/u.test(text[at - 1] ?? '') && /\p{Lu}/u.test(text[at + 3] ?? '');
    if (isInCapitals && !/LBR.*RBR/.test(text)) return code;
    return code === 'LBR' ? '(' : ')';
  });

export const tueba: BracketDialect = {
  readHead(word) {
    const colon = word.lastIndexOf(':');
    const hasEdge = colon >= 0 && colon < word.length - 1 && word.slice(0, colon - 1) !== labelType(word);
    const head = splitAnnotation(showTuebaBrackets(hasEdge ? word.slice(0, colon) : word));
    const edge = hasEdge ? showTuebaBrackets(word.slice(colon + 1)) : NOTHING;
    return edge === NOTHING ? head : { ...head, edge };
  },
  writeHead: (node) => hideTuebaBrackets(unspaced(`${joinAnnotation(node)}:${node.edge || NOTHING}`)),
  readText: showTuebaBrackets,
  writeText: hideTuebaBrackets,
  separator: '',
  capacity: { ...ANNOTATED, title: 'The TüBa format', holdsEdges: true },
};
