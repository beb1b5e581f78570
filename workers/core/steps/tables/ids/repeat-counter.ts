const WORDS = 3;

/**
 * Counts how often each hash has come, by its first 64 bits. A streamed file may have more rows than a `Map` can hold,
 * and this takes a fraction of the memory.
 */
export class RepeatCounter {
  /** An open-addressed table of: high bits, low bits, count. */
  private slots = new Uint32Array(WORDS * 1024);
  private size = 0;

  /** How often this hexadecimal hash came before. */
  next(hash: string): number {
    if (this.size * WORDS > this.slots.length * 0.7) this.grow();
    const at = this.slotOf(parseInt(hash.slice(0, 8), 16), parseInt(hash.slice(8, 16), 16));
    if (this.slots[at + 2] === 0) this.size++;
    return this.slots[at + 2]++;
  }

  private slotOf(high: number, low: number): number {
    const { slots } = this;
    let at = (low % (slots.length / WORDS)) * WORDS;
    while (slots[at + 2] !== 0 && (slots[at] !== high || slots[at + 1] !== low)) at = (at + WORDS) % slots.length;
    slots[at] = high;
    slots[at + 1] = low;
    return at;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Uint32Array(old.length * 2);
    for (let at = 0; at < old.length; at += WORDS)
      if (old[at + 2] !== 0) this.slots[this.slotOf(old[at], old[at + 1]) + 2] = old[at + 2];
  }
}
