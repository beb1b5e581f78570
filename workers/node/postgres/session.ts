import pg from 'pg';
import { dataError, EspalierError } from '../../core/data/problem.ts';
import { connect, serverOf } from './connect.ts';

const BATCH_CHARACTERS = 1_000_000;

// Dates, fractions and the order of rows must not depend on the server's settings.
const SETTINGS = `SET LOCAL TimeZone = 'UTC'; SET LOCAL DateStyle = 'ISO'; SET LOCAL IntervalStyle = 'iso_8601';
  SET LOCAL extra_float_digits = 1; SET LOCAL synchronize_seqscans = off; SET LOCAL standard_conforming_strings = on`;

/** Without this, a query runs on to its end after Ctrl-C or SIGKILL. Servers on Windows refuse it. */
const END_WITH_CLIENT = 'SAVEPOINT setting; SET LOCAL client_connection_check_interval = 250; RELEASE setting';

const BEGIN = {
  read: 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY',
  write: 'BEGIN ISOLATION LEVEL READ COMMITTED',
};

/** One transaction. */
export interface Session {
  /** `explanation` goes before the server's words, if it refuses a value. */
  rows<Row = Record<string, unknown>>(text: string, values?: unknown[], explanation?: string): Promise<Row[]>;
  /** Streams a one-column query of any size. The connection is paused while a batch is in use. */
  batches(text: string): AsyncGenerator<(string | null)[]>;
}

function causeOf(error: unknown): string {
  const { message, detail } = error as pg.DatabaseError;
  // Exported queries raise their own errors by casting the message to boolean.
  const ours = /invalid input syntax for type boolean: "(.* cannot match .*|Two groups .*)"/s.exec(message)?.[1];
  return `${ours ?? message}.${detail ? ` ${detail}` : ''}`;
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
  const client = await connect(url);
  const server = serverOf(client);
  let isLost = false;
  client.on('error', () => (isLost = true));
  const isCutOff = (error: unknown): boolean =>
    isLost || !(error instanceof pg.DatabaseError) || error.severity === 'FATAL';
  const failure = (error: unknown, explanation?: string): EspalierError => {
    const start = explanation && /^2[23]/.test((error as pg.DatabaseError).code ?? '') ? `${explanation} ` : '';
    const what = isCutOff(error) ? `The connection to ${server} was lost` : `${server} answered`;
    return dataError(`${start}${what}: ${causeOf(error)}${mode === 'write' ? ' The database is as it was.' : ''}`);
  };
  const session: Session = {
    rows: (text, values, explanation) =>
      client.query(text, values).then(
        (result) => result.rows,
        (error) => Promise.reject(failure(error, explanation)),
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
    await session.rows(`${BEGIN[mode]}; ${SETTINGS}`);
    await client.query(END_WITH_CLIENT).catch(() => session.rows('ROLLBACK TO setting; RELEASE setting'));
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
