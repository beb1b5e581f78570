import { columnOfValues, type Column } from '../../../data/columns/column.ts';
import { NULL_END, TextColumn } from '../../../data/columns/text-column.ts';
import type { Scalar } from '../../../data/value.ts';
import type { ColumnSurvey, Tallies } from '../../grid/column-survey.ts';
import { grown, type Collector, type Conversion } from './collector.ts';
import { formOf, ISO_DATE, OTHER, SPACED_DATE } from './plain-spans.ts';
import { QUOTE, spanText, startsVisibly, type BlockScanner } from './scanner.ts';

const encoder = new TextEncoder();
const T = 84;

/** Collects cells that hardly repeat, as offsets into the file. */
export class SpanCollector implements Collector {
  private starts = new Uint32Array();
  private ends = new Uint32Array();
  private readonly talliesOfForm: (Tallies | undefined)[] = [];
  private hasQuotes = false;
  private isAllIso = true;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly place: number,
    readonly survey: ColumnSurvey,
  ) {}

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
    const { bytes, starts, ends, survey, talliesOfForm } = this;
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
      const form = formOf(bytes, start, end);
      if (form !== ISO_DATE) this.isAllIso = false;
      const known = form === OTHER ? undefined : talliesOfForm[form];
      if (known) survey.addAgain(known);
      else talliesOfForm[form] = survey.addText(spanText(bytes, start, end), lines[row]);
    }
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
    const isAsTyped = type === 'text' ? !this.hasQuotes : this.isAllIso && !this.survey.isCertainlyText;
    return new TextColumn(isAsTyped ? bytes : rewrite(bytes, starts, ends, type, valueAt), starts, ends);
  }
}

/** Writes the values into bytes of their own, and points the offsets there. The file's bytes must not change. */
function rewrite(
  bytes: Uint8Array,
  starts: Uint32Array,
  ends: Uint32Array,
  type: 'text' | 'date',
  valueAt: (row: number) => Scalar,
): Uint8Array {
  let length = 0;
  for (let row = 0; row < starts.length; row++) if (ends[row] !== NULL_END) length += ends[row] - starts[row];
  let own = new Uint8Array(length);
  let at = 0;
  for (let row = 0; row < starts.length; row++) {
    const [start, end] = [starts[row], ends[row]];
    if (end === NULL_END) continue;
    const form = type === 'date' ? formOf(bytes, start, end) : OTHER;
    const isCopied = type === 'text' ? bytes[start] !== QUOTE : form === ISO_DATE || form === SPACED_DATE;
    const text = isCopied ? '' : valueAt(row);
    if (typeof text !== 'string') {
      ends[row] = NULL_END;
      continue;
    }
    // Text only shrinks, and a converted date is ASCII.
    const room = at + Math.max(end - start, text.length);
    if (room > own.length) own = grown(own, Math.ceil(room * 1.5));
    starts[row] = at;
    if (isCopied) for (let from = start; from < end; from++) own[at++] = bytes[from];
    else at += encoder.encodeInto(text, own.subarray(at)).written;
    if (form === SPACED_DATE) own[starts[row] + 10] = T;
    ends[row] = at;
  }
  return own;
}
