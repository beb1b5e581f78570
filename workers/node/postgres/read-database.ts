import { isAssociation } from '../../core/data/links.ts';
import { parseJson } from '../../core/data/parse-json.ts';
import { dataError, note, warning, type Problem } from '../../core/data/problem.ts';
import type { Table, Tables } from '../../core/data/tables.ts';
import type { ValueRecord } from '../../core/data/value.ts';
import { emptyFindings, type Reading } from '../../core/formats/format.ts';
import { quoteName } from '../../core/sql/quote.ts';
import { onProgress } from '../terminal.ts';
import {
  isView,
  JOIN_TABLE_COMMENT,
  READ_AS,
  storedKeys,
  storedTables,
  type StoredKey,
  type StoredTable,
} from './catalog.ts';
import { clearNonNumbers } from './non-numbers.ts';
import { inTransaction, type Session } from './session.ts';

export interface DatabaseRequest {
  maxBytes: number;
  /** The tables or views that are needed, each with how many links deep to go from it. By default, all tables. */
  only?: readonly { name: string; follow?: number }[];
}

/** A query for each row as JSON, which has exact numbers, ISO dates, and arrays as lists. */
export function rowsAsJson({ name, columns }: StoredTable, exceptFrom: number[] = []): string {
  const list = columns.map(
    ({ name, type }) => `${(READ_AS[type] ?? ['', '']).join(quoteName(name))} AS ${quoteName(name)}`,
  );
  const filter = exceptFrom.length ? ` WHERE tableoid <> ALL ('{${exceptFrom.join()}}')` : '';
  return `SELECT to_json(t.*) FROM (SELECT ${list.join(', ')} FROM ${quoteName(name)}${filter}) AS t`;
}

/** Undefined for the whole database. */
function chooseTables(
  stored: StoredTable[],
  keys: StoredKey[],
  only: DatabaseRequest['only'],
): StoredTable[] | undefined {
  // If a name is missing, read every table, so that the step can suggest the nearest name.
  if (!only?.every(({ name }) => stored.some((table) => table.name === name))) return undefined;
  const names = only.flatMap(({ name, follow = 0 }) => {
    const reached = new Set([name]);
    for (let depth = 0; depth < Math.min(follow, keys.length); depth++) {
      for (const key of keys.filter(({ table }) => reached.has(table))) reached.add(key.references);
    }
    return [...reached];
  });
  return stored.filter(({ name }) => names.includes(name));
}

async function readTables(
  session: Session,
  { maxBytes, only }: DatabaseRequest,
  warn: (problem: Problem) => void,
): Promise<Tables> {
  // Parallel workers would give the rows in another order each time.
  await session.rows('SET LOCAL max_parallel_workers_per_gather = 0');
  const keys = await storedKeys(session);
  const all = await storedTables(session);
  const picked = chooseTables(all, keys, only);
  const chosen = picked ?? all.filter((table) => !isView(table));
  if (!chosen.length) warn(warning('The database has no tables in the schemas of its search path.'));
  const isChosen = (name: string): boolean => chosen.some((table) => table.name === name);
  const relations = keys
    .filter((key) => isChosen(key.table) && isChosen(key.references))
    .map(({ name, definition, ...relation }) => relation);
  const tables: Table[] = [];
  let size = 0;
  for (const stored of chosen) {
    const { name, primaryKey } = stored;
    const rows: ValueRecord[] = [];
    const warnings = new Map<string, Problem>();
    const warnOnce = ({ message }: Problem): unknown => warnings.set(message, warning(message, { input: name }));
    // A table has its heirs' rows too, as in SQL. But in a whole database, each row is read once.
    const heirs = picked ? [] : stored.listedHeirs;
    if (heirs.length) warn(note(`The rows of the tables that inherit from "${name}" are in those tables only.`));
    for await (const batch of session.batches(rowsAsJson(stored, heirs))) {
      const text = `[${batch.join()}]`;
      if ((size += text.length) > maxBytes) {
        throw dataError(
          `The tables are over the limit of ${maxBytes / 1e6} MB. Run the flow where they are, with --engine.`,
        );
      }
      for (const row of parseJson(text, { warn: warnOnce }) as ValueRecord[]) rows.push(row);
      onProgress?.({ label: `Reading ${name}`, done: rows.length });
    }
    [...warnings.values()].slice(0, 3).forEach(warn);
    clearNonNumbers(stored, rows, warn);
    const table = { name, columns: stored.columns.map((column) => column.name), primaryKey, isJoinTable: false, rows };
    table.isJoinTable =
      stored.comment === JOIN_TABLE_COMMENT ||
      isAssociation(
        table,
        relations.filter((relation) => relation.table === name),
      );
    tables.push(table);
  }
  return { tables, relations, conflicts: [] };
}

/** The tables and keys of a database, as they were at one moment. */
export async function readDatabase(url: string, request: DatabaseRequest): Promise<Reading> {
  const warnings: Problem[] = [];
  const data = await inTransaction(url, 'read', (session) =>
    readTables(session, request, (problem) => warnings.push(problem)),
  );
  return { dataset: { kind: 'tables', data }, ...emptyFindings(), warnings };
}
