import type { NameRules } from '../data/names.ts';
import { UNSTORABLE_CHARACTERS, type SqlColumnType } from './column-type.ts';

export interface SqlDialect {
  title: string;
  tableNames: NameRules;
  columnNames: NameRules;
  types: Record<SqlColumnType, string>;
  maxColumns: number;
}

const unstorable = new RegExp(UNSTORABLE_CHARACTERS, 'gu');
const storable = (name: string): string => name.replace(unstorable, '_') || '_';

/** SQLite ignores the case of ASCII letters alone. */
export const foldSqliteName = (name: string): string => name.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());

/** The declared type that marks a JSON column for the reader. `JSON` alone would let SQLite round long numbers. */
const SQLITE_JSON = 'JSON TEXT';

export const sqlite: SqlDialect = {
  title: 'SQLite',
  tableNames: { fold: foldSqliteName, fit: (name, suffix) => (storable(name) + suffix).replace(/^(?=sqlite_)/i, '_') },
  columnNames: { fold: foldSqliteName, fit: (name, suffix) => storable(name) + suffix },
  types: {
    // As a primary key, INTEGER would put the rows in its own order.
    integer: 'BIGINT',
    wideInteger: SQLITE_JSON,
    float: 'REAL',
    // With no type, each value stays as it was given.
    decimal: '',
    mixed: '',
    boolean: 'BOOLEAN',
    text: 'TEXT',
    json: SQLITE_JSON,
    escapedJson: SQLITE_JSON,
  },
  maxColumns: 2000,
};

const POSTGRES_NAME_BYTES = 63;
const encoder = new TextEncoder();

/** FNV-1a. Keeps truncated names distinct, and stable whatever other names there are. */
function fingerprint(name: string): string {
  const hash = encoder.encode(name).reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

function fitPostgresName(wanted: string, suffix: string): string {
  const name = storable(wanted);
  if (encoder.encode(name + suffix).length <= POSTGRES_NAME_BYTES) return name + suffix;
  const ending = `_${fingerprint(name)}${suffix}`;
  const { read } = encoder.encodeInto(name, new Uint8Array(POSTGRES_NAME_BYTES - ending.length));
  return name.slice(0, read) + ending;
}

export const postgres: SqlDialect = {
  title: 'PostgreSQL',
  // A table named like one of the catalog's would be hidden by it.
  tableNames: { fit: (name, suffix) => fitPostgresName(name.replace(/^(?=pg_)/, '_'), suffix) },
  columnNames: { fit: fitPostgresName, taken: ['tableoid', 'xmin', 'cmin', 'xmax', 'cmax', 'ctid'] },
  types: {
    integer: 'bigint',
    wideInteger: 'numeric',
    float: 'double precision',
    decimal: 'numeric',
    mixed: 'jsonb',
    boolean: 'boolean',
    text: 'text',
    json: 'jsonb',
    escapedJson: 'json',
  },
  maxColumns: 1600,
};
