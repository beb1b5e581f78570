import { uniqueNames } from '../data/names.ts';
import { warning } from '../data/problem.ts';
import type { Table, Tables } from '../data/tables.ts';
import type { Output, WriteRequest } from './format.ts';

/** File systems allow 255 bytes in a name, and a character takes up to four. */
const MAX_STEM_LENGTH = 58;
// eslint-disable-next-line no-control-regex -- Windows forbids these in file names.
const FORBIDDEN = /[\0-\x1f<>:"/\\|?*\p{Cs}]|^[. ]|[. ]$/gu;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

function fitStem(name: string, suffix: string): string {
  const cut = [...name].slice(0, MAX_STEM_LENGTH - suffix.length).join('');
  return (cut.replace(FORBIDDEN, '_').replace(DEVICE, '$1_') || 'table') + suffix;
}

/** One file for each table, under names that are valid and distinct on every file system. */
export function folderOfTables(
  { tables }: Tables,
  extension: string,
  request: WriteRequest,
  write: (table: Table) => string | Uint8Array,
): Output {
  const fold = (name: string): string => name.normalize('NFC').toLowerCase();
  const stems = uniqueNames(
    tables.map(({ name }) => name),
    { fold, fit: fitStem },
  );
  const files = tables.map((table, i) => {
    const name = `${stems[i]}.${extension}`;
    if (stems[i] !== table.name) request.warn(warning(`The table "${table.name}" is written to the file "${name}".`));
    return { name, content: write(table) };
  });
  return { files };
}
