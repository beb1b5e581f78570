import type { Expression } from '../../formula/syntax/expression.ts';
import type { Atom, Task } from './task.ts';
import { binaryOf, callOf, literalOf, Term } from './terms.ts';

/** A way to write the examples, from left to right. */
export interface Program {
  parts: (Atom | string)[];
  cost: number;
}

interface Draft {
  cost: number;
  family?: object;
  /** The date that the last part of one came from. */
  source?: Term;
  /** The letters that have been taken from it in a row. */
  letters?: string;
  part?: Atom | string;
  before?: Draft;
}

/** How far each example has been written, with the cheapest way there for each family that came last. */
interface State {
  offsets: number[];
  paths: Map<object | undefined, Draft>;
}

const MAX_STATES = 1500;
const PATHS_KEPT = 40;
const PART_COST = 1;

const isDigit = (character = ''): boolean => character >= '0' && character <= '9';
const isLetter = (character = ''): boolean => character.toLowerCase() !== character.toUpperCase();

/** People seldom build a word or a number out of pieces. */
function seamCost(text: string, at: number): number {
  const [left, right] = [text[at - 1], text[at]];
  if (isDigit(left) && isDigit(right)) return 1.5;
  return isLetter(left) && isLetter(right) ? (right === right.toUpperCase() ? 0.2 : 1.2) : 0;
}

/** Signs are nearly always fixed. Digits hardly ever are, nor a word that the row itself has. */
function fixedCost(text: string, inputWords: ReadonlySet<string>): number {
  const words = text.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
  const costOf = (word: string): number =>
    (isDigit(word[0])
      ? /^0+$/.test(word)
        ? 1 + word.length * 0.6
        : 2.5 + word.length * 1.2
      : 1.6 + word.length * 0.7) + (inputWords.has(word) ? 3 : 0);
  return words.reduce((sum, word) => sum + costOf(word), 0.3 + 0.05 * text.length);
}

interface Usable {
  atom: Atom;
  texts: string[];
  extra: number;
}

/** The atoms that are in every example, by their first character in the first. Of those that write the same, one. */
function cheapestByText(
  rows: readonly number[],
  outputs: readonly string[],
  atoms: readonly Atom[],
): Map<string | undefined, Usable[]> {
  const byText = new Map<object | undefined, Map<string, Usable>>();
  for (const atom of atoms) {
    const texts = rows.map((row) => atom.term.textAt(row)) as string[];
    if (!texts.some(Boolean) || !texts.every((text, at) => text !== undefined && outputs[at].includes(text))) continue;
    const kin = atom.datePart?.source ?? atom.family;
    const known = byText.get(kin) ?? new Map<string, Usable>();
    byText.set(kin, known);
    const key = texts.join('\0');
    const priceOf = ({ cost, entryCost = 0 }: Atom): number => cost + entryCost;
    const rival = known.get(key)?.atom;
    if (!rival || priceOf(atom) < priceOf(rival))
      known.set(key, { atom, texts, extra: PART_COST + (texts.includes('') ? 2.5 : 0) });
  }
  const byStart = new Map<string | undefined, Usable[]>();
  for (const known of byText.values()) {
    for (const usable of known.values())
      if (!byStart.get(usable.texts[0][0])?.push(usable)) byStart.set(usable.texts[0][0], [usable]);
  }
  return byStart;
}

/**
 * The cheapest run of atoms and fixed texts that writes all these examples. The states are the places reached in each
 * of them at once, and every part moves forward, so they are gone through in order.
 */
export function concatenate(task: Task, rows: readonly number[], atoms: readonly Atom[]): Program | undefined {
  const outputs = rows.map((row) => task.outputs[row]);
  const usable = cheapestByText(rows, outputs, atoms);
  const inputWords = new Set(
    task.columns.flatMap(
      (column) =>
        column
          .textAt(rows[0])
          ?.toLowerCase()
          .match(/\p{L}+|\d+/gu) ?? [],
    ),
  );
  const end = outputs.reduce((sum, { length }) => sum + length, 0);
  const levels = Array.from({ length: end + 1 }, () => new Map<string, State>());
  let stateCount = 0;

  function pathsAt(offsets: number[]): State['paths'] | undefined {
    const [level, key] = [levels[offsets.reduce((sum, offset) => sum + offset, 0)], offsets.join()];
    if (!level.has(key) && (stateCount++ < MAX_STATES || level === levels[end]))
      level.set(key, { offsets, paths: new Map() });
    return level.get(key)?.paths;
  }
  function offer(paths: State['paths'] | undefined, path: Draft): void {
    if (paths && path.cost < (paths.get(path.family)?.cost ?? Infinity)) paths.set(path.family, path);
  }

  offer(pathsAt(rows.map(() => 0)), { cost: 0 });
  for (const { offsets, paths } of statesOf(levels.slice(0, end))) {
    const ranked = [...paths.values()].sort((a, b) => a.cost - b.cost).slice(0, PATHS_KEPT);
    const seam = Math.max(...outputs.map((output, at) => seamCost(output, offsets[at])));
    for (const { atom, texts, extra } of [
      ...(usable.get(outputs[0][offsets[0]]) ?? []),
      ...(usable.get(undefined) ?? []),
    ]) {
      if (!texts.every((text, at) => outputs[at].startsWith(text, offsets[at]))) continue;
      const { family, entryCost = 0 } = atom;
      const next = pathsAt(offsets.map((offset, at) => offset + texts[at].length));
      const [cost, source, letter = ''] = [atom.cost + extra, atom.datePart?.source, atom.datePart?.letters[0]];
      offer(next, {
        cost: ranked[0].cost + cost + entryCost + seam,
        family,
        source,
        letters: letter,
        part: atom,
        before: ranked[0],
      });
      const kin = family && paths.get(family);
      if (!kin) continue;
      // A second hour is that of the range's other end.
      const isSameDate = !source || source === kin.source;
      const change = !isSameDate ? 0.1 : letter && kin.letters?.includes(letter) ? 0.3 : 0;
      const joint = (source && typeof kin.part !== 'string' ? seam / 5 : seam) + change;
      const letters = (isSameDate ? (kin.letters ?? '') : '') + letter;
      offer(next, {
        cost: kin.cost + cost + joint,
        family,
        source: source ?? kin.source,
        letters,
        part: atom,
        before: kin,
      });
    }
    for (let length = 1; offsets[0] + length <= outputs[0].length; length++) {
      const text = outputs[0].slice(offsets[0], offsets[0] + length);
      if (!outputs.every((output, at) => output.startsWith(text, offsets[at]))) break;
      const [next, cost] = [pathsAt(offsets.map((offset) => offset + length)), fixedCost(text, inputWords) + seam];
      for (const before of ranked)
        if (typeof before.part !== 'string') offer(next, { ...before, cost: before.cost + cost, part: text, before });
    }
  }

  const [best] = [...levels[end].values()]
    .flatMap(({ paths }) => [...paths.values()])
    .sort((a, b) => a.cost - b.cost) as (Draft | undefined)[];
  const parts: Program['parts'] = [];
  for (let path = best; path?.part !== undefined; path = path.before) parts.unshift(path.part);
  return best && { parts, cost: best.cost };
}

/** It sees the states that are added to later levels meanwhile. */
function* statesOf(levels: readonly Map<string, State>[]): Generator<State> {
  for (const level of levels) yield* level.values();
}

const inPattern = (text: string): string => text.replace(/[a-zA-Z']+/g, (word) => `'${word.replaceAll("'", "''")}'`);

/** The parts from here on that one `format` can write, with its pattern. */
function dateRun(parts: Program['parts'], from: number): { end: number; expression: Expression } | undefined {
  const first = parts[from];
  const source = typeof first === 'string' ? undefined : first.datePart?.source;
  let [pattern, last] = ['', ''];
  let run: { end: number; expression: Expression } | undefined;
  for (let at = from; source && at < parts.length; at++) {
    const part = parts[at];
    if (typeof part === 'string') [pattern, last] = [pattern + inPattern(part), ''];
    else if (part.datePart?.source !== source || part.datePart.letters[0] === last) break;
    else {
      [pattern, last] = [pattern + part.datePart.letters, part.datePart.letters[0]];
      const bare = pattern.replace(/'[^']*'/g, '');
      if (!bare.includes('m') || /[Hhs]/.test(bare))
        run = { end: at + 1, expression: callOf('format', source.expression, literalOf(pattern)) };
    }
  }
  return run;
}

export function expressionOf({ parts }: Program): Expression {
  const expressions: Expression[] = [];
  for (let at = 0; at < parts.length;) {
    const [part, run] = [parts[at], dateRun(parts, at)];
    expressions.push(run?.expression ?? (typeof part === 'string' ? literalOf(part) : part.term.expression));
    at = run?.end ?? at + 1;
  }
  return expressions.length ? expressions.reduce((left, right) => binaryOf('&', left, right)) : literalOf('');
}
