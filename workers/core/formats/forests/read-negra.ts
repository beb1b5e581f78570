import { counted, showValue } from '../../data/describe.ts';
import type { TreeNode } from '../../data/forest.ts';
import { dataError } from '../../data/problem.ts';
import { MAX_DEPTH } from '../../data/value.ts';
import { finishInSlices, type Work } from '../../data/work.ts';
import { inWordOrder } from '../../steps/forests/word-order.ts';
import type { Reader } from '../format.ts';
import { NOTHING, splitAnnotation } from './dialects.ts';
import {
  FIRST_NUMBER,
  parseLine,
  phraseNumber,
  printSecondary,
  unescapeField,
  VIRTUAL_ROOT,
  type NegraFormat,
  type NegraLine,
} from './negra-lines.ts';

type Entry = NegraLine & { line: number };

interface Sentence {
  line: number;
  /** What follows `#BOS`: the sentence's number, then who annotated it and when. */
  heading: string;
  entries: Entry[];
}

const COLUMNS: Record<NegraFormat, string> = {
  3: 'word, tag, morphology, edge and the number of its parent',
  4: 'word, lemma, tag, morphology, edge and the number of its parent',
};

export const readNegra: Reader = async (file) => ({
  kind: 'forest',
  data: { trees: await finishInSlices(parseNegra(file.text()), file) },
});

function* parseNegra(text: string): Work<TreeNode[]> {
  const lines = text.split(/\r\n?|\n/);
  const trees: TreeNode[] = [];
  const hasNodeComments = lines.some((content) => /\d[ \t]+%%/.test(content) && !/^\s*(%%|#[A-Z])/.test(content));
  let format: NegraFormat | undefined;
  let sentence: Sentence | undefined;
  let isInHeaderTable = false;
  for (const [i, content] of lines.entries()) {
    const line = i + 1;
    if (/^\s*(%%|$)/.test(content)) continue;
    const [, mark, rest = ''] = /^\s*#(BOS|EOS|BOT|EOT|FORMAT)(?:\s+(.*?))?\s*$/.exec(content) ?? [];
    if (sentence && mark === 'BOS') throw unfinished(sentence);
    if (sentence && mark === 'EOS') {
      trees.push(treeOf(sentence, trees.length + 1, hasNodeComments));
      sentence = undefined;
      if (trees.length % 256 === 0) yield { label: 'Reading trees', done: line, total: lines.length };
    } else if (sentence) {
      format ??= parseLine(content, 4) ? 4 : 3;
      const entry = parseLine(content, format);
      if (!entry)
        throw dataError(`This line does not have the columns of NEGRA format ${format}: ${COLUMNS[format]}.`, { line });
      sentence.entries.push(Object.assign(entry, { line }));
    } else if (mark === 'BOS') {
      sentence = { line, heading: rest, entries: [] };
      isInHeaderTable = false;
    } else if (mark === 'FORMAT') format = formatNamed(rest, line);
    else if (mark === 'BOT' || mark === 'EOT') isInHeaderTable = mark === 'BOT';
    else if (!isInHeaderTable) {
      throw dataError(`${showValue(content, 40)} stands outside any sentence. Is a #BOS line missing?`, { line });
    }
  }
  if (sentence) throw unfinished(sentence);
  return trees;
}

function unfinished({ line }: Sentence): Error {
  return dataError('The sentence that starts here never ends: its #EOS line is missing.', { line });
}

function formatNamed(name: string, line: number): NegraFormat {
  const format = parseInt(name);
  if (format === 3 || format === 4) return format;
  throw dataError(`NEGRA formats 3 and 4 can be read, and this file says it is format ${showValue(name, 20)}.`, {
    line,
  });
}

/** The entries that are phrases, with their numbers. A word may look like one too: `#2024`. */
function phrasesOf(entries: Entry[]): Map<number, Entry> {
  const parents = new Set(entries.map(({ parent }) => parent));
  const lastWord = entries.findLastIndex(({ word }) => phraseNumber(word) === undefined);
  const phrases = new Map<number, Entry>();
  entries.forEach((entry, i) => {
    const number = phraseNumber(entry.word);
    if (number === undefined) return;
    if (!parents.has(number) && (i < lastWord || number >= 2 * FIRST_NUMBER + entries.length)) return;
    if (phrases.has(number)) throw dataError(`This sentence has a second phrase ${entry.word}.`, { line: entry.line });
    phrases.set(number, entry);
  });
  return phrases;
}

/** A comment may name a phrase of any sentence by its number, so with comments all the numbers are kept. */
function treeOf({ line, heading, entries }: Sentence, place: number, keepsNumbers: boolean): TreeNode {
  const phrases = phrasesOf(entries);
  const numbers = new Map([...phrases].map(([number, entry]) => [entry, number]));
  const targets = new Set(entries.flatMap(({ secondary }) => secondary.map(([, parent]) => parent)));
  const indexes = new Map(entries.filter((entry) => !numbers.has(entry)).map((entry, index) => [entry, index]));
  const below = new Map<number, Entry[]>([0, ...phrases.keys()].map((number) => [number, []]));
  for (const entry of entries) {
    const missing = [entry.parent, ...entry.secondary.map(([, parent]) => parent)].find((parent) => !below.has(parent));
    if (missing !== undefined)
      throw dataError(`This sentence has no phrase #${missing} to hang from.`, { line: entry.line });
    below.get(entry.parent)?.push(entry);
  }

  const unreached = new Set(entries);
  function childrenOf(parent: number, depth: number): TreeNode[] {
    const children: TreeNode[] = [];
    for (const entry of below.get(parent) ?? []) {
      if (depth > MAX_DEPTH)
        throw dataError(`This tree is nested deeper than the limit of ${counted(MAX_DEPTH, 'level')}.`, { line });
      unreached.delete(entry);
      const number = numbers.get(entry);
      const body =
        number === undefined
          ? { text: unescapeField(entry.word), index: indexes.get(entry) }
          : { children: childrenOf(number, depth + 1) };
      children.push(nodeOf(entry, body, keepsNumbers || targets.has(number ?? -1) ? number : undefined));
    }
    return children;
  }

  const children = childrenOf(0, 1);
  const lost = [...unreached].findLast((entry) => numbers.has(entry));
  if (lost)
    throw dataError(`The phrase ${lost.word} never reaches the top: its parents run in a circle.`, { line: lost.line });
  const isPlain = heading === '' || heading === String(place);
  return inWordOrder({ label: VIRTUAL_ROOT, children, ...(!isPlain && { features: { sentence: heading } }) });
}

function nodeOf(entry: Entry, body: Omit<TreeNode, 'label'>, number: number | undefined): TreeNode {
  const { label, features: annotation } = splitAnnotation(unescapeField(entry.tag));
  const features: Record<string, string> = { ...annotation };
  if (entry.lemma && entry.lemma !== NOTHING) features.lemma = unescapeField(entry.lemma);
  if (entry.morph !== NOTHING) features.morph = unescapeField(entry.morph);
  if (entry.secondary.length) features.secondary = printSecondary(entry.secondary);
  if (number !== undefined) features.number = String(number);
  if (entry.comment) features.comment = entry.comment;
  return {
    label,
    ...body,
    ...(entry.edge !== NOTHING && { edge: unescapeField(entry.edge) }),
    ...(Object.keys(features).length > 0 && { features }),
  };
}
