import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { warning, type Problem } from '../core/data/problem.ts';

/** SQLite may keep a database's latest changes in a log beside it, which reading the one file misses. */
export function unreadLog(path: string): Problem[] {
  if (!statSync(`${path}-wal`, { throwIfNoEntry: false })?.size) return [];
  const message =
    `The latest changes may be in ${basename(path)}-wal, which was not read. ` +
    'Close the program that has the database open, or read a backup of it.';
  return [warning(message, { input: basename(path) })];
}
