import { dataError, warning } from '../../data/problem.ts';
import { joinBytes, latin1 } from '../bytes/bytes.ts';
import { decoderFor, firstInvalidLine, wholeCharactersEnd } from '../bytes/text.ts';
import { asciiEnd, isUtf8 } from '../bytes/utf8.ts';
import type { ByteSource, ReadContext } from '../format.ts';

const DECLARATION = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([\w.:-]+)["']/;
const EVIDENCE_BYTES = 1 << 16;
const ENCODING_HINT = 'If that is wrong, set the option "encoding".';

/** The encoding, if a byte-order mark or the zero bytes of UTF-16 make it certain. */
export function certainEncoding(head: Uint8Array): string | undefined {
  const start = latin1(head.subarray(0, 4));
  if (start === '\xff\xfe\0\0' || start === '\0\0\xfe\xff')
    throw dataError('This text is in UTF-32. Save it as UTF-8.');
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  // In any script, line ends, digits and punctuation have a zero as their high byte.
  let [little, big, bareLineEnds] = [0, 0, 0];
  for (let i = 0; i + 1 < head.length; i += 2) {
    if (head[i] && !head[i + 1]) little++;
    else if (!head[i] && head[i + 1]) big++;
    else if (!head[i]) return undefined;
    else if (head[i] === 10 || head[i + 1] === 10) bareLineEnds++;
  }
  // Line ends of one byte show that a few zeros are strays in narrow text.
  if (bareLineEnds >= little + big) return undefined;
  if (Math.max(little, big) < Math.max(head.length / 100, 2 * Math.min(little, big), 1)) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}

const standardName = (label: string): string => new TextDecoder(label).encoding;

export interface DetectedEncoding {
  encoding: string;
  /** Whether the whole file has been found to be UTF-8, so that it need not be checked again. */
  isValidUtf8?: boolean;
}

/** `head` is the start of `source`. If it is not enough to decide, the whole file is scanned. */
export async function detectEncoding(
  source: ByteSource,
  head: Uint8Array,
  context: ReadContext,
): Promise<DetectedEncoding> {
  const given = context.options.encoding && standardName(context.options.encoding);
  const certain = certainEncoding(head);
  const isMarked = head[0] >= 0xef;
  if (given && !(certain && isMarked)) return { encoding: given };
  if (certain) return { encoding: certain };

  const declared = declaredEncoding(head);
  const utf8 = await tryUtf8(source);
  if (declared && declared !== 'utf-8') {
    const doubt = `The file is read as ${declared}, as it declares, though it looks like UTF-8. ${ENCODING_HINT}`;
    if (utf8 === 'valid' || utf8 === 'cut') context.warn(warning(doubt));
    return { encoding: declared };
  }
  if (utf8 !== 'invalid') return { encoding: 'utf-8', isValidUtf8: utf8 !== 'cut' };

  const evidence = await nonAsciiLines(source);
  if (isPartlyUtf8(evidence)) {
    const remedy = 'Correct the line, or set the option "encoding" to read the whole file in another.';
    throw dataError(`This line is not UTF-8, though others are. ${remedy}`, {
      line: await firstInvalidLine(source, 'utf-8'),
    });
  }
  const { encoding, doubt } = (await import('./code-page.ts')).guessCodePage(evidence);
  const cause = declared ? 'since it is not the UTF-8 that it declares' : doubt;
  if (cause) context.warn(warning(`The file is read as ${encoding}, ${cause}. ${ENCODING_HINT}`));
  return { encoding };
}

function declaredEncoding(head: Uint8Array): string | undefined {
  const label = DECLARATION.exec(latin1(head.subarray(0, 400)))?.[1];
  // A declaration that can be read as single bytes is not in UTF-16, whatever it says.
  if (!label || /^(utf-?(16|32)|ucs|unicode$|(us-)?ascii$)/i.test(label)) return undefined;
  try {
    return standardName(label);
  } catch {
    throw dataError(`The file declares the encoding "${label}", which is not known. Set the option "encoding".`, {
      line: 1,
    });
  }
}

async function tryUtf8(source: ByteSource): Promise<'ascii' | 'valid' | 'cut' | 'invalid'> {
  let pending: Uint8Array = new Uint8Array();
  let isAscii = true;
  for await (const chunk of source()) {
    const joined = pending.length ? joinBytes([pending, chunk]) : chunk;
    const end = wholeCharactersEnd(joined);
    const first = asciiEnd(joined);
    pending = joined.subarray(end);
    isAscii &&= first >= end;
    if (!isUtf8(joined.subarray(first, end))) return 'invalid';
  }
  if (!pending.length) return isAscii ? 'ascii' : 'valid';
  // A file that is cut off inside its last character is still UTF-8, if it has other valid multi-byte characters.
  return isUtf8(pending) ? 'valid' : isAscii ? 'invalid' : 'cut';
}

/** The first lines that are not pure ASCII, since only those distinguish encodings. */
async function nonAsciiLines(source: ByteSource): Promise<Uint8Array> {
  const lines: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source()) {
    for (let at = 0, start = 0, hasNonAscii = false; at < chunk.length && size < EVIDENCE_BYTES; at++) {
      hasNonAscii ||= chunk[at] >= 0x80;
      if (chunk[at] !== 10 && chunk[at] !== 13 && at < chunk.length - 1 && (at - start < 400 || chunk[at] > 44))
        continue;
      if (hasNonAscii) {
        lines.push(chunk.slice(start, at + 1));
        size += at + 1 - start;
      }
      [start, hasNonAscii] = [at + 1, false];
    }
    if (size >= EVIDENCE_BYTES) break;
  }
  return joinBytes(lines).subarray(0, 2 * EVIDENCE_BYTES);
}

/** Whether some whole lines are UTF-8, as when two exports were joined. A code page would silently garble those. */
function isPartlyUtf8(evidence: Uint8Array): boolean {
  const text = decoderFor('utf-8', false)(evidence);
  const invalidCount = text.replace(/[^\ufffd]/g, '').length;
  const characters = text.replace(/[\0-\x7f\ufffd]/g, '').length;
  const lines = text.split(/[\r\n]+/).filter(Boolean);
  const validLines = lines.filter((line) => !line.includes('\ufffd') && /[\u0080-\uffff]/.test(line)).length;
  return characters >= invalidCount || validLines * 4 >= lines.length;
}
