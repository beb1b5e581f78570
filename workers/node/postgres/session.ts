import pg from 'pg';
import { dataError, EspalierError, specError } from '../../core/data/problem.ts';

const CONNECT_MILLISECONDS = 20_000;
const BATCH_CHARACTERS = 1_000_000;

// Dates, fractions and the order of rows must not depend on the server's settings.
const SETTINGS = `SET LOCAL TimeZone = 'UTC'; SET LOCAL DateStyle = 'ISO'; SET LOCAL IntervalStyle = 'iso_8601';
  SET LOCAL extra_float_digits = 1; SET LOCAL synchronize_seqscans = off; SET LOCAL standard_conforming_strings = on`;

const BEGIN = {
  read: 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY',
  write: 'BEGIN ISOLATION LEVEL READ COMMITTED',
};

/** One transaction. */
export interface Session {
  rows<Row = Record<string, unknown>>(text: string, values?: unknown[]): Promise<Row[]>;
  /** Streams a one-column query of any size. The connection is paused while a batch is in use. */
  batches(text: string): AsyncGenerator<(string | null)[]>;
}

function newClient(url: string): pg.Client {
  const advice =
    'In a password, write such characters as / ? # and % with a percent sign, as in %2F, or set PGPASSWORD.';
  // With an unescaped / ? or #, part of the password would be parsed as the host or database, and shown in errors.
  if (/^\w+:\/\/[^/?#]*:[^/?#]*[/?#](?![^@]*[?&]\w+=).*@/s.test(url))
    throw specError(`The address of PostgreSQL is unclear. ${advice}`);
  try {
    return new pg.Client({
      connectionString: url,
      connectionTimeoutMillis: CONNECT_MILLISECONDS,
      fallback_application_name: 'espalier',
      keepAlive: true,
    });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw specError(`A file that the address of PostgreSQL names is missing: ${message}`);
    throw specError(`The address of PostgreSQL should look like postgres://user@host:5432/database. ${advice}`);
  }
}

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'nothing is listening there',
  ENOTFOUND: 'there is no such host',
  ENOENT: 'nothing is listening there',
};

function causeOf(error: unknown): string {
  const { code = '', message, detail } = error as pg.DatabaseError;
  if (/client password must be/.test(message)) return 'it needs a password, in the address or in PGPASSWORD.';
  // Exported queries raise their own errors by casting the message to boolean.
  const ours = /invalid input syntax for type boolean: "(.* cannot match .*|Two groups .*)"/s.exec(message)?.[1];
  return `${CAUSES[code] ?? ours ?? message}.${detail ? ` ${detail}` : ''}`;
}

async function* batchesOf(client: pg.Client, text: string): AsyncGenerator<(string | null)[]> {
  const { stream } = client.connection;
  let batch: (string | null)[] = [];
  let size = 0;
  let outcome: { error?: Error } | undefined;
  let wake = (): void => {};
  const end = (error?: Error): void => {
    outcome = { error };
    stream.resume();
    wake();
  };
  const query = new pg.Query({ text, rowMode: 'array', types: { getTypeParser: () => String } } as pg.QueryConfig);
  query.on('row', ([cell]: [string | null]) => {
    batch.push(cell);
    if ((size += (cell?.length ?? 0) + 1) < BATCH_CHARACTERS) return;
    stream.pause();
    wake();
  });
  query.on('error', end).on('end', () => end());
  client.query(query);
  while (!outcome || batch.length) {
    if (!outcome && size < BATCH_CHARACTERS) await new Promise<void>((resolve) => (wake = resolve));
    if (outcome?.error) break;
    const full = batch;
    [batch, size] = [[], 0];
    stream.resume();
    if (full.length) yield full;
  }
  if (outcome?.error) throw outcome.error;
}

/** Runs `use` in one transaction. On any failure the connection is dropped, and the server undoes everything. */
export async function inTransaction<Result>(
  url: string,
  mode: keyof typeof BEGIN,
  use: (session: Session) => Promise<Result>,
): Promise<Result> {
  const client = newClient(url);
  const server = `PostgreSQL at ${client.host}:${client.port}`;
  let isLost = false;
  client.on('error', () => (isLost = true));
  const isCutOff = (error: unknown): boolean =>
    isLost || !(error instanceof pg.DatabaseError) || error.severity === 'FATAL';
  const failure = (error: unknown): EspalierError => {
    const what = isCutOff(error) ? `The connection to ${server} was lost` : `${server} answered`;
    return dataError(`${what}: ${causeOf(error)}${mode === 'write' ? ' The database is as it was.' : ''}`);
  };
  const session: Session = {
    rows: (text, values) =>
      client.query(text, values).then(
        (result) => result.rows,
        (error) => Promise.reject(failure(error)),
      ),
    async *batches(text) {
      try {
        yield* batchesOf(client, text);
      } catch (error) {
        throw failure(error);
      }
    },
  };
  try {
    await client
      .connect()
      .catch((error) => Promise.reject(dataError(`Cannot connect to ${server}: ${causeOf(error)}`)));
    await session.rows(`${BEGIN[mode]}; ${SETTINGS}`);
    const result = await use(session);
    await client.query('COMMIT').catch((error) => {
      if (mode === 'read' || !isCutOff(error)) throw failure(error);
      throw dataError(`The connection to ${server} was lost at the very end. The load was stored whole or not at all.`);
    });
    await client.end();
    return result;
  } finally {
    client.connection.stream.destroy();
  }
}
