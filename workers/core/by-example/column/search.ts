import { isTruthy } from '../../data/value.ts';
import type { Work } from '../../data/work.ts';
import type { Expression } from '../../formula/syntax/expression.ts';
import { concatenate, expressionOf, type Program } from './concatenate.ts';
import { dateAtoms, momentsIn, numbersOfMoments } from './date-atoms.ts';
import { numberAtoms, numbersIn } from './number-atoms.ts';
import { exampleRows, shapeOfText, upTo, type Atom, type Task } from './task.ts';
import { callOf, fn, matching, op, replaced, Term } from './terms.ts';
import { piecesOf, textAtoms } from './text-atoms.ts';

/** A formula that writes all the examples. */
export interface Candidate {
  expression: Expression;
  cost: number;
}

const MAX_KINDS = 3;
/** What a test and one more rule add to a formula's cost. */
const KIND_COST = 6;

export function* atomsFor(task: Task): Work<Atom[]> {
  const pieces: Term[] = [];
  for (const [done, column] of task.columns.entries()) {
    pieces.push(...piecesOf(task, column));
    yield { done, total: task.columns.length };
  }
  const moments = task.columns.flatMap((column) => momentsIn(task, column)).sort((a, b) => a.cost - b.cost);
  const numbers = [...task.columns.flatMap((column) => numbersIn(task, column)), ...numbersOfMoments(task, moments)];
  return [...textAtoms(task, pieces), ...numberAtoms(task, numbers), ...dateAtoms(task, moments)];
}

/** The other rows as evidence: an atom that gives them nothing, or text of another kind, is less likely to be meant. */
function weighed(task: Task, atoms: readonly Atom[], examples: readonly number[], others: readonly number[]): Atom[] {
  const fitting = atoms.filter(({ term }) =>
    examples.every((row) => task.outputs[row].includes(term.textAt(row) ?? '\0')),
  );
  if (!others.length) return fitting;
  return fitting.map((atom) => {
    const { term, family, entryCost = 0 } = atom;
    const shapes = new Set(examples.map((row) => shapeOfText(term.textAt(row) ?? '')));
    const share = (test: (text: string | undefined) => boolean): number =>
      others.filter((row) => test(term.textAt(row))).length / others.length;
    const empty = shapes.has('') ? 0 : share((text) => !text);
    const gaps = empty && 1 + 7 * empty;
    if (family) return { ...atom, entryCost: entryCost + gaps };
    return {
      ...atom,
      cost: atom.cost + gaps + (atom.isCopied ? 1.2 * share((text) => !!text && !shapes.has(shapeOfText(text))) : 0),
    };
  });
}

const otherRows = (task: Task): number[] =>
  upTo(task.rowCount).filter((row) => row >= task.outputs.length && task.columns.some((column) => column.textAt(row)));

/** The best formula for the examples, and then some that differ from it in one part. */
export function* searchFormulas(task: Task): Work<Candidate[]> {
  const [rows, all] = [exampleRows(task), yield* atomsFor(task)];
  const atoms = weighed(task, all, rows, otherRows(task));
  const best = concatenate(task, rows, atoms);
  const programs = best ? [best] : [];
  for (const [done, part] of (best?.parts.filter((each) => typeof each !== 'string').slice(0, 3) ?? []).entries()) {
    const other = concatenate(
      task,
      rows,
      atoms.filter((atom) => atom !== part && !(part.family && atom.family === part.family)),
    );
    if (other) programs.push(other);
    yield { done };
  }
  const candidates = programs.map((program) => ({ expression: expressionOf(program), cost: program.cost }));
  const byKinds = rows.length > 1 && (!best || best.cost > 2 * KIND_COST) ? yield* withKinds(task, all) : undefined;
  return [...candidates, ...(byKinds ? [byKinds] : [])].sort((a, b) => a.cost - b.cost);
}

interface Kind {
  rows: number[];
  program: Program;
}

/** A few kinds of row, each with its own rule, told apart by simple tests. */
function* withKinds(task: Task, atoms: readonly Atom[]): Work<Candidate | undefined> {
  const solve = (rows: number[], others: readonly number[] = []): Program | undefined =>
    concatenate(task, rows, weighed(task, atoms, rows, others));
  const kinds: Kind[] = [];
  for (const row of exampleRows(task)) {
    const alone = solve([row]);
    if (!alone) return undefined;
    const joins = kinds.flatMap((kind) => {
      const program = solve([...kind.rows, row]);
      return program && program.cost < Math.max(kind.program.cost, alone.cost) + KIND_COST ? [{ kind, program }] : [];
    });
    const [joined] = joins.sort((a, b) => a.program.cost - b.program.cost);
    if (joined) Object.assign(joined.kind, { rows: [...joined.kind.rows, row], program: joined.program });
    else if (kinds.push({ rows: [row], program: alone }) > MAX_KINDS) return undefined;
    yield { done: row, total: task.outputs.length };
  }
  // A fixed text for each example would only be a table of them.
  const isMemorised = kinds.every(
    ({ rows, program }) => rows.length === 1 && program.parts.every((part) => typeof part === 'string'),
  );
  if (kinds.length < 2 || isMemorised) return undefined;

  const tests = task.columns.flatMap((column) => testsOn(task, column));
  const branches: Expression[] = [];
  let [left, others, cost] = [kinds, otherRows(task), 0];
  while (left.length > 1) {
    const choice = bestTest(task, tests, left, others);
    if (!choice) return undefined;
    const { kind, test } = choice;
    const program =
      solve(
        kind.rows,
        others.filter((row) => holds(test, row)),
      ) ?? kind.program;
    branches.push(test.expression, expressionOf(program));
    cost += program.cost + KIND_COST;
    [left, others] = [left.filter((each) => each !== kind), others.filter((row) => !holds(test, row))];
  }
  const last = solve(left[0].rows, others) ?? left[0].program;
  return {
    expression: callOf(branches.length > 2 ? 'case' : 'if', ...branches, expressionOf(last)),
    cost: cost + last.cost,
  };
}

const holds = (test: Term, row: number): boolean => isTruthy(test.at(row) ?? null);

/** A test that just one kind passes. It is better if it sends other rows to the kind that they look like. */
function bestTest(
  task: Task,
  tests: readonly Term[],
  kinds: readonly Kind[],
  others: readonly number[],
): { kind: Kind; test: Term } | undefined {
  const look = (row: number): string => task.columns.map((column) => shapeOfText(column.textAt(row) ?? '')).join('\0');
  const examples = kinds.flatMap(({ rows }) => rows);
  const lookalikes = others.map((row) => ({
    row,
    like: kinds.filter(({ rows }) => rows.some((example) => look(example) === look(row))),
  }));
  const writes = ({ program }: Kind, row: number): boolean =>
    program.parts.every((part) => typeof part === 'string' || part.term.textAt(row));
  const choices = kinds.flatMap((kind) =>
    tests
      .filter((test) =>
        examples.every((row) => test.at(row) !== undefined && holds(test, row) === kind.rows.includes(row)),
      )
      .map((test) => {
        const misplaced = lookalikes.filter(({ row, like }) => {
          const takers = holds(test, row) ? [kind] : kinds.filter((each) => each !== kind);
          return (
            (like.length > 0 && !takers.some((each) => like.includes(each))) ||
            !takers.some((each) => writes(each, row))
          );
        });
        return { kind, test, cost: test.cost + (12 * misplaced.length) / (others.length + 1) };
      }),
  );
  return choices.sort((a, b) => a.cost - b.cost).at(0);
}

/** The roundest number above `low` and up to `high`. */
function roundBetween(low: number, high: number): number {
  if (low < 0 && high >= 0) return 0;
  for (let power = 15; power > -7; power--) {
    const round = Number((Math.floor(high / 10 ** power) * 10 ** power).toFixed(7));
    if (round > low) return round;
  }
  return high;
}

function testsOn(task: Task, column: Term): Term[] {
  const texts = exampleRows(task).map((row) => column.textAt(row) ?? '');
  const signs = [...new Set(texts.join('').match(/[^\p{L}\p{N}]/gu))];
  const words = [...new Set(texts.join(' ').match(/\p{L}+/gu))].slice(0, 40);
  const thresholds = (number: Term): Term[] => {
    const values = [
      ...new Set(
        exampleRows(task)
          .map((row) => number.at(row))
          .filter((value) => typeof value === 'number'),
      ),
    ].sort((a, b) => a - b);
    return values.slice(1).map((high, at) => op('>=', 1.5, number, roundBetween(values[at], high)));
  };
  const counts = [
    fn('length', 1, column),
    fn('length', 0.8, replaced(column, 0, '[^0-9]', '')),
    ...signs.map((sign) => fn('length', 0.3, fn('split', 0, column, sign))),
  ];
  return [
    op('=', 0.5, column, null),
    ...['[0-9]', '\\p{L}', '^[0-9]', '[0-9]$', '^[0-9]+$', '\\p{Ll}', '^\\p{Lu}'].map((pattern, rank) =>
      matching(column, 1 + rank * 0.1, pattern),
    ),
    ...signs.flatMap((sign) => [
      fn('contains', 1.1, column, sign),
      fn('startsWith', 1.6, column, sign),
      fn('endsWith', 1.6, column, sign),
    ]),
    ...momentsIn(task, column)
      .filter((moment) => moment !== column)
      .map((moment) => op('!=', 1.2, moment, null)),
    ...[...numbersIn(task, column).slice(0, 1), ...counts].flatMap(thresholds),
    ...counts.flatMap((count) =>
      exampleRows(task).flatMap((row) =>
        typeof count.at(row) === 'number' ? [op('=', 2.2, count, count.at(row) as number)] : [],
      ),
    ),
    ...words.map((word) => fn('contains', 3, column, word)),
    ...[...new Set(texts.filter(Boolean).map(([first]) => first))].map((first) => fn('startsWith', 3, column, first)),
  ];
}
