// The part of RE2's syntax that can be said in other words. The pattern is known to be valid.

/** Code points, as ranges in order that do not touch. */
export type Ranges = readonly (readonly [first: number, last: number])[];

export type PatternNode =
  | { kind: 'set'; ranges: Ranges }
  | { kind: 'edge'; of: 'start' | 'end' | 'word' }
  | { kind: 'sequence'; parts: PatternNode[] }
  | { kind: 'choice'; parts: PatternNode[] }
  | { kind: 'group'; body: PatternNode; captures: boolean }
  | { kind: 'repeat'; body: PatternNode; least: number; most: number; isLazy: boolean };

export const LAST_CODE_POINT = 0x10ffff;

export function union(...sets: Ranges[]): Ranges {
  const merged: [number, number][] = [];
  for (const [first, last] of sets.flat().sort((a, b) => a[0] - b[0])) {
    const before = merged.at(-1);
    if (before && first <= before[1] + 1) before[1] = Math.max(before[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(ranges: Ranges): Ranges {
  const firsts = [0, ...ranges.map(([, last]) => last + 1)];
  return firsts
    .map((first, at) => [first, (ranges[at]?.[0] ?? LAST_CODE_POINT + 1) - 1] as const)
    .filter(([first, last]) => first <= last);
}

export const overlap = (a: Ranges, b: Ranges): boolean =>
  a.some(([first, last]) => b.some(([from, to]) => first <= to && from <= last));

const code = (character: string): number => character.codePointAt(0) as number;
const spans = (...pairs: string[]): Ranges =>
  union(pairs.map(([first, last = first]) => [code(first), code(last)] as const));

const CLASSES: Record<string, Ranges> = {
  d: spans('09'),
  s: spans('\t\n', '\f\r', ' '),
  w: spans('09', 'AZ', '_', 'az'),
};
const CONTROLS: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** Each Latin letter in its cases. Unicode gives K and S a third. */
const CASES = [...'abcdefghijklmnopqrstuvwxyz'].map((letter) =>
  spans(letter, letter.toUpperCase(), { k: '\u212a', s: '\u017f' }[letter] ?? letter),
);

class Untranslatable extends Error {}

class PatternParser {
  private readonly ignoresCase: boolean;

  constructor(private rest: string) {
    this.ignoresCase = this.take(/^\(\?i\)/) !== undefined;
    if (this.ignoresCase && /[^\0-\x7f]/.test(rest)) throw new Untranslatable();
  }

  private take(token: RegExp): RegExpExecArray | undefined {
    const found = token.exec(this.rest) ?? undefined;
    if (found) this.rest = this.rest.slice(found[0].length);
    return found;
  }

  choice(): PatternNode {
    const parts = [this.sequence()];
    while (this.take(/^\|/)) parts.push(this.sequence());
    return parts.length > 1 ? { kind: 'choice', parts } : parts[0];
  }

  private sequence(): PatternNode {
    const parts: PatternNode[] = [];
    while (/^[^|)]/.test(this.rest)) parts.push(this.repeated(this.atom()));
    return { kind: 'sequence', parts };
  }

  private repeated(body: PatternNode): PatternNode {
    const found = this.take(/^(?:([*+?])|\{(0|[1-9]\d*)(,(0|[1-9]\d*)?)?\})(\??)/);
    if (!found) return body;
    if (body.kind === 'edge') throw new Untranslatable();
    const [, sign, from, comma, to = Infinity, lazy] = found;
    const least = sign ? Number(sign === '+') : Number(from);
    const most = sign ? (sign === '?' ? 1 : Infinity) : comma ? Number(to) : least;
    return { kind: 'repeat', body, least, most, isLazy: lazy === '?' };
  }

  private atom(): PatternNode {
    if (this.take(/^(\^|\\A)/)) return { kind: 'edge', of: 'start' };
    if (this.take(/^(\$|\\z)/)) return { kind: 'edge', of: 'end' };
    if (this.take(/^\\b/)) return { kind: 'edge', of: 'word' };
    if (this.take(/^\./)) return { kind: 'set', ranges: complement(spans('\n')) };
    const opening = this.take(/^\((\?:?)?/);
    if (opening) {
      if (opening[1] === '?') throw new Untranslatable();
      const body = this.choice();
      this.take(/^\)/);
      return { kind: 'group', body, captures: !opening[1] };
    }
    const bracket = this.take(/^\[(\^?)/);
    if (!bracket) return { kind: 'set', ranges: this.named() ?? this.folded(this.span(false)) };
    let ranges: Ranges = [];
    do {
      if (this.rest.startsWith('[:')) throw new Untranslatable();
      ranges = union(ranges, this.named() ?? this.folded(this.span(true)));
    } while (!this.take(/^\]/));
    return { kind: 'set', ranges: bracket[1] ? complement(ranges) : ranges };
  }

  private named(): Ranges | undefined {
    const letter = this.take(/^\\([dswDSW])/)?.[1];
    if (!letter) return undefined;
    const ranges = this.folded(CLASSES[letter.toLowerCase()]);
    return letter in CLASSES ? ranges : complement(ranges);
  }

  private span(isInBrackets: boolean): Ranges {
    const first = this.character();
    return [[first, isInBrackets && this.take(/^-(?!\])/) ? this.character() : first]];
  }

  private character(): number {
    const found = this.take(/^(?:\\([tnrf])|\\([^a-zA-Z\d])|([^\\]))/u);
    if (!found) throw new Untranslatable();
    return code(found[1] ? CONTROLS[found[1]] : (found[2] ?? found[3]));
  }

  private folded(ranges: Ranges): Ranges {
    return this.ignoresCase ? union(ranges, ...CASES.filter((cases) => overlap(cases, ranges))) : ranges;
  }
}

/** Undefined for a pattern with more in it: flags other than a leading `(?i)`, Unicode classes, named groups. */
export function parsePattern(pattern: string): PatternNode | undefined {
  try {
    return new PatternParser(pattern).choice();
  } catch (error) {
    if (error instanceof Untranslatable) return undefined;
    throw error;
  }
}
