import type { Reader, WriterEntry } from '../format.ts';

export const tableReaders = {
  sqlite: async () => (await import('./read-sqlite.ts')).readSqlite,
} satisfies Record<string, () => Promise<Reader>>;

export const tableWriters = {
  sqlite: {
    title: 'SQLite database',
    extensions: ['sqlite', 'db', 'sqlite3'],
    load: async () => (await import('./write-sqlite.ts')).writeSqlite,
  },
  sql: {
    title: 'PostgreSQL script',
    extensions: ['sql'],
    load: async () => (await import('./write-sql.ts')).writeSql,
  },
} satisfies Record<string, WriterEntry<'tables'>>;
