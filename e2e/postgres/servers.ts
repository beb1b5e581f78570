import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { onTestFinished } from 'vitest';

const servers = process.env.ESPALIER_TEST_SERVERS?.split(' ');

async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  return client;
}

/** An empty database on one of the throwaway servers: 0 is the coordinator, 1 and 2 are the shards. */
export async function newDatabase(server = 0) {
  if (!servers) throw new Error('These tests need the servers that .ci/postgres starts. Run that.');
  const name = `test_${randomUUID().slice(0, 8)}`;
  const admin = await connect(`${servers[server]}/postgres`);
  await admin.query(`CREATE DATABASE ${name}`);
  await admin.end();
  const url = `${servers[server]}/${name}`;
  const client = await connect(url);
  onTestFinished(() => client.end());
  const rows = async (text: string, values?: unknown[]) => [await client.query(text, values)].flat().at(-1)!.rows;
  return {
    url,
    rows,
    /** Every row of every table, with the transaction that last wrote it. */
    async contents() {
      const tables = await rows(
        `SELECT relname, oid::regclass AS name FROM pg_class WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace`,
      );
      const contents: Record<string, unknown> = {};
      for (const { relname, name } of tables)
        contents[relname] = await rows(`SELECT xmin::text, * FROM ${name} ORDER BY ctid`);
      return contents;
    },
  };
}
