import { chmodSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COMMAND, endingOf, specOf, workspace } from '../support/workspace.ts';
import { newDatabase } from './servers.ts';

const file = (name: string) => `${process.env.ESPALIER_TEST_CERTIFICATES}/${name}`;

/** The user and host, the parameters, the variables, and whether there is TLS or else why it fails. */
const CASES: [string, string, object, boolean | RegExp][] = [
  ['tls_only@127.0.0.1', '', {}, true],
  ['tls_only@127.0.0.1', 'sslmode=require', {}, true],
  ['tls_only@127.0.0.1', 'sslmode=allow', {}, true],
  ['tls_only@127.0.0.1', 'sslmode=require&channel_binding=require', {}, true],
  ['tls_only@127.0.0.1', 'sslmode=disable', { PGSSLMODE: 'require' }, /no encryption/],
  ['plain_only@127.0.0.1', '', {}, false],
  ['plain_only@127.0.0.1', '', { PGSSLMODE: 'require' }, /pg_hba/],
  ['plain_only@127.0.0.1', 'channel_binding=require', {}, /channel binding/],
  ['tls_only@localhost', 'sslmode=verify-full', { PGSSLROOTCERT: file('server.crt') }, true],
  ['tls_only@127.0.0.1', 'sslmode=verify-full', { PGSSLROOTCERT: file('server.crt') }, /does not match/],
  ['tls_only@127.0.0.1', `sslmode=verify-ca&sslrootcert=${file('server.crt')}`, {}, true],
  ['tls_only@localhost', 'sslmode=require', { PGSSLROOTCERT: file('other.crt') }, /trusted authority/],
  ['tls_only@localhost', 'sslmode=verify-ca', {}, /trusted authority/],
  ['tls_only@localhost', 'sslmode=requir', {}, /no sslmode "requir"/],
  ['by_certificate@localhost', '', { PGSSLCERT: file('client.crt'), PGSSLKEY: file('client.key') }, true],
];

test('connects where psql does, with TLS where it has it', async () => {
  const db = await newDatabase(2);
  const { password, port, pathname } = new URL(db.url);
  for (const user of ['tls_only', 'plain_only', 'by_certificate'])
    await db.rows(`CREATE USER ${user} PASSWORD '${password}'`);
  await db.rows(
    'CREATE VIEW data AS SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid(); GRANT SELECT ON data TO PUBLIC',
  );
  const space = workspace({ 'spec.json': specOf([{ op: 'map', expr: 'ssl' }]), '.pgpass': `*:*:*:*:${password}\n` });
  chmodSync(space.path('.pgpass'), 0o600);

  async function check(...[who, parameters, variables, expected]: (typeof CASES)[number]) {
    const url = `postgres://${who}:${port}${pathname}?${parameters}`;
    const env = { HOME: space.path('.'), ...variables };
    const [own, psql] = await Promise.all([
      endingOf(space.launch(process.execPath, [COMMAND, 'run', 'spec.json', '-f', 'jsonl', '--engine', url], env)),
      endingOf(space.launch('psql', ['-wAtc', 'SELECT ssl::text FROM data', url], env)),
    ]);
    expect.soft(psql.out, `psql ${url}`).toBe(own.out);
    const ending =
      expected instanceof RegExp
        ? { out: '', err: expect.stringMatching(expected) }
        : { out: `${expected}\n`, err: '' };
    expect.soft(own, url).toMatchObject(ending);
  }
  for (const each of CASES) await check(...each);
  space.save('.postgresql/root.crt', readFileSync(file('server.crt')));
  await check('tls_only@localhost', 'sslmode=verify-full', {}, true);
});

test('never falls back from sslmode=require, nor ignores a parameter that names the database', async () => {
  const { url } = await newDatabase();
  const { attempt } = workspace({ 'spec.json': specOf([]) });
  expect((await attempt(`run spec.json --input ${url}?sslmode=require`)).err).toMatch(/^error: .*does not offer TLS/);
  expect((await attempt(`run spec.json --input ${url}?dbname=other`)).err).toContain('cannot have "dbname"');
});
