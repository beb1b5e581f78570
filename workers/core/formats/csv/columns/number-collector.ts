import { NumberColumn, numberColumn, ValueColumn, type Column } from '../../../data/columns/column.ts';
import { POWERS_OF_TEN } from '../../../data/decimal.ts';
import type { Value } from '../../../data/value.ts';
import { ColumnSurvey, sectionPlaces, type Tallies } from '../../grid/column-survey.ts';
import { grown, type Collector, type Conversion } from './collector.ts';
import { spanText, type BlockScanner } from './scanner.ts';

/**
 * Cells that differ only in their digits, as `$1,234.50` and `$9,870.00` do. The rules for numbers are asked about one
 * example of each shape, and the rest are their digits times a power of ten.
 */
interface Shape {
  example: string;
  tallies: Tallies;
  sectionPlaces: number;
}

const MAX_DIGITS = 15;
const MAX_OTHER_BYTES = 8;
const MAX_SHAPES = 255;
const SLOTS = 1024;
/** The shape of an empty cell, and of a cell that is converted by itself. */
const NO_SHAPE = 0;
/** What such a cell means depends on its digits: an exponent, an IP address, or full-width digits beside them. */
const IRREGULAR = /\de|\..*\..*\.|[０-９]/i;

/** Collects a column that is expected to hold numbers. */
export class NumberCollector implements Collector {
  readonly survey = new ColumnSurvey();
  /** Each cell's digits as a whole number, until `finish`. */
  private values = new Float64Array();
  private shapeOfRow = new Uint8Array();
  private readonly shapes: Shape[] = [{ example: '', tallies: [], sectionPlaces: 0 }];
  /** A hash table. Each slot has the three numbers of a key, and its shape. */
  private readonly slots = new Int32Array(4 * SLOTS);
  /** The row, start and end of each cell that has no shape. */
  private readonly singles: number[] = [];

  constructor(
    private readonly bytes: Uint8Array,
    private readonly place: number,
  ) {}

  reserve(capacity: number): void {
    this.values = grown(this.values, capacity);
    this.shapeOfRow = grown(this.shapeOfRow, capacity);
  }

  add({ spans, stride, lines }: BlockScanner, count: number, done: number): void {
    const { bytes, values, shapeOfRow, shapes, slots, survey } = this;
    for (let row = 0, span = 2 * this.place; row < count; row++, span += stride) {
      const start = spans[span];
      const end = spans[span + 1];
      if (start === end) continue;
      // The key: a bit for each byte that says whether it is a digit, and the other bytes packed into two numbers.
      let layout = 1;
      let others = 0;
      let earlier = 0;
      let otherCount = 0;
      let digits = 0;
      let zeroFirst = 0;
      for (let at = start; at < end; at++) {
        const digit = bytes[at] - 48;
        if (digit >= 0 && digit <= 9) {
          if (at - start === otherCount && digit === 0) zeroFirst = 1;
          digits = digits * 10 + digit;
          layout = (layout << 1) | 1;
        } else {
          earlier = (earlier << 8) | (others >>> 24);
          others = (others << 8) | (digit + 48);
          layout <<= 1;
          otherCount++;
        }
      }
      layout = (layout << 1) | zeroFirst;

      let slot = -1;
      let shape = NO_SHAPE;
      if (otherCount <= MAX_OTHER_BYTES && end - start - otherCount <= MAX_DIGITS) {
        slot = (Math.imul(layout + Math.imul(others ^ earlier, 31), 0x9e3779b1) >>> 22) << 2;
        while (
          (shape = slots[slot + 3]) &&
          (slots[slot] !== layout || slots[slot + 1] !== others || slots[slot + 2] !== earlier)
        )
          slot = (slot + 4) & (4 * SLOTS - 1);
      }
      if (shape) {
        const known = shapes[shape];
        survey.addAgain(known.tallies);
        if (known.sectionPlaces) survey.addSpelling(digits, known.sectionPlaces, lines[row]);
      } else {
        shape = this.addUnknown(start, end, lines[row], slot, [layout, others, earlier]);
        if (!shape) this.singles.push(done + row, start, end);
      }
      values[done + row] = digits;
      shapeOfRow[done + row] = shape;
    }
  }

  /** Surveys a cell, and gives the new shape of which it is the example, if it can be one. */
  private addUnknown(start: number, end: number, line: number, slot: number, key: number[]): number {
    const { survey, shapes } = this;
    const example = spanText(this.bytes, start, end);
    const { plainMark } = survey;
    const tallies = survey.addText(example, line);
    // With another mark, the survey may see more in a shape than it did.
    if (plainMark && plainMark !== survey.plainMark) this.slots.fill(0);
    else if (tallies && slot >= 0 && shapes.length <= MAX_SHAPES && !IRREGULAR.test(example)) {
      const { number, code } = survey.traits;
      if (!tallies.some((tally) => tally === number || tally === code) && /\d/.test(example)) return NO_SHAPE;
      this.slots.set([...key, shapes.length], slot);
      return shapes.push({ example, tallies, sectionPlaces: sectionPlaces(example.trim()) }) - 1;
    }
    return NO_SHAPE;
  }

  finish(size: number, { type, convert, reject }: Conversion): Column | undefined {
    if (type !== 'number' || this.shapes.some(({ example }) => convert(example) === undefined)) return undefined;
    const values = this.values.subarray(0, size);
    const { shapes, shapeOfRow, singles } = this;
    const divisors = Float64Array.from(shapes, ({ example }) => divisorOf(example, convert));
    const scale = singles.length ? undefined : commonScale(shapes, divisors);
    if (scale !== undefined) {
      multiply(
        values,
        shapeOfRow,
        divisors.map((divisor) => POWERS_OF_TEN[scale] / divisor),
      );
      return new NumberColumn(values, scale);
    }

    divide(values, shapeOfRow, divisors);
    const large = new Map<number, Value>();
    for (let i = 0; i < singles.length; i += 3) {
      const text = spanText(this.bytes, singles[i + 1], singles[i + 2]);
      let value = convert(text);
      if (value === undefined) value = reject(text, singles[i]);
      if (typeof value === 'number') values[singles[i]] = value;
      else if (value !== null) large.set(singles[i], value);
    }
    if (!large.size) return numberColumn(values);
    return new ValueColumn(Array.from(values, (value, row) => large.get(row) ?? (Number.isNaN(value) ? null : value)));
  }
}

/** What a shape's digits are divided by: a power of ten with the number's sign, or NaN for null. */
function divisorOf(example: string, convert: Conversion['convert']): number {
  const ones = example.replace(/\d/g, '1');
  const value = convert(ones);
  if (typeof value !== 'number') return NaN;
  const ratio = Number(ones.replace(/\D/g, '')) / value;
  return value ? Math.sign(ratio) * Number(`1e${Math.round(Math.log10(Math.abs(ratio)))}`) : 1;
}

function divide(values: Float64Array, shapeOfRow: Uint8Array, divisors: Float64Array): void {
  // Adding zero turns -0 into 0.
  for (let row = 0; row < values.length; row++) values[row] = values[row] / divisors[shapeOfRow[row]] + 0;
}

function multiply(values: Float64Array, shapeOfRow: Uint8Array, factors: Float64Array): void {
  for (let row = 0; row < values.length; row++) values[row] = values[row] * factors[shapeOfRow[row]] + 0;
}

/** The most decimal places of any shape, if every shape still has few enough digits at that scale. */
function commonScale(shapes: readonly Shape[], divisors: Float64Array): number | undefined {
  const places = Array.from(divisors, (divisor) => Math.round(Math.log10(Math.abs(divisor))) || 0);
  const scale = Math.max(...places);
  const fits = shapes.every(({ example }, i) => example.replace(/\D/g, '').length + scale - places[i] <= MAX_DIGITS);
  return fits ? scale : undefined;
}
