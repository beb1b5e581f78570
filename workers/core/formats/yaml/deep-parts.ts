import { CST } from 'yaml';

/** The library recurses, and runs out of stack before the limit on nesting. It is given this many levels at a time. */
export const LEVELS_AT_ONCE = 100;

/** Replaces a document's deep subtrees with empty lists, and stores them in `parts` by the list's offset. */
export function detachDeepParts(document: CST.Document, parts: Map<number, CST.Document>): void {
  function shallow(token: CST.Token, depth: number): CST.Token {
    if (!CST.isCollection(token)) return token;
    for (const item of token.items as CST.CollectionItem[]) {
      item.key &&= shallow(item.key, depth + 1);
      item.value &&= shallow(item.value, depth + 1);
    }
    if (depth % LEVELS_AT_ONCE) return token;
    // Past the end of any text, so that no real node has this offset.
    const offset = 2 ** 40 + parts.size * 2;
    parts.set(offset, { type: 'document', offset: token.offset, start: [], value: token });
    const { indent } = token;
    const start: CST.SourceToken = { type: 'flow-seq-start', offset, indent, source: '[' };
    return {
      type: 'flow-collection',
      offset,
      indent,
      start,
      items: [],
      end: [{ ...start, type: 'flow-seq-end', source: ']' }],
    };
  }
  document.value &&= shallow(document.value, 1);
}
