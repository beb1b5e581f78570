import type { ConnectionOptions } from 'node:tls';
import pg from 'pg';
import { dataError, specError } from '../../core/data/problem.ts';
import { tlsAttempts, type Setting } from './tls.ts';

const CONNECT_SECONDS = 20;

/** pg gives these parameters other meanings than libpq does, or none, so it never sees them. */
const OWN_PARAMETER = /^(ssl\w*|uselibpqcompat|channel_binding|connect_timeout)$/;
/** Ignoring one of these would reach another database than psql does. */
const REFUSED_PARAMETERS = ['service', 'dbname'];

const ADVICE = 'In a password, write such characters as / ? # and % with a percent sign, as in %2F, or set PGPASSWORD.';

function parseAddress(url: string): { address: string; setting: Setting } {
  // With an unescaped / ? or #, part of the password would be parsed as the host or database, and shown in errors.
  if (/^\w+:\/\/[^/?#]*:[^/?#]*[/?#](?![^@]*[?&]\w+=).*@/s.test(url))
    throw specError(`The address of PostgreSQL is unclear. ${ADVICE}`);
  const [start, query = ''] = url.split(/\?(.*)/s);
  // For libpq a plus is no space.
  const parameters = new Map(new URLSearchParams(query.replaceAll('+', '%2B')));
  const refused = REFUSED_PARAMETERS.find((name) => parameters.has(name));
  if (refused) throw specError(`An address cannot have "${refused}". Write it as postgres://user@host:5432/database.`);
  const others = query.split('&').filter((pair) => pair && !OWN_PARAMETER.test(pair.split('=')[0]));
  const variable = (name: string): string => `PG${name.replace('channel_', 'channel').toUpperCase()}`;
  return {
    address: others.length ? `${start}?${others.join('&')}` : start,
    setting: (name) =>
      (name === 'ssl'
        ? !parameters.has('sslmode') && parameters.get(name)
        : parameters.get(name) || process.env[variable(name)]) || undefined,
  };
}

function newClient(address: string, setting: Setting, ssl: ConnectionOptions | false): pg.Client {
  const config = {
    connectionString: address,
    ssl,
    sslnegotiation: (ssl && setting('sslnegotiation')) || 'postgres',
    enableChannelBinding: setting('channel_binding') === 'require',
    connectionTimeoutMillis: 1000 * Number(setting('connect_timeout') ?? CONNECT_SECONDS),
    fallback_application_name: 'espalier',
    keepAlive: true,
  };
  try {
    return new pg.Client(config as pg.ClientConfig);
  } catch {
    throw specError(`The address of PostgreSQL should look like postgres://user@host:5432/database. ${ADVICE}`);
  }
}

/** pg binds the channel where the server offers that, but does not insist. */
function requireChannelBinding({ connection }: pg.Client): void {
  let isOffered = false;
  connection.prependListener('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
    isOffered = mechanisms.includes('SCRAM-SHA-256-PLUS');
  });
  for (const request of ['SASLContinue', 'CleartextPassword', 'MD5Password', 'Ok']) {
    connection.prependListener(`authentication${request}`, () => {
      if (isOffered && !request.endsWith('Password')) return;
      const error = new Error('it does not offer channel binding, which channel_binding=require asks for');
      connection.emit('error', error);
      connection.stream.destroy();
    });
  }
}

const CAUSES: [RegExp, string][] = [
  [/^(ECONNREFUSED|ENOENT)/, 'nothing is listening there'],
  [/^ENOTFOUND/, 'there is no such host'],
  [/client password must be/, 'it needs a password, in the address or in PGPASSWORD'],
  [/does not support SSL/, 'it does not offer TLS, which the sslmode asks for'],
  [
    /^\w*(SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER))/,
    'its certificate is not from a trusted authority. Give the right one as sslrootcert or in PGSSLROOTCERT',
  ],
];

function causeOf({ code = '', message }: NodeJS.ErrnoException): string {
  return CAUSES.find(([pattern]) => pattern.test(`${code} ${message}`))?.[1] ?? message.trim();
}

export const serverOf = ({ host, port }: pg.Client): string => `PostgreSQL at ${host}:${port}`;

/** Connects as psql would with this address. */
export async function connect(url: string): Promise<pg.Client> {
  const { address, setting } = parseAddress(url);
  const plain = newClient(address, setting, false);
  const failures: NodeJS.ErrnoException[] = [];
  // A Unix socket never has TLS.
  for (const ssl of plain.host.startsWith('/') ? [false as const] : tlsAttempts(setting)) {
    const client = ssl ? newClient(address, setting, ssl) : plain;
    if (setting('channel_binding') === 'require') requireChannelBinding(client);
    try {
      await client.connect();
      return client;
    } catch (error) {
      client.on('error', () => {}).connection.stream.destroy();
      const failure = error as NodeJS.ErrnoException;
      failures.push(failure);
      if (/^(connect|getaddrinfo)$/.test(failure.syscall ?? '') || /timeout/.test(failure.message)) break;
    }
  }
  // That the first way was not on offer is no cause, if there was a second.
  const causes = failures.filter(
    ({ message }, i) => i === failures.length - 1 || !/does not support SSL/.test(message),
  );
  throw dataError(`Cannot connect to ${serverOf(plain)}: ${[...new Set(causes.map(causeOf))].join('; ')}.`);
}
