import { itemsOf, Selection } from '../data/columns/selection.ts';
import { mayBeIsoDate } from '../data/dates.ts';
import { describeValue, showValue } from '../data/describe.ts';
import { keyOf, type Key } from '../data/keys.ts';
import { dataError, EspalierError } from '../data/problem.ts';
import { fieldEntries, fieldNames, recordOf, valueAt } from '../data/record.ts';
import { spellingHint } from '../data/spelling.ts';
import { isRecord, isScalar, type Value, type ValueRecord } from '../data/value.ts';
import { finishInSlices, type Watch, type Work } from '../data/work.ts';
import { compileFormula } from '../formula/compile.ts';
import { fieldsRead } from '../formula/fields-read.ts';
import { loadPatterns } from '../formula/functions/patterns.ts';
import { textOf } from '../formula/runtime/arguments.ts';
import type { Scope } from '../formula/runtime/scope.ts';
import { fieldExpression, type Expression } from '../formula/syntax/expression.ts';
import { printFormula } from '../formula/syntax/print.ts';
import { SPEC_VERSION, type Spec } from '../spec/spec.ts';
import { searchFormulas } from './column/search.ts';
import { shapeOfText, upTo } from './column/task.ts';
import { binaryOf, callOf, literalOf, Term } from './column/terms.ts';

export interface ColumnRequest extends Watch {
  /** What was typed, by position. */
  examples: ReadonlyMap<number, string>;
  /** The new column, for messages. It is never read. */
  name: string;
  /** Whether examples that are all plain numbers ask for numbers, and not for their digits as text. */
  givesNumbers?: boolean;
}

/** These bound the work, however many rows and examples there are. */
const LIMITS = { cell: 300, output: 160, columns: 6, rowsLookedAt: 300, evidence: 30, examples: 8 };
const FIRST_EXAMPLES = 3;
const NO_SCOPE: Scope = { warn: () => {} };

/** Formulas that give every example, the likeliest first. Throws if there is none. */
export async function formulasFromExamples(items: Selection, request: ColumnRequest): Promise<string[]> {
  await loadPatterns();
  return finishInSlices(findFormulas(items, request), request);
}

function* findFormulas(items: Selection, { examples, name, givesNumbers }: ColumnRequest): Work<string[]> {
  if (!examples.size) throw dataError(`"${name}" has no examples. Type what is wanted in one or two of its cells.`);
  const recordAt = (position: number): ValueRecord => {
    const item = items.at(position);
    if (isRecord(item)) return item;
    throw dataError(`A column needs rows with fields, but got ${describeValue(item)}.`, { path: [position] });
  };
  const long = [...examples].find(([, text]) => text.length > LIMITS.output);
  if (long)
    throw dataError(`This example of "${name}" is too long to learn from: the limit is ${LIMITS.output} characters.`, {
      path: [long[0]],
    });
  refuseContradictions(examples, recordAt, name);

  const chosen = [...examples.keys()].slice(0, FIRST_EXAMPLES);
  const paths = fieldsToRead(
    chosen.map(recordAt),
    chosen.map((position) => examples.get(position) as string),
    name,
  );
  const evidence = variedRows(items.length, recordAt, paths, examples);
  const areNumbers =
    givesNumbers &&
    [...examples.values()].every((text) => String(Number(text)) === text && Number.isFinite(Number(text)));
  // With many examples, the search takes in only those that its answer so far gets wrong.
  while (chosen.length <= LIMITS.examples) {
    const records = [...chosen.map(recordAt), ...evidence];
    const columns = paths.map((path) => new Term(fieldExpression(path), 1, (row) => cellOf(records[row], path)));
    const candidates = yield* searchFormulas({
      outputs: chosen.map((position) => examples.get(position) as string),
      rowCount: records.length,
      columns,
    });
    const formulas = candidates.map(({ expression }) => finished(expression, records, chosen.length, areNumbers));
    const misses = formulas.map((formula) => {
      const valueOn = evaluatorOf(formula);
      return [...examples].find(
        ([position, text]) => valueOn(recordAt(position)) !== (areNumbers ? Number(text) : text),
      )?.[0];
    });
    if (misses.includes(undefined))
      return [...new Set(formulas.filter((_, at) => misses[at] === undefined).map(printFormula))];
    const next = misses.find((position) => !chosen.includes(position as number));
    if (next === undefined) break;
    chosen.push(next);
  }
  const isLong = chosen.some((position) =>
    fieldEntries(recordAt(position)).some(([, value]) => typeof value === 'string' && value.length > LIMITS.cell),
  );
  const advice = isLong
    ? `Cells of over ${LIMITS.cell} characters are not searched: take a part of them first.`
    : 'Check them for a typing slip, or make the column in two steps.';
  throw dataError(`No formula was found that gives these examples of "${name}". ${advice}`);
}

function refuseContradictions(
  examples: ReadonlyMap<number, string>,
  recordAt: (position: number) => ValueRecord,
  name: string,
): void {
  const byInput = new Map<Key, number>();
  for (const [position, text] of examples) {
    const key = keyOf(recordOf(fieldEntries(recordAt(position)).filter(([field]) => field !== name)));
    const earlier = byInput.get(key) ?? position;
    byInput.set(key, earlier);
    if (examples.get(earlier) === text) continue;
    const [first, second] = [examples.get(earlier) as string, text].map((each) => showValue(each, 40));
    throw dataError(
      `Rows ${earlier + 1} and ${position + 1} are the same, but "${name}" is ${first} in one and ${second} in the other. Correct one of them.`,
    );
  }
}

function cellOf(record: ValueRecord, path: readonly string[]): Value | undefined {
  const value = valueAt(record, path);
  return !isScalar(value) || (typeof value === 'string' && value.length > LIMITS.cell) ? undefined : value;
}

/** Of many fields, those that have the most in common with the examples. */
function fieldsToRead(records: readonly ValueRecord[], outputs: readonly string[], name: string): string[][] {
  const pathsIn = (record: ValueRecord, depth: number): string[][] =>
    fieldEntries(record).flatMap(([field, value]) =>
      isRecord(value) && depth ? pathsIn(value, depth - 1).map((path) => [field, ...path]) : [[field]],
    );
  const paths = [
    ...new Map(records.flatMap((record) => pathsIn(record, 1)).map((path) => [JSON.stringify(path), path])).values(),
  ].filter(([first]) => first !== name);
  const likeness = (path: string[]): number =>
    records.reduce((sum, record, at) => {
      const [value, output] = [cellOf(record, path) ?? '', outputs[at].toLowerCase()];
      const text = String(value).toLowerCase();
      const words = output.match(/\p{L}+|\d+/gu) ?? [];
      const shared = words.reduce(
        (size, word) => size + (text.includes(word) ? Math.min(word.length, 6) : Number(text[0] === word[0]) / 2),
        0,
      );
      // A figure or a date can be turned into something that has none of its characters.
      return sum + shared + (mayBeIsoDate(text) ? 2.5 : typeof value === 'number' && /\d/.test(output) ? 2 : 0);
    }, 0);
  const usable = paths.filter((path) => records.some((record) => cellOf(record, path) !== undefined));
  const best = new Set(
    usable
      .map((path) => ({ path, score: likeness(path) }))
      .sort((a, b) => b.score - a.score)
      .slice(0, LIMITS.columns)
      .map(({ path }) => path),
  );
  return usable.filter((path) => best.has(path));
}

/** Rows from all over the data, in which each look of a row has its turn. */
function variedRows(
  count: number,
  recordAt: (position: number) => ValueRecord,
  paths: readonly string[][],
  examples: ReadonlyMap<number, string>,
): ValueRecord[] {
  const size = Math.min(count, LIMITS.rowsLookedAt);
  const turns = new Map<string, number>();
  return upTo(size)
    .map((at) => Math.floor((at * count) / size))
    .filter((position) => !examples.has(position))
    .map((position) => {
      const record = recordAt(position);
      const look = paths.map((path) => shapeOfText(String(cellOf(record, path) ?? ''))).join('\0');
      turns.set(look, (turns.get(look) ?? 0) + 1);
      return { record, turn: turns.get(look) as number };
    })
    .sort((a, b) => a.turn - b.turn)
    .slice(0, LIMITS.evidence)
    .map(({ record }) => record);
}

/** Undefined where it fails. */
function evaluatorOf(expression: Expression): (record: ValueRecord) => Value | undefined {
  const { evaluate } = compileFormula(expression, 'item', []);
  return (record) => {
    try {
      return evaluate(record, NO_SCOPE);
    } catch (error) {
      if (error instanceof EspalierError) return undefined;
      throw error;
    }
  };
}

/** In the wanted type, and empty where its one column is empty or it fails. The first records are the examples. */
function finished(
  found: Expression,
  records: readonly ValueRecord[],
  exampleCount: number,
  isNumber = false,
): Expression {
  const values = records.map(evaluatorOf(found));
  const isOfType = values.every(
    (value) => value === null || value === undefined || typeof value === (isNumber ? 'number' : 'string'),
  );
  const isLiteral = found.kind === 'literal' && isNumber;
  let expression = isLiteral
    ? literalOf(Number(found.value))
    : isOfType
      ? found
      : callOf(isNumber ? 'number' : 'text', found);
  const [field, ...more] = new Map(fieldsRead(found, []).map((path) => [JSON.stringify(path), path])).values();
  const blanks =
    field && !more.length ? upTo(records.length).filter((row) => valueAt(records[row], field) === null) : [];
  if (blanks.length && blanks[0] >= exampleCount && values[blanks[0]] !== null) {
    expression = callOf('if', binaryOf('!=', fieldExpression(field), literalOf(null)), expression);
  }
  return records.map(evaluatorOf(expression)).includes(undefined) ? callOf('ifError', expression) : expression;
}

/** A spec that makes a column from the others. Its cells that are not null are the examples. */
export async function columnSpec(data: Value, name: string, watch: Watch): Promise<Spec> {
  const items = itemsOf(data);
  const names = new Set(items.items.filter(isRecord).flatMap(fieldNames));
  if (!names.has(name)) throw dataError(`There is no column "${name}".${spellingHint(name, names)}`);
  const cells = items.items.map((item) => valueAt(item, [name]));
  const examples = new Map(
    cells.flatMap((cell, position) => (cell === null ? [] : [[position, textOf(cell)] as const])),
  );
  const givesNumbers = cells.every((cell) => cell === null || typeof cell === 'number');
  const [expr] = await formulasFromExamples(items, { ...watch, examples, name, givesNumbers });
  return {
    espalier: SPEC_VERSION,
    inputs: { data: {} },
    flows: [{ name: 'result', from: 'data', steps: [{ op: 'compute', fields: [{ name, expr }] }] }],
  };
}
