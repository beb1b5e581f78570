import { compareValues } from '../data/order.ts';
import { isNumeric, type Value } from '../data/value.ts';
import type { RowGroup, ExampleSample, FitContext } from './fit.ts';
import { nameSimilarity } from './similarity.ts';
import { holdsScalars, split, type ExampleField, type ExampleRows } from './table.ts';

// The candidate formulas for one value. For speed they are evaluated here on row numbers; the engine runs only the
// winning spec.

export interface Candidate {
  formula: string;
  cost: number;
  read(group: RowGroup): Value;
  /** An extra cost that is too slow to compute until the formula is known to fit. */
  extraCost?(): number;
  /** It is an obvious reading, so an alternative gets a warning only if it differs somewhere in the data. */
  isPlain?: boolean;
  /** It gives fractions, which an example may show rounded. */
  mayBeRounded?: boolean;
}

/** The discount for a formula whose function or field resembles the name in the example. */
const NAME_DISCOUNT = 0.3;
/** The cost of taking one row's value for a group whose rows differ. */
const ARBITRARY_ROW_COST = 8;

const SYNONYMS: Record<string, string> = {
  sum: 'sum total',
  avg: 'avg average mean',
  median: 'median',
  min: 'min low least smallest earliest cheapest',
  max: 'max high most top best biggest largest latest peak',
  first: 'first',
  last: 'last',
  count: 'count n number rows',
  countDistinct: 'distinct unique different',
};

/** The sum of `a`, or of `a * b`, over the rows with no null, and the number of those rows. */
function sumAndCount(rows: ExampleRows, a: ExampleField, b?: ExampleField): { sum: number; count: number } {
  let [sum, count] = [0, 0];
  for (const row of rows) {
    const x = a.values[row];
    const y = b ? b.values[row] : 1;
    if (x === null || y === null) continue;
    sum += Number(x) * Number(y);
    count++;
  }
  return { sum, count };
}

function nonNullValues(rows: ExampleRows, a: ExampleField, b?: ExampleField): Value[] {
  const values: Value[] = [];
  for (const row of rows) {
    const value = a.values[row];
    if (value === null || b?.values[row] === null) continue;
    values.push(b ? Number(value) * Number(b.values[row]) : value);
  }
  return values;
}

function extreme(values: Value[], sign: number): Value {
  return values.reduce((best, value) => (best === null || sign * compareValues(value, best) > 0 ? value : best), null);
}

function median(values: Value[]): Value {
  const sorted = Float64Array.from(values, Number).sort();
  return sorted.length ? (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2 : null;
}

function* pairsOf(fields: ExampleField[], { budget }: FitContext): Generator<[ExampleField, ExampleField]> {
  for (const [i, a] of fields.entries()) {
    if (budget.isUsedUp) return;
    for (const b of fields.slice(i + 1)) yield [a, b];
  }
}

const isAmount = ({ type, isDatePart }: ExampleField): boolean => type === 'number' && !isDatePart;

function nameDiscount({ names }: FitContext, fields: readonly ExampleField[], aggregate = ''): number {
  const name = names.at(-1) ?? '';
  const ofField = Math.max(
    0,
    ...fields.map((field) => Math.max(nameSimilarity(name, field.name), nameSimilarity(names.join(' '), field.name))),
  );
  return NAME_DISCOUNT * (ofField + (aggregate ? nameSimilarity(name, SYNONYMS[aggregate]) : 0));
}

function* keyCandidates({ keys }: FitContext): Generator<Candidate> {
  for (const [level, fields] of keys.entries()) {
    const key = `key(${level || ''})`;
    const cost = level ? 0.3 : 0;
    for (const [i, { values }] of fields.entries()) {
      yield {
        formula: fields.length > 1 ? `${key}[${i}]` : key,
        cost,
        isPlain: true,
        read: ({ rows }) => values[rows[0]],
      };
    }
    if (fields.length > 1) {
      yield { formula: key, cost, isPlain: true, read: ({ rows }) => fields.map(({ values }) => values[rows[0]]) };
    }
  }
}

function* itemCandidates(context: FitContext, hasNumbers: boolean): Generator<Candidate> {
  const { fields } = context.table;
  for (const field of fields) {
    const cost = (field.isDatePart ? 1.8 : 0.6) - nameDiscount(context, [field]);
    const read = ({ rows }: RowGroup): Value => field.values[rows[0]];
    yield {
      formula: field.formula,
      cost,
      read,
      isPlain: nameDiscount(context, [field]) > 0,
      mayBeRounded: isAmount(field),
    };
  }
  for (const [a, b] of hasNumbers ? pairsOf(fields.filter(isAmount), context) : []) {
    const read = ({ rows }: RowGroup): Value => nonNullValues(rows, a, b)[0] ?? null;
    yield { formula: `${a.formula} * ${b.formula}`, cost: 2, read, mayBeRounded: true };
  }
}

/** The aggregates that give one of the field's own values. */
function* pickCandidates(context: FitContext, field: ExampleField): Generator<Candidate> {
  const { formula, values, type } = field;
  if (type === 'list' || formula === '$') return;
  const isConstantInGroups = (): boolean =>
    context.peers().every(({ rows }) => {
      context.budget.spend(rows.length);
      const [first, ...rest] = nonNullValues(rows, field);
      return rest.every((value) => compareValues(value, first) === 0);
    });
  const pick = (name: string, cost: number, row: (rows: ExampleRows) => number | undefined): Candidate => ({
    formula: `${name}(${formula})`,
    cost: cost - nameDiscount(context, [field], name),
    read: ({ rows }) => values[row(rows) ?? -1] ?? null,
  });
  const isFilled = (row: number): boolean => values[row] !== null;
  const isNamed = nameDiscount(context, [], 'first') > 0;
  yield {
    ...pick('first', type === 'number' ? 1.1 : 0.8, (rows) => rows.find(isFilled)),
    isPlain: type !== 'number',
    extraCost: () => (isNamed || isConstantInGroups() ? 0 : ARBITRARY_ROW_COST),
  };
  yield pick('last', nameDiscount(context, [], 'last') ? 1.5 : ARBITRARY_ROW_COST + 1.5, (rows) =>
    rows.findLast(isFilled),
  );
  if (type !== 'number' && type !== 'text') return;
  const isOrdered = type === 'number' || field.isDate;
  for (const [name, sign] of [['min', -1] as const, ['max', 1] as const]) {
    const cost =
      (isOrdered ? 1.4 : ARBITRARY_ROW_COST + 1) + (field.isDatePart ? 1 : 0) - nameDiscount(context, [field], name);
    yield { formula: `${name}(${formula})`, cost, read: ({ rows }) => extreme(nonNullValues(rows, field), sign) };
  }
}

function* amountCandidates(context: FitContext, a: ExampleField, b?: ExampleField): Generator<Candidate> {
  const of = (name: string, cost: number, read: (rows: ExampleRows) => Value): Candidate => ({
    formula: `${name}(${a.formula}${b ? ` * ${b.formula}` : ''})`,
    cost: cost + (b ? 1.2 : 0) - nameDiscount(context, b ? [a, b] : [a], name),
    read: ({ rows }) => read(rows),
    mayBeRounded: true,
  });
  const sum = of('sum', 1, (rows) => sumAndCount(rows, a, b).sum);
  yield sum;
  yield of('avg', 1.3, (rows) => {
    const { sum, count } = sumAndCount(rows, a, b);
    return count ? sum / count : null;
  });
  yield* shareCandidates(context, sum);
  yield of('median', 1.7, (rows) => {
    context.budget.spend(rows.length * 10);
    return median(nonNullValues(rows, a, b));
  });
  if (!b) return;
  yield of('min', 1.5, (rows) => extreme(nonNullValues(rows, a, b), -1));
  yield of('max', 1.5, (rows) => extreme(nonNullValues(rows, a, b), 1));
}

function* shareCandidates({ keys, budget }: FitContext, { formula, cost, read }: Candidate): Generator<Candidate> {
  if (!keys.length) return;
  const wholes = new Map<ExampleRows, number>();
  const share = ({ rows, outer = rows }: RowGroup, scale: number): Value => {
    if (!wholes.has(outer)) {
      budget.spend(outer.length);
      wholes.set(outer, read({ rows: outer }) as number);
    }
    const whole = wholes.get(outer);
    return whole ? (scale * (read({ rows }) as number)) / whole : null;
  };
  const ratio = `${formula} / outer(${formula})`;
  yield { formula: ratio, cost: cost + 1.5, read: (group) => share(group, 1), mayBeRounded: true };
  yield { formula: `100 * ${ratio}`, cost: cost + 2, read: (group) => share(group, 100), mayBeRounded: true };
}

function* countCandidates(context: FitContext): Generator<Candidate> {
  for (const field of context.table.fields.filter(holdsScalars)) {
    const of = (name: string, cost: number, read: (rows: ExampleRows) => number): Candidate => ({
      formula: `${name}(${field.formula})`,
      cost: cost + (field.isDatePart ? 1 : 0) - nameDiscount(context, [field], name),
      read: ({ rows }) => read(rows),
    });
    // A number named after a text field, such as "cities", is almost certainly its distinct count.
    const isNamed = field.type === 'text' && nameDiscount(context, [field]) >= NAME_DISCOUNT;
    yield of('countDistinct', isNamed ? 1.2 : 1.6, (rows) => {
      const groups = split(rows, field, context.budget);
      return groups.size - Number(groups.has(null));
    });
    yield of('count', 1.9, (rows) => nonNullValues(rows, field).length);
  }
}

/** Every formula that could give values of these types, roughly the simplest first. */
export function* candidatesFor(context: FitContext, samples: readonly ExampleSample[]): Generator<Candidate> {
  const { fields } = context.table;
  const hasNumbers = samples.some(({ wanted }) => isNumeric(wanted));
  const mayBeNumbers = hasNumbers || samples.every(({ wanted }) => wanted === null);
  yield* keyCandidates(context);
  if (context.isItem) return yield* itemCandidates(context, mayBeNumbers);

  const amounts = mayBeNumbers ? fields.filter(isAmount) : [];
  if (hasNumbers) {
    const cost = 0.9 - nameDiscount(context, [], 'count');
    const count: Candidate = { formula: 'count()', cost, isPlain: true, read: ({ rows }) => rows.length };
    yield count;
    yield* shareCandidates(context, count);
  }
  for (const field of amounts) yield* amountCandidates(context, field);
  for (const field of fields) if (!hasNumbers || field.type !== 'text') yield* pickCandidates(context, field);
  const couldCount = ({ wanted, rows }: ExampleSample): boolean =>
    Number.isInteger(wanted) && (wanted as number) <= rows.length;
  if (samples.some(couldCount)) yield* countCandidates(context);
  for (const [a, b] of pairsOf(amounts, context)) yield* amountCandidates(context, a, b);
}
