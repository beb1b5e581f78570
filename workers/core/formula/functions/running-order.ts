type Numeric = number | bigint;

/** Numbers from the least to the greatest. */
export interface Ordered {
  readonly length: number;
  at(rank: number): Numeric | undefined;
}

class Heap {
  readonly items: Numeric[] = [];

  constructor(private readonly isAbove: (a: Numeric, b: Numeric) => boolean) {}

  push(number: Numeric): void {
    const { items, isAbove } = this;
    let at = items.length;
    for (; at > 0 && isAbove(number, items[(at - 1) >> 1]); at = (at - 1) >> 1) items[at] = items[(at - 1) >> 1];
    items[at] = number;
  }

  pop(): Numeric {
    const { items, isAbove } = this;
    const top = items[0];
    const last = items.pop() as Numeric;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = 2 * at + 1) {
      if (child + 1 < items.length && isAbove(items[child + 1], items[child])) child++;
      if (!isAbove(items[child], last)) break;
      items[at] = items[child];
    }
    if (items.length) items[at] = last;
    return top;
  }
}

/** Stays in order as numbers are added. It is quick while each rank that is asked for is near the one before. */
export class RunningOrder implements Ordered {
  length = 0;
  private readonly lower = new Heap((a, b) => a > b);
  private readonly upper = new Heap((a, b) => a < b);

  add(number: Numeric): void {
    const { lower, upper } = this;
    (lower.items.length && number < lower.items[0] ? lower : upper).push(number);
    this.length++;
  }

  at(rank: number): Numeric {
    const { lower, upper } = this;
    while (lower.items.length > rank + 1) upper.push(lower.pop());
    while (lower.items.length <= rank) lower.push(upper.pop());
    return lower.items[0];
  }
}
