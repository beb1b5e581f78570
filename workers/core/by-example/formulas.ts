import { compareValues } from '../data/order.ts';
import { isNumeric, type Value } from '../data/value.ts';
import type { Group, Sample, Scene } from './fit.ts';
import { likeness } from './likeness.ts';
import { holdsScalars, split, type Field, type Rows } from './table.ts';

// The formulas that are tried for one value. They are worked out here on row numbers, which is quick; the engine
// then runs the one spec that wins.

export interface Candidate {
  formula: string;
  cost: number;
  read(group: Group): Value;
  /** A further cost, too slow to work out before the formula is known to fit. */
  surcharge?(): number;
  /** It needs no second thought, unless a rival differs from it somewhere in the data. */
  isPlain?: boolean;
  /** It gives fractions, which an example may show rounded. */
  mayBeRounded?: boolean;
}

/** What a formula saves when the name in the example sounds like it, or like its field. */
const FOR_ITS_NAME = 0.3;
/** The cost of taking one row's value for a group whose rows differ. */
const ARBITRARY = 8;

const OTHER_NAMES: Record<string, string> = {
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

/** The total of a figure over the rows that have one, and how many do. */
function tally(rows: Rows, a: Field, b?: Field): { sum: number; count: number } {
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

function filled(rows: Rows, a: Field, b?: Field): Value[] {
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

function* pairsOf(fields: Field[], { effort }: Scene): Generator<[Field, Field]> {
  for (const [i, a] of fields.entries()) {
    if (effort.isUsedUp) return;
    for (const b of fields.slice(i + 1)) yield [a, b];
  }
}

const isAmount = ({ type, isDatePart }: Field): boolean => type === 'number' && !isDatePart;

function savings({ names }: Scene, fields: readonly Field[], aggregate = ''): number {
  const name = names.at(-1) ?? '';
  const ofField = Math.max(
    0,
    ...fields.map((field) => Math.max(likeness(name, field.name), likeness(names.join(' '), field.name))),
  );
  return FOR_ITS_NAME * (ofField + (aggregate ? likeness(name, OTHER_NAMES[aggregate]) : 0));
}

function* keyCandidates({ keys }: Scene): Generator<Candidate> {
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

function* itemCandidates(scene: Scene, hasNumbers: boolean): Generator<Candidate> {
  const { fields } = scene.table;
  for (const field of fields) {
    const cost = (field.isDatePart ? 1.8 : 0.6) - savings(scene, [field]);
    const read = ({ rows }: Group): Value => field.values[rows[0]];
    yield { formula: field.formula, cost, read, isPlain: savings(scene, [field]) > 0, mayBeRounded: isAmount(field) };
  }
  for (const [a, b] of hasNumbers ? pairsOf(fields.filter(isAmount), scene) : []) {
    const read = ({ rows }: Group): Value => filled(rows, a, b)[0] ?? null;
    yield { formula: `${a.formula} * ${b.formula}`, cost: 2, read, mayBeRounded: true };
  }
}

/** The aggregates that give one of the field's own values. */
function* pickCandidates(scene: Scene, field: Field): Generator<Candidate> {
  const { formula, values, type } = field;
  if (type === 'list' || formula === '$') return;
  const isSteady = (): boolean =>
    scene.peers().every(({ rows }) => {
      scene.effort.spend(rows.length);
      const [first, ...rest] = filled(rows, field);
      return rest.every((value) => compareValues(value, first) === 0);
    });
  const pick = (name: string, cost: number, row: (rows: Rows) => number | undefined): Candidate => ({
    formula: `${name}(${formula})`,
    cost: cost - savings(scene, [field], name),
    read: ({ rows }) => values[row(rows) ?? -1] ?? null,
  });
  const isFilled = (row: number): boolean => values[row] !== null;
  const isNamed = savings(scene, [], 'first') > 0;
  yield {
    ...pick('first', type === 'number' ? 1.1 : 0.8, (rows) => rows.find(isFilled)),
    isPlain: type !== 'number',
    surcharge: () => (isNamed || isSteady() ? 0 : ARBITRARY),
  };
  yield pick('last', savings(scene, [], 'last') ? 1.5 : ARBITRARY + 1.5, (rows) => rows.findLast(isFilled));
  if (type !== 'number' && type !== 'text') return;
  const isOrdered = type === 'number' || field.isDate;
  for (const [name, sign] of [['min', -1] as const, ['max', 1] as const]) {
    const cost = (isOrdered ? 1.4 : ARBITRARY + 1) + (field.isDatePart ? 1 : 0) - savings(scene, [field], name);
    yield { formula: `${name}(${formula})`, cost, read: ({ rows }) => extreme(filled(rows, field), sign) };
  }
}

function* amountCandidates(scene: Scene, a: Field, b?: Field): Generator<Candidate> {
  const of = (name: string, cost: number, read: (rows: Rows) => Value): Candidate => ({
    formula: `${name}(${a.formula}${b ? ` * ${b.formula}` : ''})`,
    cost: cost + (b ? 1.2 : 0) - savings(scene, b ? [a, b] : [a], name),
    read: ({ rows }) => read(rows),
    mayBeRounded: true,
  });
  const sum = of('sum', 1, (rows) => tally(rows, a, b).sum);
  yield sum;
  yield of('avg', 1.3, (rows) => {
    const { sum, count } = tally(rows, a, b);
    return count ? sum / count : null;
  });
  yield* shareCandidates(scene, sum);
  yield of('median', 1.7, (rows) => {
    scene.effort.spend(rows.length * 10);
    return median(filled(rows, a, b));
  });
  if (!b) return;
  yield of('min', 1.5, (rows) => extreme(filled(rows, a, b), -1));
  yield of('max', 1.5, (rows) => extreme(filled(rows, a, b), 1));
}

function* shareCandidates({ keys, effort }: Scene, { formula, cost, read }: Candidate): Generator<Candidate> {
  if (!keys.length) return;
  const wholes = new Map<Rows, number>();
  const share = ({ rows, outer = rows }: Group, scale: number): Value => {
    if (!wholes.has(outer)) {
      effort.spend(outer.length);
      wholes.set(outer, read({ rows: outer }) as number);
    }
    const whole = wholes.get(outer);
    return whole ? (scale * (read({ rows }) as number)) / whole : null;
  };
  const ratio = `${formula} / outer(${formula})`;
  yield { formula: ratio, cost: cost + 1.5, read: (group) => share(group, 1), mayBeRounded: true };
  yield { formula: `100 * ${ratio}`, cost: cost + 2, read: (group) => share(group, 100), mayBeRounded: true };
}

function* countCandidates(scene: Scene): Generator<Candidate> {
  for (const field of scene.table.fields.filter(holdsScalars)) {
    const of = (name: string, cost: number, read: (rows: Rows) => number): Candidate => ({
      formula: `${name}(${field.formula})`,
      cost: cost + (field.isDatePart ? 1 : 0) - savings(scene, [field], name),
      read: ({ rows }) => read(rows),
    });
    // A number that is named after a text field, such as "cities", can hardly be anything else.
    const isNamed = field.type === 'text' && savings(scene, [field]) >= FOR_ITS_NAME;
    yield of('countDistinct', isNamed ? 1.2 : 1.6, (rows) => {
      const groups = split(rows, field, scene.effort);
      return groups.size - Number(groups.has(null));
    });
    yield of('count', 1.9, (rows) => filled(rows, field).length);
  }
}

/** Every formula that could give such values as these, roughly the simplest first. */
export function* candidatesFor(scene: Scene, samples: readonly Sample[]): Generator<Candidate> {
  const { fields } = scene.table;
  const hasNumbers = samples.some(({ wanted }) => isNumeric(wanted));
  const mayBeNumbers = hasNumbers || samples.every(({ wanted }) => wanted === null);
  yield* keyCandidates(scene);
  if (scene.isItem) return yield* itemCandidates(scene, mayBeNumbers);

  const amounts = mayBeNumbers ? fields.filter(isAmount) : [];
  if (hasNumbers) {
    const cost = 0.9 - savings(scene, [], 'count');
    const count: Candidate = { formula: 'count()', cost, isPlain: true, read: ({ rows }) => rows.length };
    yield count;
    yield* shareCandidates(scene, count);
  }
  for (const field of amounts) yield* amountCandidates(scene, field);
  for (const field of fields) if (!hasNumbers || field.type !== 'text') yield* pickCandidates(scene, field);
  const couldCount = ({ wanted, rows }: Sample): boolean =>
    Number.isInteger(wanted) && (wanted as number) <= rows.length;
  if (samples.some(couldCount)) yield* countCandidates(scene);
  for (const [a, b] of pairsOf(amounts, scene)) yield* amountCandidates(scene, a, b);
}
