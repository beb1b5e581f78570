import type { Database } from 'sql.js';
// This build holds its WebAssembly, so it runs alike in a worker and in the bundled command, and fetches nothing.
import initSqlJs from 'sql.js/dist/sql-wasm-inline.js';

/** Lends a database in memory: a copy of these bytes, or an empty one. */
export async function withSqlite<T>(bytes: Uint8Array | null, use: (db: Database) => T | Promise<T>): Promise<T> {
  const db = new (await initSqlJs()).Database(bytes);
  try {
    return await use(db);
  } finally {
    db.close();
  }
}
