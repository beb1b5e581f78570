/** Phrases are numbered from here, and 0 is the top. */
export const FIRST_NUMBER = 500;

export const VIRTUAL_ROOT = 'VROOT';

/** One word or phrase of a NEGRA sentence, as written. */
export interface NegraLine {
  /** The word, or `#500`. */
  word: string;
  /** Format 3 has none. */
  lemma?: string;
  tag: string;
  morph: string;
  edge: string;
  parent: number;
  secondary: [edge: string, parent: number][];
  comment?: string;
}

export type NegraFormat = 3 | 4;

const isNumber = (field: string | undefined): boolean => /^\d+$/.test(field ?? '');

/** Undefined if the line is not in that format. Splits on tabs first, since a word may contain a space. */
export function parseLine(text: string, format: NegraFormat): NegraLine | undefined {
  const commentAt = text.includes('%%') ? text.search(/%%(?<=\d[ \t]+%%)/) : -1;
  const body = (commentAt < 0 ? text : text.slice(0, commentAt)).replace(/^[ \t]+|[ \t]+$/g, '');
  const line = fromFields(body.split(/ *\t[ \t]*/), format) ?? fromFields(body.split(/[ \t]+/), format);
  const comment = commentAt < 0 ? '' : text.slice(commentAt + 2).trim();
  return line && comment ? { ...line, comment } : line;
}

function fromFields(fields: string[], format: NegraFormat): NegraLine | undefined {
  const lemma = format === 4 ? fields.splice(1, 1)[0] : undefined;
  const [word, tag, morph, edge, parent, ...more] = fields;
  if (!isNumber(parent)) return undefined;
  const secondary: NegraLine['secondary'] = [];
  for (let i = 0; i < more.length; i += 2) {
    if (!isNumber(more[i + 1])) return undefined;
    secondary.push([more[i], Number(more[i + 1])]);
  }
  return { word, lemma, tag, morph, edge, parent: Number(parent), secondary };
}

/** In format 4. */
export function printLine({ word, lemma, tag, morph, edge, parent, secondary, comment }: NegraLine): string {
  return [word, lemma, tag, morph, edge, parent, ...secondary.flat(), ...(comment ? ['%%', comment] : [])].join('\t');
}

/** The number in `#500`. */
export function phraseNumber(word: string): number | undefined {
  const number = /^#\d+$/.test(word) ? Number(word.slice(1)) : 0;
  return number >= FIRST_NUMBER ? number : undefined;
}

// NEGRA has no escape for a word that looks like one of its markers, so such a word gets a backslash.
const MARK = String.raw`(?=\\*(?:%%|#(?:[BE]OS|\d{3,})$))`;
const [TO_ESCAPE, ESCAPED] = [new RegExp(`^${MARK}`), new RegExp(String.raw`^\\${MARK}`)];

export const escapeField = (field: string): string => field.replace(TO_ESCAPE, '\\');

export const unescapeField = (field: string): string => (field.startsWith('\\') ? field.replace(ESCAPED, '') : field);

/** Secondary edges as the text of a feature: `refint 520 refmod 524`. */
export const printSecondary = (edges: NegraLine['secondary']): string => edges.flat().join(' ');

export function parseSecondary(feature = ''): NegraLine['secondary'] {
  return [...feature.matchAll(/([^ ]+) (\d+)/g)].map(([, edge, parent]) => [edge, Number(parent)]);
}
