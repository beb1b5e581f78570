import { keyOf, type Key } from '../data/keys.ts';
import type { Value } from '../data/value.ts';

const SLOTS = 4096;
/** Fewer items than this would not repay the making of the slots. */
const WORTH_SLOTS = 20_000;

/** Gives each distinct key the next number. */
export class KeyCoder {
  private readonly codes = new Map<Key, number>();
  // The last text met in each slot, with its code. A hit here takes half the time of a `Map`.
  private readonly slotTexts?: (string | undefined)[];
  private readonly slotCodes?: Int32Array;

  constructor(itemCount = 0) {
    if (itemCount < WORTH_SLOTS) return;
    this.slotTexts = new Array<string | undefined>(SLOTS).fill(undefined);
    this.slotCodes = new Int32Array(SLOTS);
  }

  get keyCount(): number {
    return this.codes.size;
  }

  codeOf(value: Value): number {
    const { slotTexts, slotCodes } = this;
    if (typeof value !== 'string' || value.length === 0 || !slotTexts || !slotCodes) return this.lookUp(value);
    const last = value.length - 1;
    const slot =
      (value.charCodeAt(0) * 961 + value.charCodeAt(last >> 1) * 31 + value.charCodeAt(last) + last * 173) % SLOTS;
    if (slotTexts[slot] === value) return slotCodes[slot];
    slotTexts[slot] = value;
    return (slotCodes[slot] = this.lookUp(value));
  }

  private lookUp(value: Value): number {
    const key = keyOf(value);
    let code = this.codes.get(key);
    if (code === undefined) this.codes.set(key, (code = this.codes.size));
    return code;
  }
}
