import type { TableReach } from '../../../workers/core/descriptions.ts';
import type { Summary } from '../../../workers/web/protocol.ts';
import { engine } from '../../engine/client.ts';
import { useEngineQuery } from '../../engine/query.ts';

/** Following more links than this offers too many fields to be useful. */
const USUAL_DEPTH = 3;

const known = new WeakMap<Summary, TableReach[]>();

export async function fetchReach(summary: Summary | undefined): Promise<TableReach[]> {
  if (summary?.kind !== 'tables') return [];
  const tables = known.get(summary) ?? (await engine().forests.reach(summary.handle));
  known.set(summary, tables);
  return tables;
}

/** The cached answer, for drop handlers, which are synchronous. A Pick table node has fetched it by then. */
export function cachedReach(summary: Summary | undefined): TableReach[] {
  return (summary && known.get(summary)) ?? [];
}

export function useReach(summary: Summary | undefined): TableReach[] | undefined {
  return useEngineQuery(() => fetchReach(summary), [summary]).data;
}

export function linkedTables({ reach }: TableReach, depth = USUAL_DEPTH): string[] {
  return [...new Set(reach.slice(0, depth).flat())];
}

/** The keys of a Pick table step that brings in what the table links to. */
export function pickTableConfig({ name, reach }: TableReach): { name: string; follow?: number } {
  return reach.length ? { name, follow: Math.min(reach.length, USUAL_DEPTH) } : { name };
}

/** Sorts tables by how many others they link to, so that sales come before a list of genres. */
export function mostLinkedFirst(tables: readonly TableReach[]): TableReach[] {
  const richness = (table: TableReach): number => (table.rows ? linkedTables(table).length : -1);
  return tables.toSorted((a, b) => richness(b) - richness(a) || b.rows - a.rows);
}
