/** By symbol. The codes' bits are reversed, as deflate writes them, and an unused symbol has the size 0. */
export interface HuffmanCode {
  codes: Uint16Array;
  sizes: Uint8Array;
}

const MAX_SIZE = 15;

/** The canonical code for symbols that occur so often. */
export function huffmanCode(counts: Int32Array): HuffmanCode {
  // Some readers refuse a code of fewer than two symbols.
  let weights = counts.map((count, symbol) => Math.max(count, Number(symbol < 2)));
  let sizes;
  while ((sizes = sizesFor(weights)).some((size) => size > MAX_SIZE))
    weights = weights.map((weight) => (weight + 1) >> 1);

  const codes = new Uint16Array(sizes.length);
  for (let size = 1, next = 0; size <= MAX_SIZE; size++, next <<= 1) {
    for (let symbol = sizes.indexOf(size); symbol >= 0; symbol = sizes.indexOf(size, symbol + 1), next++)
      for (let bit = 0; bit < size; bit++) codes[symbol] |= ((next >> bit) & 1) << (size - 1 - bit);
  }
  return { codes, sizes };
}

interface Node {
  weight: number;
  parent?: Node;
}

function sizesFor(weights: Int32Array): Uint8Array {
  const bySymbol = Array.from(weights, (weight): Node => ({ weight }));
  const leaves = bySymbol.filter(({ weight }) => weight).sort((a, b) => a.weight - b.weight);
  const joined: Node[] = [];
  const lightest = (): Node =>
    (joined.length && !(leaves[0]?.weight <= joined[0].weight) ? joined : leaves).shift() as Node;
  while (leaves.length + joined.length > 1) {
    const [a, b] = [lightest(), lightest()];
    joined.push((a.parent = b.parent = { weight: a.weight + b.weight }));
  }
  const depthOf = ({ parent }: Node): number => (parent ? depthOf(parent) + 1 : 0);
  return Uint8Array.from(bySymbol, depthOf);
}
