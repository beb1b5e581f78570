import { blankCodes, type Codes } from '../../../data/columns/codes.ts';
import { DictionaryColumn, numberColumn, type Column } from '../../../data/columns/column.ts';
import type { Scalar } from '../../../data/value.ts';
import { ColumnSurvey, type Tallies } from '../../grid/column-survey.ts';
import { grown, type Collector, type Conversion } from './collector.ts';
import { spanText, type BlockScanner } from './scanner.ts';
import { SpanCoder } from './span-coder.ts';
import { SpanCollector } from './span-collector.ts';

/** Whether a dictionary would save little. Fewer rows than this cannot tell ids from a long list of towns. */
function hardlyRepeats(distinct: number, rows: number): boolean {
  return distinct > 8192 && distinct > rows * (distinct > 65_536 ? 0.25 : 0.94);
}

/** Collects any column: as codes into a dictionary, or if it turns out to hardly repeat, as spans. */
export class TextCollector implements Collector {
  readonly survey = new ColumnSurvey();
  private collector: Collector;

  constructor(bytes: Uint8Array, place: number) {
    this.collector = new DictionaryCollector(bytes, place, this.survey);
  }

  reserve(capacity: number): void {
    this.collector.reserve(capacity);
  }

  add(block: BlockScanner, count: number, done: number): void {
    const { collector } = this;
    collector.add(block, count, done);
    if (collector instanceof DictionaryCollector && hardlyRepeats(collector.distinct, this.survey.filled))
      this.collector = collector.asSpans(done + count);
  }

  finish(size: number, conversion: Conversion): Column | undefined {
    return this.collector.finish(size, conversion);
  }
}

class DictionaryCollector implements Collector {
  private readonly coder: SpanCoder;
  private codes: Codes = new Uint8Array();
  /** The codes of a block. They have one width, so that the loop that makes them is compiled once. */
  private blockCodes = new Int32Array();
  private readonly texts = [''];
  private readonly tallies: (Tallies | undefined)[] = [undefined];

  constructor(
    private readonly bytes: Uint8Array,
    private readonly place: number,
    readonly survey: ColumnSurvey,
  ) {
    this.coder = new SpanCoder(bytes);
  }

  get distinct(): number {
    return this.texts.length;
  }

  reserve(capacity: number): void {
    this.codes = grown(this.codes, capacity);
  }

  add(block: BlockScanner, count: number, done: number): void {
    if (this.blockCodes.length < count) this.blockCodes = new Int32Array(count);
    this.encode(block, count);
    if (this.distinct > 2 ** (8 * this.codes.BYTES_PER_ELEMENT)) {
      const wider = blankCodes(this.codes.length, this.distinct);
      wider.set(this.codes.subarray(0, done));
      this.codes = wider;
    }
    this.codes.set(this.blockCodes.subarray(0, count), done);
  }

  private encode({ spans, stride, lines }: BlockScanner, count: number): void {
    const { coder, blockCodes, texts, tallies, survey } = this;
    for (let row = 0, span = 2 * this.place; row < count; row++, span += stride) {
      const code = (blockCodes[row] = coder.codeOf(spans[span], spans[span + 1]));
      if (code < tallies.length) {
        const known = tallies[code];
        if (known) survey.addAgain(known);
      } else {
        const text = spanText(this.bytes, spans[span], spans[span + 1]);
        texts.push(text);
        tallies.push(survey.addText(text, lines[row]));
      }
    }
  }

  asSpans(size: number): SpanCollector {
    const { coder, codes } = this;
    const spans = new SpanCollector(this.bytes, this.place, this.survey);
    spans.reserve(codes.length);
    for (let row = 0; row < size; row++) spans.put(row, coder.startOf(codes[row]), coder.endOf(codes[row]));
    return spans;
  }

  finish(size: number, { type, convert, reject }: Conversion): Column {
    const codes = this.codes.subarray(0, size);
    const converted = this.texts.map((text) => convert(text));
    if (converted.includes(undefined))
      codes.forEach((code, row) => converted[code] === undefined && reject(this.texts[code], row));
    const entries = converted.map((value): Scalar => value ?? null);
    if (type !== 'number' || entries.some((value) => typeof value === 'bigint'))
      return new DictionaryColumn(codes, entries);
    const numbers = Float64Array.from(entries, (value) => Number(value ?? NaN));
    return numberColumn(new Float64Array(size).map((_, row) => numbers[codes[row]]));
  }
}
