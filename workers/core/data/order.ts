import { keyOf } from './keys.ts';
import type { Value } from './value.ts';

/** Orders text by code point, which `<` does not do beyond the basic plane. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const [x, y] = [a.charCodeAt(i), b.charCodeAt(i)];
    if (x !== y) return surrogatesLast(x) - surrogatesLast(y);
  }
  return a.length - b.length;
}

function surrogatesLast(unit: number): number {
  return unit >= 0xd800 && unit <= 0xdfff ? unit + 0x10000 : unit;
}

function rank(value: Value): number {
  if (typeof value === 'boolean') return 0;
  if (typeof value === 'string') return 2;
  if (typeof value !== 'object') return 1;
  if (Array.isArray(value)) return 3;
  return value === null ? 5 : 4;
}

/** false < true < numbers < text < lists < records < null. */
export function compareValues(a: Value, b: Value): number {
  const byType = rank(a) - rank(b);
  if (byType || a === null || b === null) return byType;
  if (typeof a === 'string') return compareText(a, b as string);
  if (typeof a !== 'object') return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
  if (!Array.isArray(a) || !Array.isArray(b)) return compareText(keyOf(a) as string, keyOf(b) as string);
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareValues(a[i], b[i]);
    if (order) return order;
  }
  return a.length - b.length;
}
