import { damagedFile, joinBytes, viewOf } from '../bytes/bytes.ts';

// An .xls file is a small file system, with chains of sectors and a directory tree. SheetJS follows a cycle in either
// until memory runs out, so they are checked first.

const ENTRY_SIZE = 128;
const LINKS = [68, 72, 76];
const NONE = -1;

function damaged(): never {
  throw damagedFile('workbook');
}

function integersOf(bytes: Uint8Array): number[] {
  const view = viewOf(bytes);
  return Array.from({ length: bytes.length >> 2 }, (_, i) => view.getInt32(i * 4, true));
}

export function checkContainer(bytes: Uint8Array): void {
  const header = integersOf(bytes.subarray(0, 512));
  if (header.length < 128) damaged();
  const size = bytes[30] === 12 ? 4096 : 512;
  const count = Math.ceil(bytes.length / size) - 1;
  const sector = (index: number): Uint8Array =>
    index < count ? bytes.subarray((index + 1) * size, (index + 2) * size) : damaged();

  const tableSectors = header.slice(19);
  for (let next = header[17]; next >= 0; next = tableSectors.pop() as number) {
    if (tableSectors.push(...integersOf(sector(next))) > count + size) damaged();
  }
  const table = integersOf(joinBytes(tableSectors.filter((index) => index >= 0).map(sector))).slice(0, count);
  checkChains(table);
  const chain = (first: number): Uint8Array => {
    const sectors: Uint8Array[] = [];
    for (let at = first; at >= 0; at = table[at]) sectors.push(sector(at));
    return joinBytes(sectors);
  };
  checkChains(integersOf(chain(header[15])));
  checkNames(chain(header[12]));
}

/** `next` gives each sector's successor. */
function checkChains(next: number[]): void {
  const walkOf = new Int32Array(next.length).fill(NONE);
  for (let start = 0; start < next.length; start++) {
    let at = start;
    for (; walkOf[at] === NONE; at = next[at]) walkOf[at] = start;
    if (walkOf[at] === start) damaged();
  }
}

function checkNames(directory: Uint8Array): void {
  const count = Math.floor(directory.length / ENTRY_SIZE);
  const linksOf = (entry: number): number[] => {
    const links = LINKS.map((at) => viewOf(directory).getInt32(entry * ENTRY_SIZE + at, true));
    const isUnused = !directory[entry * ENTRY_SIZE + 66] && links.every((link) => link === 0);
    return isUnused ? [] : links.filter((link) => link !== NONE);
  };
  const reached = new Set(count ? [0] : damaged());
  for (const entry of reached) {
    for (const link of linksOf(entry)) {
      if (link < 0 || link >= count || reached.has(link)) damaged();
      reached.add(link);
    }
  }
  for (let entry = 0; entry < count; entry++) if (!reached.has(entry) && linksOf(entry).length) damaged();
}
