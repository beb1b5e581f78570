import type { LabelRule } from '../steps/forests/label-formulas.ts';

/** The tags of the Penn Treebank, of German treebanks (STTS) and of Universal Dependencies. */
const KNOWN_TAGS = {
  name: ['NNP', 'NNPS', 'NE', 'PROPN'],
  noun: ['NN', 'NNS', 'NOUN'],
  number: ['CD', 'CARD', 'NUM'],
};
const MOST_UNKNOWN = 5;

/** A first choice of the words that matter, from the labels of a forest's words, the commonest first. */
export function likelyEntities(words: readonly { label: string; examples: string[] }[]): LabelRule[] {
  const present = new Set(words.map(({ label }) => label));
  const known = Object.entries(KNOWN_TAGS)
    .map(([name, tags]) => ({ labels: tags.filter((tag) => present.has(tag)), to: `ENT::${name}` }))
    .filter(({ labels }) => labels.length);
  if (known.length) return known;
  return words
    .filter(({ examples }) => examples.some((text) => /[\p{L}\p{N}]/u.test(text)))
    .slice(0, MOST_UNKNOWN)
    .map(({ label }) => ({ labels: [label], to: `ENT::${label || 'word'}` }));
}
