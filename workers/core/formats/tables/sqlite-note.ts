import { z } from 'zod';
import { isAssociation } from '../../data/links.ts';
import type { SqlTable } from '../../sql/layout.ts';

// SQLite preserves comments inside CREATE TABLE. One is used for what the schema cannot express, so that reading a
// written file gives back the same tables.

const renaming = z.tuple([z.string(), z.string()]);
const noteSchema = z.object({
  /** The name in the file, then the original name. */
  table: renaming.optional(),
  columns: z.array(renaming).optional(),
  isJoinTable: z.boolean().optional(),
});

export type Note = z.infer<typeof noteSchema>;

export function writeNote({ name, source, columns, foreignKeys }: SqlTable): string | undefined {
  const note: Note = {};
  const renamed = columns.filter((column) => column.name !== column.source);
  const links = foreignKeys.map((key) => key.source);
  if (name !== source.name) note.table = [name, source.name];
  if (renamed.length) note.columns = renamed.map((column) => [column.name, column.source]);
  if (source.isJoinTable !== isAssociation(source, links)) note.isJoinTable = source.isJoinTable;
  return Object.keys(note).length ? `espalier: ${JSON.stringify(note)}` : undefined;
}

export function readNote(createStatement: string): Note {
  const json = /^CREATE TABLE (?:"[^"]*")+ \(\n {2}-- espalier: ([^\n]*)/.exec(createStatement)?.[1];
  try {
    return json ? noteSchema.parse(JSON.parse(json)) : {};
  } catch {
    // The comment was edited, so fall back to the names in the file.
    return {};
  }
}
