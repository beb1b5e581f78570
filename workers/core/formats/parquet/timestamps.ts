import type { SchemaElement } from 'hyparquet';
import { TextColumn } from '../../data/columns/text-column.ts';
import { isoOfTicks, logicalType } from './decoders.ts';

const SECONDS_PER_DAY = 86_400;
const [ZERO, COLON, POINT, Z] = [48, 58, 46, 90];
const utf8 = new TextEncoder();

/** Spells timestamps as `isoOfTicks` does, with no string for each. Undefined if one is out of range. */
export function timestampColumn(element: SchemaElement, pages: BigInt64Array[], size: number): TextColumn | undefined {
  const { digits, zone } = logicalType(element);
  const [unit, bytes] = [10n ** BigInt(digits), new Uint8Array(size * ('2024-12-31T08:30:00.Z'.length + digits))];
  const [starts, ends] = [new Uint32Array(size), new Uint32Array(size)];
  const days = new Map<number, Uint8Array>();
  let at = 0;
  let row = 0;
  const putTwo = (number: number): void => {
    bytes[at++] = ZERO + number / 10;
    bytes[at++] = ZERO + (number % 10);
  };
  for (const page of pages) {
    for (let i = 0; i < page.length; i++) {
      const rest = Number(page[i] % unit);
      const seconds = Number(page[i] / unit) - (rest < 0 ? 1 : 0);
      const day = Math.floor(seconds / SECONDS_PER_DAY);
      let date = days.get(day);
      if (!date) {
        const iso = isoOfTicks(page[i], digits);
        if (!iso) return undefined;
        days.set(day, (date = utf8.encode(iso.slice(0, '2024-12-31T'.length))));
      }
      starts[row] = at;
      for (let k = 0; k < date.length; k++) bytes[at++] = date[k];
      const time = (seconds - day * SECONDS_PER_DAY) | 0;
      putTwo((time / 3600) | 0);
      bytes[at++] = COLON;
      putTwo(((time / 60) | 0) % 60);
      bytes[at++] = COLON;
      putTwo(time % 60);
      if (rest) at = putFraction(bytes, at, rest < 0 ? rest + Number(unit) : rest, digits);
      if (zone) bytes[at++] = Z;
      ends[row++] = at;
    }
  }
  return new TextColumn(bytes, starts, ends);
}

function putFraction(bytes: Uint8Array, at: number, fraction: number, digits: number): number {
  for (; fraction % 1000 === 0; fraction /= 1000) digits -= 3;
  bytes[at] = POINT;
  for (let place = digits; place > 0; place--, fraction = (fraction / 10) | 0)
    bytes[at + place] = ZERO + (fraction % 10);
  return at + 1 + digits;
}
