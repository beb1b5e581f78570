import { counted, showValue } from '../../data/describe.ts';
import { labelType, ROOT, type TreeNode } from '../../data/forest.ts';
import { dataError, type EspalierError } from '../../data/problem.ts';
import { MAX_DEPTH } from '../../data/value.ts';
import { finishInSlices, type Work } from '../../data/work.ts';
import type { Reader } from '../format.ts';
import type { BracketDialect, Head } from './dialects.ts';

const OPEN = 40;
const CLOSE = 41;
const COMMENT = /(?:%%|#|\*x\*).*/y;

const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

export function bracketsReader(dialect: BracketDialect): Reader {
  return async (file) => ({
    kind: 'forest',
    data: { trees: await finishInSlices(parseBrackets(file.text(), dialect), file) },
  });
}

export function* parseBrackets(text: string, dialect: BracketDialect): Work<TreeNode[]> {
  const heads = new Map<string, Head>();
  let at = 0;
  let treeStart = 0;
  let nextIndex = 0;

  function syntaxError(message: string, offset: number): EspalierError {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return dataError(message, { line: lines.length, column: lines[lines.length - 1].length + 1 });
  }

  /** The next character that is not a space, or NaN at the end. */
  function peek(): number {
    while (isSpace(text.charCodeAt(at))) at++;
    return text.charCodeAt(at);
  }

  function word(): string {
    const start = at;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code <= CLOSE && (code >= OPEN || isSpace(code))) break;
    }
    return text.slice(start, at);
  }

  function head(): Head {
    peek();
    const spelling = word();
    let found = heads.get(spelling);
    if (!found) heads.set(spelling, (found = dialect.readHead(spelling)));
    return found;
  }

  function node(depth: number): TreeNode {
    if (depth > MAX_DEPTH) {
      const limit = counted(MAX_DEPTH, 'level');
      throw syntaxError(
        `This tree is nested deeper than the limit of ${limit}. Is a closing bracket missing?`,
        treeStart,
      );
    }
    at++;
    const { label, edge, features } = head();
    const children: TreeNode[] = [];
    const words: string[] = [];
    for (let code = peek(); code !== CLOSE; code = peek()) {
      if (at >= text.length)
        throw syntaxError('The tree that starts here never ends: a closing bracket is missing.', treeStart);
      if (code !== OPEN) words.push(dialect.readText(word()));
      else {
        if (words.length) addBareWords(words, children);
        children.push(node(depth + 1));
      }
    }
    at++;
    let made: TreeNode;
    if (!children.length && (words.length || labelType(label) === 'ENT')) {
      made = { label, text: words.length === 1 ? words[0] : words.join(' '), index: nextIndex++ };
    } else {
      if (words.length) addBareWords(words, children);
      made = { label: label || (depth ? '' : ROOT), children };
    }
    return edge || features ? { ...made, ...(edge && { edge }), ...(features && { features }) } : made;
  }

  function addBareWords(words: string[], children: TreeNode[]): void {
    for (const bare of words.splice(0)) children.push({ label: '', text: bare, index: nextIndex++ });
  }

  const trees: TreeNode[] = [];
  for (let code = peek(); at < text.length; code = peek()) {
    if (code === OPEN) {
      treeStart = at;
      nextIndex = 0;
      trees.push(node(0));
      if (trees.length % 256 === 0) yield { label: 'Reading trees', done: at, total: text.length };
      continue;
    }
    if (code === CLOSE) throw syntaxError('This closing bracket has no opening bracket.', at);
    const start = (COMMENT.lastIndex = at);
    if (COMMENT.test(text)) at = COMMENT.lastIndex;
    else throw syntaxError(`${showValue(word(), 40)} stands outside any tree. Is an opening bracket missing?`, start);
  }
  return trees;
}
