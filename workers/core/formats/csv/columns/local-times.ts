import { decodeText } from '../../../data/columns/text-column.ts';
import { pair } from './plain-spans.ts';
import { SpanCoder } from './span-coder.ts';

const [SPACE, ZERO, COLON, A, M, P] = [...' 0:AMP'].map((character) => character.charCodeAt(0));
const [MIN_LENGTH, MAX_LENGTH] = ['1/1/24 0:00'.length, 40];
const MAX_DAYS = 1 << 16;
export const CLOCK_LENGTH = 'hh:mm:ss'.length;

/**
 * Splits cells such as `31.12.2024 08:30` or `12/31/2024 1:05:09 PM` into a day and a time. Such cells hardly repeat
 * but their days do, so the rules for dates need be asked only once for each day.
 */
export class LocalTimes {
  private readonly days: SpanCoder;
  private hour = 0;
  private minute = 0;
  private second = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.days = new SpanCoder(bytes);
  }

  /** A code for what stands before the time, or 0 if the cell does not end with one. */
  split(start: number, end: number): number {
    const { bytes } = this;
    if (end - start < MIN_LENGTH || end - start > MAX_LENGTH || this.days.size > MAX_DAYS) return 0;
    const half = bytes[end - 1] === M && bytes[end - 3] === SPACE ? bytes[end - 2] : 0;
    let at = (half === A || half === P ? end - 3 : end) - 3;
    if (bytes[at] !== COLON) return 0;
    const hasSeconds = bytes[at - 3] === COLON;
    this.second = hasSeconds ? pair(bytes, at + 1) : 0;
    if (hasSeconds) at -= 3;
    this.minute = pair(bytes, at + 1);
    const isShort = bytes[at - 2] === SPACE;
    const hour = isShort ? bytes[at - 1] - ZERO : pair(bytes, at - 2);
    at -= isShort ? 2 : 3;
    if (hour < 0 || hour > (isShort ? 9 : half ? 12 : 23) || this.minute > 59 || this.second > 59) return 0;
    this.hour = half ? (hour % 12) + (half === P ? 12 : 0) : hour;
    return at > start && bytes[at] === SPACE ? this.days.codeOf(start, at) : 0;
  }

  midnightOf(day: number): string {
    return `${decodeText(this.bytes, this.days.startOf(day), this.days.endOf(day))} 00:00:00`;
  }

  /** Writes the time of the cell that was split last. */
  writeClock(to: Uint8Array, at: number): void {
    writePair(to, at, this.hour);
    writePair(to, at + 3, this.minute);
    writePair(to, at + 6, this.second);
    to[at + 2] = to[at + 5] = COLON;
  }
}

function writePair(to: Uint8Array, at: number, number: number): void {
  to[at] = ZERO + Math.floor(number / 10);
  to[at + 1] = ZERO + (number % 10);
}
