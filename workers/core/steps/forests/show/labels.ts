import type { Forest } from '../../../data/forest.ts';
import { compareText } from '../../../data/order.ts';
import { walk } from '../walk.ts';

export interface LabelUse {
  label: string;
  count: number;
  /** For a word's label, the first few different words that have it. */
  examples: string[];
}

/** The commonest first. */
export interface Labels {
  /** Of the top nodes. */
  tops: LabelUse[];
  /** Of the other nonterminals. */
  phrases: LabelUse[];
  words: LabelUse[];
}

const EXAMPLES = 3;

export function labelsOf({ trees }: Forest): Labels {
  const [tops, phrases, words] = [0, 1, 2].map(() => new Map<string, LabelUse>());
  for (const tree of trees) {
    walk(tree, ({ label, text }, parent) => {
      const uses = text !== undefined ? words : parent ? phrases : tops;
      let use = uses.get(label);
      if (!use) uses.set(label, (use = { label, count: 0, examples: [] }));
      use.count++;
      if (text && use.examples.length < EXAMPLES && !use.examples.includes(text)) use.examples.push(text);
    });
  }
  const sorted = (uses: Map<string, LabelUse>): LabelUse[] =>
    [...uses.values()].sort((a, b) => b.count - a.count || compareText(a.label, b.label));
  return { tops: sorted(tops), phrases: sorted(phrases), words: sorted(words) };
}
