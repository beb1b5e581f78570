import { keyOf, type Key } from '../keys.ts';
import type { Value } from '../value.ts';

/**
 * Gives each distinct key the next number. It is no class, as V8 forgets the shape of a class that has no instances, and
 * with it the compiled loops that use one.
 */
export interface KeyCoder {
  readonly codes: Map<Key, number>;
  /** The last text met in each slot, and its code. A hit here is quicker than the `Map`. */
  readonly slotTexts: string[];
  readonly slotCodes: Int32Array;
}

const SLOTS = 4096;
/** Fewer items than this would not repay the making of the slots. */
const WORTH_SLOTS = 20_000;

export function keyCoder(itemCount: number): KeyCoder {
  const slots = itemCount < WORTH_SLOTS ? 0 : SLOTS;
  return { codes: new Map(), slotTexts: new Array<string>(slots).fill(''), slotCodes: new Int32Array(slots) };
}

export function codeOf({ codes, slotTexts, slotCodes }: KeyCoder, value: Value): number {
  if (typeof value !== 'string' || value.length === 0 || slotTexts.length === 0) return lookUp(codes, value);
  const last = value.length - 1;
  const slot = (value.charCodeAt(0) * 961 + value.charCodeAt(last >> 1) * 31 + value.charCodeAt(last)) & (SLOTS - 1);
  if (slotTexts[slot] === value) return slotCodes[slot];
  slotTexts[slot] = value;
  return (slotCodes[slot] = lookUp(codes, value));
}

function lookUp(codes: KeyCoder['codes'], value: Value): number {
  const key = keyOf(value);
  let code = codes.get(key);
  if (code === undefined) codes.set(key, (code = codes.size));
  return code;
}
