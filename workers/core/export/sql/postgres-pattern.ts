import { showValue } from '../../data/describe.ts';
import type { Dialect } from './dialect.ts';
import { complement, overlap, parsePattern, union, type PatternNode, type Ranges } from './pattern-syntax.ts';
import { UnsupportedSqlError } from './query.ts';

// PostgreSQL's classes follow the locale, so they are spelt out. It also takes the longest match, where RE2 takes the
// first that it tries. The two are the same where the next character always decides how a match goes on.

const MAX_REPEATS = 255;

export function postgresCharacter(code: number): string {
  const character = String.fromCodePoint(code);
  if (/[\w ]/.test(character)) return character;
  if (/[!-~]/.test(character)) return `\\${character}`;
  return code > 0xffff ? `\\U${code.toString(16).padStart(8, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`;
}

function canBeEmpty(node: PatternNode): boolean {
  if (node.kind === 'set' || node.kind === 'edge') return node.kind === 'edge';
  if (node.kind === 'sequence') return node.parts.every(canBeEmpty);
  if (node.kind === 'choice') return node.parts.some(canBeEmpty);
  return (node.kind === 'repeat' && node.least === 0) || canBeEmpty(node.body);
}

/** The characters that can come first, given those that can follow it. */
function firstOf(node: PatternNode, following: Ranges = []): Ranges {
  if (node.kind === 'set') return node.ranges;
  if (node.kind === 'edge') return following;
  if (node.kind === 'sequence') return node.parts.reduceRight((next, part) => firstOf(part, next), following);
  if (node.kind === 'choice') return union(...node.parts.map((part) => firstOf(part, following)));
  return union(firstOf(node.body), canBeEmpty(node) ? following : []);
}

function isDecided(node: PatternNode, following: Ranges, isRepeated = false): boolean {
  switch (node.kind) {
    case 'set':
    case 'edge':
      return true;
    case 'group':
      // The two differ on what a group holds after a round that it took no part in.
      return !(node.captures && isRepeated) && isDecided(node.body, following, isRepeated);
    case 'sequence':
      return node.parts.every((part, at) =>
        isDecided(part, firstOf({ kind: 'sequence', parts: node.parts.slice(at + 1) }, following), isRepeated),
      );
    case 'choice':
      return node.parts.every(
        (part, at) =>
          !canBeEmpty(part) &&
          isDecided(part, following, isRepeated) &&
          !node.parts.slice(at + 1).some((other) => overlap(firstOf(part), firstOf(other))),
      );
    case 'repeat': {
      const { body, least, most, isLazy } = node;
      if (isLazy || !most || canBeEmpty(body) || (least < most && overlap(firstOf(body), following))) return false;
      return isDecided(body, most > 1 ? union(following, firstOf(body)) : following, isRepeated || most > 1);
    }
  }
}

function printSet(ranges: Ranges): string | undefined {
  const others = complement(ranges);
  if (!ranges.length) return undefined;
  if (!others.length) return '.';
  if (ranges.length === 1 && ranges[0][0] === ranges[0][1]) return postgresCharacter(ranges[0][0]);
  const isNegated = ranges[0][0] === 0;
  const spans = (isNegated ? others : ranges).map((range) => [...new Set(range)].map(postgresCharacter).join('-'));
  return `[${isNegated ? '^' : ''}${spans.join('')}]`;
}

const WORD = '[0-9A-Z_a-z]';
const EDGES = { start: '^', end: '$', word: `(?:(?<!${WORD})(?=${WORD})|(?<=${WORD})(?!${WORD}))` };
const REPEATS: Record<string, string> = { '{0,}': '*', '{1,}': '+', '{0,1}': '?' };

export const postgresPattern: Dialect['pattern'] = (pattern, user) => {
  function refuse(): never {
    throw new UnsupportedSqlError(`${user}() with the pattern ${showValue(pattern, 60)} in PostgreSQL`);
  }
  function print(node: PatternNode): string {
    if (node.kind === 'set') return printSet(node.ranges) ?? refuse();
    if (node.kind === 'edge') return EDGES[node.of];
    if (node.kind === 'group') return `(${node.captures ? '' : '?:'}${print(node.body)})`;
    if (node.kind !== 'repeat') return node.parts.map(print).join(node.kind === 'choice' ? '|' : '');
    const { body, least, most } = node;
    if ((most === Infinity ? least : most) > MAX_REPEATS) refuse();
    const bounds = least === most ? `{${least}}` : `{${least},${most === Infinity ? '' : most}}`;
    return print(body) + (REPEATS[bounds] ?? bounds);
  }
  const tree = parsePattern(pattern) ?? refuse();
  if (user !== 'matches' && !isDecided(tree, [])) refuse();
  // They also differ on an empty match that follows another match.
  if (user === 'replacePattern' && canBeEmpty(tree)) refuse();
  return print(tree);
};
