import { forestReaders } from './forests/index.ts';
import type { Reader } from './format.ts';
import { tableReaders } from './tables/index.ts';

/** Each reader is imported, with its library, on first use. */
export const readers: Record<string, (() => Promise<Reader>) | undefined> = {
  csv: async () => (await import('./csv/read-csv.ts')).readCsv,
  json: async () => (await import('./json/read-json.ts')).readJson,
  tables: async () => (await import('./json/read-tables.ts')).readTables,
  ...tableReaders,
  ...forestReaders,
};
