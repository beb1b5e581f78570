import { viewOf } from './bytes.ts';

/** The offset of the first byte from `at` on that is not ASCII, or the length. */
export function asciiEnd(bytes: Uint8Array, at = 0, view = viewOf(bytes)): number {
  const lastWords = bytes.length - 16;
  for (; at <= lastWords; at += 16) {
    const all =
      view.getInt32(at, true) |
      view.getInt32(at + 4, true) |
      view.getInt32(at + 8, true) |
      view.getInt32(at + 12, true);
    if (all & 0x80808080) break;
  }
  while (at < bytes.length && bytes[at] < 0x80) at++;
  return at;
}

/** Whether the bytes are whole characters of UTF-8. Several times as fast as decoding them, as it makes no string. */
export function isUtf8(bytes: Uint8Array): boolean {
  const { length } = bytes;
  const view = viewOf(bytes);
  for (let at = 0; at < length;) {
    const lead = bytes[at];
    if (lead < 0x80) {
      at = asciiEnd(bytes, at + 1, view);
      continue;
    }
    const end = at + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
    if (lead < 0xc2 || lead > 0xf4 || end > length) return false;
    // These bounds exclude overlong forms, surrogates, and what lies past U+10FFFF.
    const second = bytes[at + 1];
    if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return false;
    if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return false;
    for (at += 2; at < end; at++) if ((bytes[at] & 0xc0) !== 0x80) return false;
  }
  return true;
}
