import { closeSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { dataError, warning, type Problem } from '../core/data/problem.ts';

// SQLite keeps part of a database's state in files beside it, named after the file that links lead to.

const JOURNAL_HEADER = Buffer.from('d9d505f920a163d7', 'hex');

function sideFile(path: string, ending: string): string | undefined {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
  const side = realpathSync(path) + ending;
  return statSync(side, { throwIfNoEntry: false })?.size ? side : undefined;
}

/** A journal has its header from before a transaction first changes the database, until it is committed or undone. */
function hotJournal(path: string): string | undefined {
  const journal = sideFile(path, '-journal');
  if (!journal) return undefined;
  const [start, file] = [Buffer.alloc(JOURNAL_HEADER.length), openSync(journal, 'r')];
  readSync(file, start);
  closeSync(file);
  return start.equals(JOURNAL_HEADER) ? journal : undefined;
}

export function assertCommitted(path: string): void {
  const journal = hotJournal(path);
  if (!journal) return;
  throw dataError(
    `This database is in the middle of a change, as ${basename(journal)} shows. ` +
      'Wait for the program that writes to it. If that has crashed, open the database in it again, which undoes the change.',
    { input: basename(path) },
  );
}

export function unreadLog(path: string): Problem[] {
  const log = sideFile(path, '-wal');
  if (!log) return [];
  const message =
    `The latest changes may be in ${basename(log)}, which was not read. ` +
    'Close the program that has the database open, or read a backup of it.';
  return [warning(message, { input: basename(path) })];
}

/** SQLite would apply the old database's log to the new one, and so damage it. */
export function assertReplaceable(path: string): void {
  const log = sideFile(path, '-wal') ?? hotJournal(path);
  if (!log) return;
  throw dataError(
    `Cannot write ${path}: ${basename(log)} shows that a program has this database open, or crashed with it. ` +
      'Close that program, or remove both files.',
  );
}
