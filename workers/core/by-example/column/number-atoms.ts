import type { Value } from '../../data/value.ts';
import { divide, subtract } from '../../formula/runtime/arithmetic.ts';
import { distinctTerms, exampleRows, occursIn, upTo, type Atom, type Task } from './task.ts';
import { extracted, fn, op, Term } from './terms.ts';
import { runOf } from './text-atoms.ts';

const NUMERAL = '-?[0-9]*[.]?[0-9]+';
/** What numbers are rounded to, the usual ones first. */
const MULTIPLES = [
  1, 10, 100, 1000, 5, 50, 0.1, 0.01, 0.5, 500, 10_000, 25, 20, 0.25, 0.05, 2, 200, 250, 5000, 100_000, 1_000_000,
  0.001, 15, 30, 2000, 2500, 50_000, 3, 4, 0.2, 2.5,
];
const FACTORS = [10, 100, 1000, 10_000, 100_000, 1e6, 1e9, 60, 3600, 1024, 1024 ** 2, 2, 12];
const MAX_SOURCES = 7;

const isNumberAt = (term: Term, row: number): boolean => typeof term.at(row) === 'number';

/** The numbers in a column: itself, or those in its text. */
export function numbersIn(task: Task, column: Term): Term[] {
  const rows = exampleRows(task);
  if (rows.some((row) => isNumberAt(column, row))) return [column];
  const texts = rows.map((row) => column.textAt(row) ?? '');
  if (!texts.some((text) => /\d/.test(text))) return [];
  const hasCommas = upTo(task.rowCount).some((row) => /\d,\d/.test(column.textAt(row) ?? ''));
  const plain = hasCommas
    ? [fn('replace', 0, column, ',', ''), fn('replace', 0.4, fn('replace', 0, column, '.', ''), ',', '.')]
    : [column];
  const whole = upTo(task.rowCount).every((row) =>
    /^\s*(-?\d*\.?\d+(e[+-]?\d+)?)?\s*$/i.test(column.textAt(row) ?? ''),
  );
  const numerals = whole
    ? [column]
    : plain.flatMap((text) => [
        extracted(text, 0.5, '[0-9]+(?:[.][0-9]+)?'),
        extracted(text, 0.4, `(?:^|[^\\p{L}0-9.])(${NUMERAL})`),
        extracted(text, 0.9, '([0-9]+(?:[.][0-9]+)?)[^0-9]*$'),
        extracted(text, 1.3, '[0-9]+(?:[.][0-9]+)?[^0-9.][^0-9]*([0-9]+(?:[.][0-9]+)?)'),
        ...[0, 1, 2].map((index) => runOf(text, 1.3, '0-9', index)),
      ]);
  const durations = texts.some((text) => /^\d+:\d\d(:\d\d)?$/.test(text)) ? [fn('seconds', 1, column)] : [];
  return [...numerals.map((numeral) => fn('number', whole ? 0.1 : 0.9, numeral)), ...durations];
}

/** Every number that an example could be showing. */
function targetsIn(output: string): number[] {
  const numerals = [
    ...(output.match(/\d+/g) ?? []),
    ...(output.match(/\d*\.\d+/g) ?? []),
    ...(output.match(/\d[\d,.' ]*\d/g) ?? []),
    ...(output.match(/\d[\d,]*(\.\d+)?/g) ?? []),
  ];
  const read = (numeral: string, mark: string): number =>
    Number(numeral.replace(new RegExp(`[^0-9${mark}]`, 'g'), '').replace(',', '.'));
  return [...new Set(numerals.flatMap((numeral) => [read(numeral, '.'), read(numeral, ',')]))].filter(Number.isFinite);
}

type Writing = (number: Term) => Term;

/** The ways to write a number that the examples suggest. */
function writingsFor({ outputs }: Task): Writing[] {
  const all = outputs.join('\n');
  const lengths = (pattern: RegExp): number[] =>
    [...new Set((all.match(pattern) ?? []).map(({ length }) => length))].filter((length) => length < 16).slice(0, 4);
  const places = lengths(/(?<=\d?[.,])\d+/g);
  const fractions = [
    ['', 0.5] as const,
    ...places.flatMap((count) => [[`.${'0'.repeat(count)}`, 0.3] as const, [`.${'#'.repeat(count)}`, 0.5] as const]),
  ];
  const groupMarks = [...new Set(all.match(/(?<=\d)[,.' ](?=\d{3}(?!\d))/g))];
  const widths = lengths(/(?<![\d.])\d{2,}/g).map(
    (width) => ['0'.repeat(width), /(?<![\d.,])0\d/.test(all) ? 0.2 : 0.8] as const,
  );
  const wholes = [['0', 0] as const, ...widths, ...(groupMarks.length ? [['#,##0', 0.1] as const] : [])];
  const hasCommas = /\d,\d/.test(all);
  return [
    (number) => number,
    ...(hasCommas ? [(number: Term) => fn('replace', 0.6, number, '.', ',')] : []),
    ...wholes.flatMap(([whole, wholeCost]) =>
      fractions.flatMap(([fraction, cost]): Writing[] => {
        const plain: Writing = (number) => fn('format', wholeCost + cost, number, whole + fraction);
        const withComma = (text: Term): Term => fn('replace', 0.4, text, '.', ',');
        if (!whole.includes(','))
          return hasCommas && fraction ? [plain, (number) => withComma(plain(number))] : [plain];
        const marked = (number: Term, mark: string): Term => fn('replace', 0.4, plain(number), ',', mark);
        const others = groupMarks
          .filter((mark) => mark !== ',')
          .flatMap((mark): Writing[] => [
            (number) => marked(number, mark),
            (number) =>
              mark === '.'
                ? fn('replace', 0, withComma(marked(number, ' ')), ' ', '.')
                : withComma(marked(number, mark)),
          ]);
        return [plain, ...others];
      }),
    ),
  ];
}

interface Family {
  entryCost: number;
  members: Term[];
}

/** A number rounded to a multiple, with the ends of the range that it is in. */
function roundings(number: Term, multiple: number, rank: number, steps: readonly number[]): Family[] {
  const entryCost = 1 + rank * 0.04;
  return (['round', 'floor', 'ceil'] as const).map((name, kind) => {
    const count = fn(name, 0, multiple === 1 ? number : op('/', 0, number, multiple));
    const digits = -Math.log10(multiple);
    const end =
      name === 'round' && Number.isInteger(digits)
        ? fn('round', 0, number, digits + 0)
        : multiple === 1
          ? count
          : op('*', 0, count, multiple);
    const [sign, widths] = [
      name === 'ceil' ? '-' : '+',
      [multiple, ...steps.filter((step) => step < multiple).map((step) => subtract(multiple, step) as number)],
    ] as const;
    const otherEnds =
      name === 'round'
        ? []
        : [
            ...widths.map((width) => op(sign, 0.3, end, width)),
            ...steps.filter((step) => step < multiple).map((step) => op(sign, 0.6, end, step)),
          ];
    return {
      entryCost: entryCost + kind * 0.1,
      members: [end, ...otherEnds, ...(multiple > 1 ? [fn(name, 0.8, op('/', 0, number, multiple))] : [])],
    };
  });
}

function calculations(task: Task, number: Term, others: readonly Term[], targets: readonly number[][]): Term[] {
  const own = number.at(0);
  // One example can always be reached by adding or multiplying something.
  const constants = task.outputs.length > 1 && typeof own === 'number' ? targets[0].slice(0, 4) : [];
  const isRound = (value: Value): value is number =>
    typeof value === 'number' && value !== 0 && String(value).length < 9;
  return [
    fn('abs', 1, number),
    op('*', 1.5, number, -1),
    ...FACTORS.flatMap((factor, rank) => [
      op('/', 1.2 + rank * 0.05, number, factor),
      op('*', 1.2 + rank * 0.05, number, factor),
    ]),
    ...[1, -1].map((step) => op('+', 3, number, step)),
    ...[60, 100].map((modulus) => op('%', 2.5, number, modulus)),
    ...constants.flatMap((target) => [
      ...[subtract(target, own as number)].filter(isRound).map((term) => op('+', 3.5, number, term)),
      ...[divide(target, own as number)].filter(isRound).map((factor) => op('*', 3.5, number, factor)),
    ]),
    ...others.flatMap((other) => [
      ...(['+', '*', '-', '/'] as const).map((sign) => op(sign, 1.6, number, other)),
      op('*', 1, op('/', 1.6, number, other), 100),
    ]),
  ];
}

export function numberAtoms(task: Task, given: readonly Term[]): Atom[] {
  const targets = task.outputs.map(targetsIn);
  if (!targets.some(({ length }) => length)) return [];
  const sources = distinctTerms(task, given).slice(0, MAX_SOURCES);
  const writings = writingsFor(task);
  const steps = [
    1,
    ...[0.1, 0.01].filter((_, at) =>
      task.outputs.some((output) => new RegExp(`\\.\\d{${at}}[19](?!\\d)`).test(output)),
    ),
  ];
  const isNear = (term: Term): boolean =>
    targets.some(
      (numbers, row) =>
        isNumberAt(term, row) && numbers.some((target) => Math.abs(Math.abs(term.at(row) as number) - target) <= 0.5),
    );
  const written = (terms: readonly Term[]): Term[] =>
    distinctTerms(
      task,
      terms
        .filter(isNear)
        .flatMap((term) => writings.map((write) => write(term)))
        .filter((term) => occursIn(task, term)),
    );
  return sources.flatMap((number) => [
    ...written([
      number,
      ...calculations(
        task,
        number,
        sources.filter((other) => other !== number),
        targets,
      ),
    ]).map((term) => ({ term, cost: term.cost })),
    ...MULTIPLES.flatMap((multiple, rank) => roundings(number, multiple, rank, steps)).flatMap((family) =>
      written(family.members).map((term) => ({
        term,
        cost: term.cost - number.cost,
        family,
        entryCost: number.cost + family.entryCost,
      })),
    ),
  ]);
}
