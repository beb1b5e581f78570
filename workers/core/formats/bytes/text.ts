import { placeInText } from '../../data/json-parser.ts';
import { dataError, type EspalierError } from '../../data/problem.ts';
import type { Watch } from '../../data/work.ts';
import type { ByteSource, TextSource } from '../format.ts';
import { joinBytes, slices } from './bytes.ts';
import { progressCheckpoint } from './checkpoint.ts';

const CHUNK_BYTES = 1 << 16;
const SAMPLE_LENGTH = 1 << 18;
const BYTE_ORDER_MARKS = /^\ufeff+/;

/** Call it with no bytes to flush. Throws a TypeError on bytes that are invalid in the encoding. */
type Decode = (bytes?: Uint8Array) => string;

export function decoderFor(encoding: string, fatal = true): Decode {
  const decoder = new TextDecoder(encoding, { fatal, ignoreBOM: true });
  // Without `stream`, Node 20 decodes windows-1252 as Latin-1. With it, UTF-8 takes several times as long.
  if (encoding !== 'utf-8') return (bytes) => decoder.decode(bytes, { stream: !!bytes });
  let pending: Uint8Array = new Uint8Array();
  return (bytes) => {
    if (!bytes) return decoder.decode(pending);
    const joined = pending.length ? joinBytes([pending, bytes]) : bytes;
    const end = wholeCharactersEnd(joined);
    pending = joined.subarray(end);
    return decoder.decode(joined.subarray(0, end));
  };
}

/** Where the last character of UTF-8 starts, if more of it may follow. */
export function wholeCharactersEnd(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && bytes[bytes.length - back] >= 0x80; back++) {
    if (bytes[bytes.length - back] >= 0xc0) return bytes.length - back;
  }
  return bytes.length;
}

function undecodable(encoding: string, line: number, isAtEnd: boolean): EspalierError {
  if (isAtEnd) return dataError('The file ends in the middle of a character. Was it cut short?', { line });
  return dataError(`This line is not ${encoding} text. Correct it, or set the option "encoding".`, { line });
}

/** The line of the first bytes that are invalid in the encoding. */
export async function firstInvalidLine(source: ByteSource, encoding: string): Promise<number> {
  const decode = decoderFor(encoding, false);
  let [line, last] = [1, ''];
  for await (const chunk of source()) {
    for (const piece of slices(chunk, CHUNK_BYTES)) {
      const text = decode(piece);
      const invalidAt = text.indexOf('\ufffd');
      if (last === '\r' && text[0] === '\n') line--;
      line = placeInText(text, invalidAt < 0 ? text.length : invalidAt, line).line ?? line;
      if (invalidAt >= 0) return line;
      last = text.slice(-1) || last;
    }
  }
  return line;
}

export function decodeAll(bytes: Uint8Array, encoding: string): string {
  const decode = decoderFor(encoding);
  try {
    return (decode(bytes) + decode()).replace(BYTE_ORDER_MARKS, '');
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const text = decoderFor(encoding, false)(bytes);
    const invalidAt = text.indexOf('\ufffd');
    throw undecodable(encoding, placeInText(text, invalidAt < 0 ? text.length : invalidAt).line ?? 1, invalidAt < 0);
  }
}

/** A text in UTF-8. */
export async function encodeAll(source: TextSource): Promise<Uint8Array> {
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  for await (const text of source([0, 1])) pieces.push(encoder.encode(text));
  return joinBytes(pieces);
}

/** The text of a file in chunks. `size` is its length in bytes, if known. */
export function textSource(source: ByteSource, encoding: string, watch: Watch, size?: number): TextSource {
  return async function* (progressRange) {
    const pause = progressCheckpoint(watch);
    const decode = decoderFor(encoding);
    let [done, isAtTop] = [0, true];
    const fail = async (isAtEnd: boolean): Promise<never> => {
      throw undecodable(encoding, await firstInvalidLine(source, encoding), isAtEnd);
    };
    const attempt = (piece?: Uint8Array): string | undefined => {
      try {
        const text = isAtTop ? decode(piece).replace(BYTE_ORDER_MARKS, '') : decode(piece);
        isAtTop &&= !text;
        return text;
      } catch {
        return undefined;
      }
    };
    for await (const chunk of source()) {
      for (const piece of slices(chunk, CHUNK_BYTES)) {
        yield attempt(piece) ?? (await fail(false));
        done += piece.length;
        if (!progressRange) continue;
        const [from, to] = progressRange;
        await pause({
          label: 'Reading',
          ...(size ? { done: from * size + (to - from) * done, total: size } : { done }),
        });
      }
    }
    yield attempt() ?? (await fail(true));
  };
}

/** The start of a text, ending with a whole line unless lines are very long. */
export async function sampleOf(source: TextSource): Promise<string> {
  let sample = '';
  for await (const piece of source()) {
    sample += piece;
    if (sample.length < SAMPLE_LENGTH) continue;
    const lineEnd = Math.max(sample.lastIndexOf('\n'), sample.lastIndexOf('\r'));
    if (lineEnd > SAMPLE_LENGTH / 2) return sample.slice(0, lineEnd + 1);
    if (sample.length > SAMPLE_LENGTH * 16) break;
  }
  return sample;
}
