import { counted } from '../../core/data/describe.ts';
import type { Problem } from '../../core/data/problem.ts';
import type { Tables } from '../../core/data/tables.ts';
import type { TablePolicy } from '../../core/steps/tables/policies.ts';
import { reportWarnings, onProgress, printMessage } from '../terminal.ts';
import { storedTables, type StoredTable } from './catalog.ts';
import { fitSchema } from './fit-schema.ts';
import { mergeRows, prepareRows, type Incoming } from './merge.ts';
import { sequenceUpdates } from './sequences.ts';
import { inTransaction } from './session.ts';
import { stage } from './staging.ts';

export interface LoadOptions {
  /** By table; `raise` for the rest. */
  policies: ReadonlyMap<string, TablePolicy>;
  strict?: boolean;
}

/**
 * Creates the tables or adds to them, in one transaction. Concurrent loads stage their rows in parallel, but merge
 * under a lock, so that each sees what earlier ones stored and none deadlocks.
 */
export async function loadTables(
  url: string,
  source: Tables | AsyncIterable<Tables>,
  { policies, strict }: LoadOptions,
): Promise<void> {
  const { added, changed } = await inTransaction(url, 'write', async (session) => {
    const warnings: Problem[] = [];
    const warn = (problem: Problem): void => void warnings.push(problem);
    const staged = await stage(session, source, warn);
    onProgress?.({ label: 'Merging', done: 0 });
    // These statements run once, and compiling them would take longer than it saves.
    await session.rows(
      `SET LOCAL jit = off; SELECT pg_advisory_xact_lock(hashtext('espalier'), hashtext(current_schema()))`,
    );
    const newKeys = await fitSchema(session, staged, warn);
    const stored = new Map((await storedTables(session)).map((table) => [table.name, table]));
    const incoming: Incoming[] = [];
    for (const table of staged.filter(({ rowCount }) => rowCount > 0)) {
      const policy = policies.get(table.source.name) ?? { onConflict: 'raise' };
      incoming.push(
        await prepareRows(session, table, stored.get(table.name) as StoredTable, policy, !('tables' in source)),
      );
    }
    const updates: string[] = [];
    for (const table of incoming) updates.push(...(await sequenceUpdates(session, table, warn)));
    reportWarnings(warnings, strict);
    const counts = await mergeRows(session, incoming);
    for (const statement of [...newKeys, ...updates]) await session.rows(statement);
    return counts;
  });
  printMessage(`${counted(added, 'row')} added, ${counted(changed, 'row')} changed.`);
}
