import { distinctTerms, exampleRows, occursIn, upTo, type Atom, type Task } from './task.ts';
import { extracted, fn, itemAt, op, replaced, Term } from './terms.ts';

/** Kinds of character, each with the cost of its first run. */
const CLASSES = [
  ['0-9', 1.1],
  ['\\p{L}', 1.3],
  ['\\p{L}0-9', 1.4],
  ['\\p{Lu}', 1.8],
  ['\\p{Ll}', 2.2],
  ['0-9.', 1.7],
  ['0-9.,', 1.9],
  ['0-9:', 2],
  ['0-9-', 2.1],
] as const;

const PATTERNS = [
  ['\\p{Lu}\\p{Ll}+', 1.7],
  ['(\\p{Lu}\\p{Ll}+)[^\\p{Lu}]*$', 2],
  ['\\p{Lu}{2,}', 1.8],
  ['[0-9]+(?:[.][0-9]+)?', 1.4],
  ['-?[0-9][0-9,]*(?:[.][0-9]+)?', 1.6],
  ['^\\s*([^0-9]*[^0-9\\s])', 1.9],
  ['^[^0-9]*', 2.1],
  ['[0-9].*', 2],
  ['[0-9](?:.*[0-9])?', 2],
  ['\\p{L}.*', 2],
  ['\\p{L}(?:.*\\p{L})?', 2],
  ['\\p{L}[\\p{L} ]*\\p{L}', 2],
  ['([^0-9\\s][^0-9]*)$', 2.1],
  ['\\S*[0-9]\\S*', 2],
  ['[^\\s<(,;:]+@[\\p{L}0-9.-]*[\\p{L}0-9]', 1.8],
  ['^0*(.+)', 2],
] as const;

const MAX_DELIMITERS = 14;
const MAX_PARENTS = 36;

/** The run of these characters that has so many others before it or, from -1 down, after it. */
export function runOf(text: Term, cost: number, characters: string, index: number): Term {
  const [run, gap] = [`[${characters}]+`, `[^${characters}]`];
  const skipped = index < 0 ? -index - 1 : index;
  if (index === 0) return extracted(text, cost, run);
  const pattern =
    index > 0
      ? `^${gap}*(?:${run}${gap}+){${skipped}}(${run})`
      : `(${run})${skipped ? `(?:${gap}+${run}){${skipped}}` : ''}${gap}*$`;
  return extracted(text, cost + (index === -1 ? 0.15 : 0.3 + 0.25 * skipped), pattern);
}

const textsOf = (task: Task, term: Term): string[] => exampleRows(task).map((row) => term.textAt(row) ?? '');

/** Signs, and runs of them, by the number of examples that have them. */
function delimitersIn(texts: readonly string[]): string[] {
  const found = new Set(
    texts.flatMap((text) => [
      ...(text.match(/[^\p{L}\p{M}\p{N}]/gu) ?? []),
      ...(text.match(/[^\p{L}\p{M}\p{N}]{2,4}/gu) ?? []),
    ]),
  );
  const spread = (delimiter: string): number => texts.filter((text) => text.includes(delimiter)).length;
  return [...found].sort((a, b) => spread(b) - spread(a)).slice(0, MAX_DELIMITERS);
}

/** Words such as "id=" that most rows have, and so can lead to what stands beside them. */
function landmarksIn(task: Task, text: Term): { after: string[]; before: string[] } {
  const texts = upTo(task.rowCount).flatMap((row) => text.textAt(row) || []);
  const examples = textsOf(task, text).join('\n');
  const common = (pattern: RegExp): string[] =>
    [...new Set(examples.match(pattern))]
      .filter((word) => texts.filter((each) => each.includes(word)).length > Math.max(1, texts.length / 2))
      .slice(0, 10);
  return { after: common(/\p{L}+[^\p{L}\p{N}\n]{0,3}/gu), before: common(/[^\p{L}\p{N}\n]{0,3}\p{L}+/gu) };
}

/** The parts that can themselves be taken apart further. */
function slicesOf(task: Task, text: Term): Term[] {
  const texts = textsOf(task, text);
  return delimitersIn(texts).flatMap((delimiter) => {
    const cost = delimiter.length > 1 ? 1.1 : 1;
    const most = Math.min(12, Math.max(...texts.map((each) => each.split(delimiter).length)));
    const parts = fn('split', cost, text, delimiter);
    return [
      fn('before', cost, text, delimiter),
      fn('after', cost + 0.05, text, delimiter),
      fn('before', cost + 0.1, text, delimiter, -1),
      fn('after', cost + 0.02, text, delimiter, -1),
      itemAt(parts, 0.3, -1),
      ...upTo(most - 1).flatMap((at) => [
        itemAt(parts, 0.3 + 0.1 * at, at + 1),
        itemAt(parts, 0.55 + 0.15 * at, -2 - at),
      ]),
    ];
  });
}

function runsOf(text: Term, depth: number): Term[] {
  const indexes = [0, -1, 1, -2, 2, -3, 3, -4, 4, 5];
  return [
    ...CLASSES.flatMap(([characters, cost], kind) =>
      indexes.slice(0, kind < 3 ? depth : Math.min(depth, 3)).map((index) => runOf(text, cost, characters, index)),
    ),
    ...PATTERNS.map(([pattern, cost]) => extracted(text, cost, pattern)),
  ];
}

/** With one sign left out, or changed for one that the examples have. */
function swapsOf(task: Task, text: Term): Term[] {
  const signs = ['', ...delimitersIn(task.outputs).slice(0, 4)];
  return delimitersIn(textsOf(task, text)).flatMap((old) => signs.map((sign) => fn('replace', 1.5, text, old, sign)));
}

function cleanedForms(task: Task, text: Term): Term[] {
  const signs = delimitersIn(task.outputs).slice(0, 4);
  return [
    fn('trim', 0.3, text),
    fn('squeeze', 0.4, text),
    replaced(text, 1.2, '[^0-9]', ''),
    replaced(text, 1.6, '[0-9]', ''),
    replaced(text, 1.7, '[^\\p{L}]', ''),
    replaced(text, 1.6, '[^\\p{L}0-9]', ''),
    replaced(text, 1.8, '[^\\p{L}0-9 ]', ''),
    replaced(text, 1.8, '[^0-9.-]', ''),
    replaced(text, 2, '[^\\p{Lu}]', ''),
    replaced(text, 2.5, '(\\p{Ll})(\\p{Lu})', '$1 $2'),
    ...['', '.', '. ', ' '].map((sign) =>
      fn('trim', 0, replaced(text, 2.2, '[^\\p{L}]*(\\p{L})\\p{L}*[^\\p{L}]*', `$1${sign}`)),
    ),
    ...swapsOf(task, text),
    ...signs.filter((sign) => sign !== '$').map((sign) => replaced(text, 2.2, '[^\\p{L}0-9]+', sign)),
  ];
}

/** The parts of a column's text, up to two cuts deep. */
export function piecesOf(task: Task, text: Term): Term[] {
  const seen = new Set<string>();
  const { after, before } = landmarksIn(task, text);
  const slices = [
    ...slicesOf(task, text),
    ...after.map((word) => fn('after', 0.9, text, word)),
    ...before.map((word) => fn('before', 1.3, text, word)),
  ];
  const first = distinctTerms(task, [text, ...slices, ...runsOf(text, 10), ...cleanedForms(task, text)], seen);
  const words = task.outputs.map((output) => output.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []);
  const isRelevant = (term: Term): boolean =>
    textsOf(task, term).some((each, row) => words[row].some((word) => each.toLowerCase().includes(word)));
  const isSlice = new Set(slices);
  const parents = first.filter(
    (term) => isSlice.has(term) && textsOf(task, term).some((each) => /[^\p{L}]/u.test(each) && /\D/.test(each)),
  );
  const chosen = [...parents.filter(isRelevant), ...parents.filter((term) => !isRelevant(term))].slice(
    0,
    MAX_PARENTS / Math.min(4, task.columns.length),
  );
  const second = chosen.flatMap((parent) => [
    fn('trim', 0.2, parent),
    replaced(parent, 1.4, '[^0-9]', ''),
    ...swapsOf(task, parent),
    ...slicesOf(task, parent),
    ...runsOf(parent, 2),
  ]);
  return [...first, ...distinctTerms(task, second, seen)];
}

/** The lengths at which a piece's start, or its end, is in an example. */
function fittingLengths(task: Task, piece: Term, cut: (text: string, length: number) => string): number[] {
  const lengths = new Set<number>();
  task.outputs.forEach((output, row) => {
    const [text, lower] = [(piece.textAt(row) ?? '').toLowerCase(), output.toLowerCase()];
    for (let length = 1; length < text.length && lower.includes(cut(text, length)); length++) lengths.add(length);
  });
  return [...lengths];
}

/** Parts by position. Only those that are in an example are made. */
function cutsOf(task: Task, piece: Term): Term[] {
  const starts = fittingLengths(task, piece, (text, length) => text.slice(0, length));
  const isWord = textsOf(task, piece).some((text) => /^\p{L}/u.test(text));
  const cuts = starts.map((length) => fn('left', length === 1 && isWord ? 0.8 : 2.2, piece, length));
  if (piece.cost > 3) return cuts;
  const ends = fittingLengths(task, piece, (text, length) => text.slice(-length));
  const sizes = [...new Set(textsOf(task, piece).map(({ length }) => length))];
  const rests = (lengths: number[]): number[] =>
    [...new Set(sizes.flatMap((size) => lengths.map((length) => size - length)))].filter(
      (rest) => rest > 0 && rest < 9,
    );
  cuts.push(
    ...ends.map((length) => fn('right', 2.2, piece, length)),
    ...rests(ends).map((rest) => fn('substring', 2.5, piece, rest)),
    ...rests(starts).map((rest) => fn('substring', 0, piece, 0, op('-', 3.2, fn('length', 0, piece), rest))),
  );
  return piece.cost > 2.3 ? cuts : [...cuts, ...middlesOf(task, piece)];
}

/** Parts of two characters or more, counted from either end. */
function middlesOf(task: Task, piece: Term): Term[] {
  const middles = new Map<string, () => Term>();
  textsOf(task, piece).forEach((whole, row) => {
    const [text, output] = [whole.toLowerCase(), task.outputs[row].toLowerCase()];
    for (let from = 1; from < Math.min(text.length, 40); from++) {
      const back = text.length - from;
      for (let length = 2; length < Math.min(back, 12) && output.includes(text.slice(from, from + length)); length++) {
        middles.set(`${from} ${length}`, () => fn('substring', 2.8, piece, from, length));
        middles.set(`-${back} ${length}`, () => fn('left', 0.9, fn('right', 2.2, piece, back), length));
      }
    }
  });
  return [...middles.values()].map((make) => make());
}

export function textAtoms(task: Task, pieces: readonly Term[]): Atom[] {
  const lowered = { ...task, outputs: task.outputs.map((output) => output.toLowerCase()) };
  const occursInAnyCase = (term: Term): boolean =>
    lowered.outputs.some((output, row) => {
      const text = term.textAt(row);
      return !!text && output.includes(text.toLowerCase());
    });
  const found = distinctTerms(task, pieces.flatMap((piece) => [piece, ...cutsOf(task, piece)]).filter(occursInAnyCase));
  const widths = [
    ...new Set(task.outputs.flatMap((output) => output.match(/0[\p{L}0-9]+/gu) ?? []).map(({ length }) => length)),
  ];
  const capitalised = (term: Term): Term =>
    op('&', 1.2, fn('upper', 0, fn('left', 0, term, 1)), fn('lower', 0, fn('substring', 0, term, 1)));
  const finished = found.flatMap((term) => [
    term,
    ...['lower', 'upper', 'proper'].map((name) => fn(name, 0.5, term)),
    ...(term.cost < 2 ? [capitalised(term)] : []),
    ...(term.cost < 3.5 ? widths.map((width) => fn('padStart', 1, term, width, '0')) : []),
  ]);
  return distinctTerms(
    task,
    finished.filter((term) => occursIn(task, term)),
  ).map((term) => ({ term, cost: term.cost, isCopied: true }));
}
