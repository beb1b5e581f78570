import type { Database } from 'sql.js';
// This build embeds its WebAssembly, so it fetches nothing, and runs both in a worker and in the bundled command.
import initSqlJs from 'sql.js/dist/sql-wasm-inline.js';

/** Runs `use` on an in-memory database, a copy of these bytes or an empty one, and then closes it. */
export async function withSqlite<T>(bytes: Uint8Array | null, use: (db: Database) => T | Promise<T>): Promise<T> {
  const db = new (await initSqlJs()).Database(bytes);
  try {
    return await use(db);
  } finally {
    db.close();
  }
}
