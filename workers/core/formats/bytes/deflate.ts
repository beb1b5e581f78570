import { viewOf } from './bytes.ts';
import { huffmanCode, type HuffmanCode } from './huffman.ts';

// Deflate (RFC 1951) that looks for one match at the start of each token. fflate hashes every byte, which took a third
// of the time to write a workbook, and the platforms' own compressors do not all give the same bytes.

const [MIN_MATCH, MAX_MATCH, MAX_DISTANCE] = [4, 258, 32_768];
const [END_OF_BLOCK, LENGTH_SYMBOLS, DISTANCE_SYMBOLS] = [256, 286, 30];
const HASH_BITS = 14;

/** A stream's last block, which is empty. */
export const LAST_BLOCK = Uint8Array.of(3, 0);

/** A length less 3, or a distance less 1, is a symbol and this many more bits. `kept` is 2 for lengths and 1 for distances. */
const extraBits = (value: number, kept: number): number => Math.max(0, 31 - Math.clz32(value) - kept);
const symbolOf = (value: number, kept: number): number =>
  (extraBits(value, kept) << kept) + (value >> extraBits(value, kept));

/** Scratch for `deflateBlock`, since fresh memory is slow to touch. */
let tokens = new Int32Array();

/** One block that stands alone, ends on a whole byte, and is not the last. */
export function deflateBlock(bytes: Uint8Array): Uint8Array {
  // A token is a byte, or a match with its distance above the lowest eight bits and its length less 3 in them.
  if (tokens.length < bytes.length) tokens = new Int32Array(bytes.length);
  const [lengths, distances] = [new Int32Array(LENGTH_SYMBOLS), new Int32Array(DISTANCE_SYMBOLS)];
  const count = tokenize(bytes, tokens, lengths, distances);
  lengths[END_OF_BLOCK] = 1;
  const [lengthCode, distanceCode] = [huffmanCode(lengths), huffmanCode(distances)];

  const out = new BitWriter(Math.min(count * 6, bytes.length * 2) + 200);
  out.put(0b100, 3);
  out.put(LENGTH_SYMBOLS - 257, 5);
  out.put(DISTANCE_SYMBOLS - 1, 5);
  out.put(15, 4);
  // The sizes of the codes follow in a code of their own: here no repeats, and four bits for each size.
  const sizeCode = huffmanCode(new Int32Array(16).fill(1));
  for (let symbol = 0; symbol < 19; symbol++) out.put(symbol < 3 ? 0 : 4, 3);
  for (const { sizes } of [lengthCode, distanceCode]) for (const size of sizes) out.putSymbol(sizeCode, size);
  putTokens(out, tokens.subarray(0, count), lengthCode, distanceCode);
  out.putSymbol(lengthCode, END_OF_BLOCK);
  return out.endWithEmptyBlock();
}

function tokenize(bytes: Uint8Array, tokens: Int32Array, lengths: Int32Array, distances: Int32Array): number {
  const view = viewOf(bytes);
  const lastSeen = new Int32Array(1 << HASH_BITS).fill(-MAX_DISTANCE - 1);
  let count = 0;
  for (let at = 0; at < bytes.length;) {
    let length = 0;
    let from = 0;
    if (at + 8 <= bytes.length) {
      // Markup repeats its first few bytes everywhere, so six of them choose the place to compare.
      const word = view.getInt32(at, true);
      const hash =
        Math.imul(Math.imul(word, 0x9e3779b1) ^ view.getUint16(at + 4, true), 0x85ebca6b) >>> (32 - HASH_BITS);
      from = lastSeen[hash];
      lastSeen[hash] = at;
      // A match of the greatest length has a symbol of its own, so it is cut short by one.
      const most = at - from <= MAX_DISTANCE ? Math.min(MAX_MATCH - 1, bytes.length - at) : 0;
      while (length + 4 <= most && view.getInt32(from + length, true) === view.getInt32(at + length, true)) length += 4;
      if (length) while (length < most && bytes[from + length] === bytes[at + length]) length++;
    }
    if (length < MIN_MATCH) lengths[(tokens[count++] = bytes[at++])]++;
    else {
      tokens[count++] = ((at - from) << 8) | (length - 3);
      lengths[END_OF_BLOCK + 1 + symbolOf(length - 3, 2)]++;
      distances[symbolOf(at - from - 1, 1)]++;
      at += length;
    }
  }
  return count;
}

function putTokens(out: BitWriter, tokens: Int32Array, lengthCode: HuffmanCode, distanceCode: HuffmanCode): void {
  for (let i = 0; i < tokens.length; i++) {
    const low = tokens[i] & 255;
    const distance = (tokens[i] >> 8) - 1;
    if (distance < 0) out.putSymbol(lengthCode, low);
    else {
      out.putSymbol(lengthCode, END_OF_BLOCK + 1 + symbolOf(low, 2));
      if (low > 7) out.put(low, extraBits(low, 2));
      out.putSymbol(distanceCode, symbolOf(distance, 1));
      out.put(distance, extraBits(distance, 1));
    }
  }
}

class BitWriter {
  private readonly bytes: Uint8Array;
  private length = 0;
  private held = 0;
  private heldBits = 0;

  constructor(room: number) {
    this.bytes = new Uint8Array(room);
  }

  /** The lowest bits of the value, 15 at most. */
  put(value: number, bits: number): void {
    this.held |= (value & ((1 << bits) - 1)) << this.heldBits;
    if ((this.heldBits += bits) < 16) return;
    this.bytes[this.length++] = this.held;
    this.bytes[this.length++] = this.held >> 8;
    this.held >>= 16;
    this.heldBits -= 16;
  }

  putSymbol({ codes, sizes }: HuffmanCode, symbol: number): void {
    this.put(codes[symbol], sizes[symbol]);
  }

  /** A stored block starts on a whole byte, so an empty one brings the stream to one. */
  endWithEmptyBlock(): Uint8Array {
    this.put(0, 3);
    this.put(0, -this.heldBits & 7);
    for (const byte of [0, 0, 255, 255]) this.put(byte, 8);
    if (this.heldBits) this.bytes[this.length++] = this.held;
    return this.bytes.slice(0, this.length);
  }
}
