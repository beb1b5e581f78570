import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { checkServerIdentity, type ConnectionOptions } from 'node:tls';
import { specError } from '../../core/data/problem.ts';
import { fileError } from '../file-errors.ts';

/** A connection parameter, from the address or else from its variable. */
export type Setting = (name: string) => string | undefined;

const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];

/** The values of `ssl`, an older way to give the mode. */
const SSL_MODES: Record<string, string> = { true: 'require', 1: 'require', 0: 'disable', 'no-verify': 'no-verify' };

function defaultFile(name: string): string | undefined {
  const folder = process.env.APPDATA ? join(process.env.APPDATA, 'postgresql') : join(homedir(), '.postgresql');
  return existsSync(join(folder, name)) ? join(folder, name) : undefined;
}

function tlsOptions(setting: Setting, mode: string): ConnectionOptions {
  function file(parameter: string, defaultName: string): Buffer | undefined {
    const path = setting(parameter) ?? defaultFile(defaultName);
    try {
      return path === undefined ? undefined : readFileSync(path);
    } catch (error) {
      throw fileError(error, `read the ${parameter} ${path}`, 'spec');
    }
  }
  const ca = mode === 'no-verify' || setting('sslrootcert') === 'system' ? undefined : file('sslrootcert', 'root.crt');
  const cert = file('sslcert', 'postgresql.crt');
  return {
    ca,
    crl: ca && file('sslcrl', 'root.crl'),
    cert,
    key: cert && file('sslkey', 'postgresql.key'),
    passphrase: setting('sslpassword'),
    rejectUnauthorized: ca !== undefined || mode.startsWith('verify'),
    checkServerIdentity(host, certificate) {
      // Anyone can get a certificate from a public authority, so with those the name is always checked.
      if (ca && mode !== 'verify-full') return undefined;
      // Unlike Node, libpq also takes an IP address as the common name.
      if (certificate.subject?.CN === host && !certificate.subjectaltname) return undefined;
      return checkServerIdentity(host, certificate);
    },
  };
}

/** The ways to connect, in the order in which libpq tries them. False is without TLS. */
export function tlsAttempts(setting: Setting): (ConnectionOptions | false)[] {
  const isSystem = setting('sslrootcert') === 'system';
  const mode = SSL_MODES[setting('ssl') ?? ''] ?? setting('sslmode') ?? (isSystem ? 'verify-full' : 'prefer');
  if (!MODES.includes(mode) && mode !== 'no-verify')
    throw specError(`There is no sslmode "${mode}". The modes are ${MODES.join(', ')}.`);
  if (isSystem && mode !== 'verify-full') throw specError('sslrootcert=system needs sslmode=verify-full.');
  if (mode === 'disable') return [false];
  const options = tlsOptions(setting, mode);
  return mode === 'allow' ? [false, options] : mode === 'prefer' ? [options, false] : [options];
}
