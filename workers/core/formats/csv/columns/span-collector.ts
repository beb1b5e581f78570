import { columnOfValues, type Column } from '../../../data/columns/column.ts';
import { NULL_END, TextColumn } from '../../../data/columns/text-column.ts';
import { DAY_LENGTH } from '../../../data/dates.ts';
import type { Scalar } from '../../../data/value.ts';
import type { ColumnSurvey, Tallies } from '../../grid/column-survey.ts';
import { grown, type Collector, type Conversion } from './collector.ts';
import { CLOCK_LENGTH, LocalTimes } from './local-times.ts';
import { formOf, ISO_DATE, OTHER, SPACED_DATE } from './plain-spans.ts';
import { QUOTE, spanText, startsVisibly, type BlockScanner } from './scanner.ts';

const encoder = new TextEncoder();
const T = 84;
const ISO_LENGTH = DAY_LENGTH + 1 + CLOCK_LENGTH;

/** Collects cells that hardly repeat, as offsets into the file. */
export class SpanCollector implements Collector {
  private starts = new Uint32Array();
  private ends = new Uint32Array();
  private readonly talliesOfForm: (Tallies | undefined)[] = [];
  private readonly talliesOfDay = new Map<number, Tallies>();
  private readonly times: LocalTimes;
  private hasQuotes = false;
  private isAllIso = true;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly place: number,
    readonly survey: ColumnSurvey,
  ) {
    this.times = new LocalTimes(bytes);
  }

  reserve(capacity: number): void {
    this.starts = grown(this.starts, capacity);
    this.ends = grown(this.ends, capacity);
  }

  /** Takes a cell that has been surveyed. */
  put(row: number, start: number, end: number): void {
    this.starts[row] = start;
    this.ends[row] = start === end ? NULL_END : end;
    if (start === end) return;
    this.hasQuotes ||= this.bytes[start] === QUOTE;
    this.isAllIso &&= formOf(this.bytes, start, end) === ISO_DATE;
  }

  add({ spans, stride, lines }: BlockScanner, count: number, done: number): void {
    const { bytes, starts, ends, survey } = this;
    for (let row = 0, span = 2 * this.place; row < count; row++, span += stride) {
      const start = spans[span];
      const end = spans[span + 1];
      starts[done + row] = start;
      ends[done + row] = start === end ? NULL_END : end;
      if (start === end) continue;
      if (bytes[start] === QUOTE) this.hasQuotes = true;
      if (survey.isCertainlyText && startsVisibly(bytes[start])) {
        survey.filled++;
        continue;
      }
      this.addToSurvey(start, end, lines[row]);
    }
  }

  private addToSurvey(start: number, end: number, line: number): void {
    const { bytes, survey } = this;
    const form = formOf(bytes, start, end);
    if (form !== ISO_DATE) this.isAllIso = false;
    const day = form === OTHER ? this.times.split(start, end) : 0;
    const known = form === OTHER ? this.talliesOfDay.get(day) : this.talliesOfForm[form];
    if (known) return survey.addAgain(known);
    const tallies = survey.addText(spanText(bytes, start, end), line);
    if (form !== OTHER) this.talliesOfForm[form] = tallies;
    else if (day && tallies?.some((tally) => tally === survey.traits.date)) this.talliesOfDay.set(day, tallies);
  }

  finish(size: number, { type, convert, reject }: Conversion): Column {
    const { bytes } = this;
    const [starts, ends] = [this.starts.subarray(0, size), this.ends.subarray(0, size)];
    const valueAt = (row: number): Scalar => {
      if (ends[row] === NULL_END) return null;
      const text = spanText(bytes, starts[row], ends[row]);
      const value = convert(text);
      return value === undefined ? reject(text, row) : value;
    };
    if (type === 'number' || type === 'boolean') return columnOfValues(Array.from(starts, (_, row) => valueAt(row)));
    if (type === 'text' ? !this.hasQuotes : this.isAllIso && !this.survey.isCertainlyText)
      return new TextColumn(bytes, starts, ends);

    // The file's bytes must not change, so values that differ from their cells go into bytes of their own.
    const writer = new ByteWriter(type === 'date' ? size * ISO_LENGTH : lengthOf(starts, ends));
    const writeQuickly = type === 'date' ? dateWriter(bytes, this.times, convert, writer) : textWriter(bytes, writer);
    for (let row = 0; row < size; row++) {
      if (ends[row] === NULL_END) continue;
      const start = writer.length;
      const isFilled = writeQuickly(starts[row], ends[row]) || writer.write(valueAt(row));
      starts[row] = start;
      ends[row] = isFilled ? writer.length : NULL_END;
    }
    return new TextColumn(writer.bytes, starts, ends);
  }
}

function lengthOf(starts: Uint32Array, ends: Uint32Array): number {
  let length = 0;
  for (let row = 0; row < starts.length; row++) if (ends[row] !== NULL_END) length += ends[row] - starts[row];
  return length;
}

/** Writes a cell's value without making a string, or returns false. */
type SpanWriter = (start: number, end: number) => boolean;

function textWriter(bytes: Uint8Array, writer: ByteWriter): SpanWriter {
  return (start, end) => {
    if (bytes[start] !== QUOTE) writer.copy(bytes, start, end);
    return bytes[start] !== QUOTE;
  };
}

function dateWriter(
  bytes: Uint8Array,
  times: LocalTimes,
  convert: Conversion['convert'],
  writer: ByteWriter,
): SpanWriter {
  /** Empty for what is not a day. */
  const midnights = new Map<number, Uint8Array>();
  return (start, end) => {
    const form = formOf(bytes, start, end);
    if (form === ISO_DATE || form === SPACED_DATE) {
      writer.copy(bytes, start, end);
      if (form === SPACED_DATE) writer.bytes[writer.length - (end - start) + DAY_LENGTH] = T;
      return true;
    }
    const day = times.split(start, end);
    if (!day) return false;
    let midnight = midnights.get(day);
    if (!midnight) midnights.set(day, (midnight = encoder.encode(String(convert(times.midnightOf(day)) ?? ''))));
    if (midnight.length !== ISO_LENGTH) return false;
    writer.copy(midnight, 0, ISO_LENGTH);
    times.writeClock(writer.bytes, writer.length - CLOCK_LENGTH);
    return true;
  };
}

class ByteWriter {
  bytes: Uint8Array;
  length = 0;

  constructor(capacity: number) {
    this.bytes = new Uint8Array(capacity);
  }

  copy(from: Uint8Array, start: number, end: number): void {
    const length = this.length + end - start;
    if (length > this.bytes.length) this.bytes = grown(this.bytes, Math.ceil(length * 1.5));
    const { bytes } = this;
    for (let at = this.length; start < end;) bytes[at++] = from[start++];
    this.length = length;
  }

  /** False for null. */
  write(value: Scalar): boolean {
    if (value === null) return false;
    const encoded = encoder.encode(String(value));
    this.copy(encoded, 0, encoded.length);
    return true;
  }
}
