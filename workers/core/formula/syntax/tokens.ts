import { EspalierError } from '../../data/problem.ts';

export interface Token {
  /** `name` is bare, and `field` stood in backticks. */
  kind: 'number' | 'text' | 'name' | 'field' | 'symbol' | 'end';
  /** Without its quotes. */
  text: string;
  start: number;
  end: number;
}

export function syntaxError(message: string, start: number, end: number): EspalierError {
  return new EspalierError('spec', [{ severity: 'error', message, range: [start, end] }]);
}

export const BARE_NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;

const SPACE = /\s*/y;
const PATTERNS = [
  ['number', /(\d+(\.\d+)?|\.\d+)([eE][+-]?\d+)?/y],
  ['name', new RegExp(BARE_NAME.source, 'uy')],
  ['symbol', /<=|>=|<>|!=|==|[-+*/%&=<>()[\],.$]/y],
] as const;

const HINTS: Record<string, string> = {
  ';': ' Put a comma between the values.',
  '|': ' Write "or".',
  '!': ' Write "not", or != for "is not".',
  '“': ' Use straight quotes.',
  '”': ' Use straight quotes.',
  '‘': ' Use straight quotes.',
  '’': ' Use straight quotes.',
};

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; ; at = tokens[tokens.length - 1].end) {
    SPACE.lastIndex = at;
    SPACE.test(source);
    const start = SPACE.lastIndex;
    if (start === source.length) return [...tokens, { kind: 'end', text: '', start, end: start }];
    tokens.push('"\'`'.includes(source[start]) ? quotedAt(source, start) : plainAt(source, start));
  }
}

function plainAt(source: string, start: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const text = pattern.exec(source)?.[0];
    if (text) return { kind, text, start, end: start + text.length };
  }
  const [character] = source.slice(start, start + 2);
  const hint = HINTS[character] ?? ' If it is part of a field name, put the name in backticks: `Unit Price`.';
  throw syntaxError(`${character} has no meaning in a formula.${hint}`, start, start + character.length);
}

function quotedAt(source: string, start: number): Token {
  const quote = source[start];
  let close = source.indexOf(quote, start + 1);
  while (close >= 0 && source[close + 1] === quote) close = source.indexOf(quote, close + 2);
  if (close < 0) throw syntaxError(`This ${quote} is never closed.`, start, source.length);
  const text = source.slice(start + 1, close).replaceAll(quote + quote, quote);
  return { kind: quote === '`' ? 'field' : 'text', text, start, end: close + 1 };
}
