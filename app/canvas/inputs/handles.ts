const PREFIX = 'input:';

export const handleOfInput = (key: string): string => PREFIX + key;

/** Undefined for any other handle. */
export function keyOfHandle(handle: string | null | undefined): string | undefined {
  return handle?.startsWith(PREFIX) ? handle.slice(PREFIX.length) : undefined;
}

/** Ports stand on the top edge, at the right and the left in turn, from the corners inwards. */
export function placeOfPort(index: number): { side: 'left' | 'right'; inset: number } {
  return { side: index % 2 ? 'left' : 'right', inset: 20 + 40 * Math.floor(index / 2) };
}
