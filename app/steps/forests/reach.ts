import type { TableReach } from '../../../workers/core/descriptions.ts';
import type { Summary } from '../../../workers/web/protocol.ts';
import { engine } from '../../engine/client.ts';
import { useEngineQuery } from '../../engine/query.ts';

/** Deeper than this, the fields on offer are more a thicket than a help. */
const USUAL_DEPTH = 3;

const known = new WeakMap<Summary, TableReach[]>();

export async function fetchReach(summary: Summary | undefined): Promise<TableReach[]> {
  if (summary?.kind !== 'tables') return [];
  const tables = known.get(summary) ?? (await engine().forests.reach(summary.handle));
  known.set(summary, tables);
  return tables;
}

/** For a drop, which cannot wait. A Pick table node has fetched it by then. */
export function knownReach(summary: Summary | undefined): TableReach[] {
  return (summary && known.get(summary)) ?? [];
}

export function useReach(summary: Summary | undefined): TableReach[] | undefined {
  return useEngineQuery(() => fetchReach(summary), [summary]).data;
}

export function linkedTables({ reach }: TableReach, depth = USUAL_DEPTH): string[] {
  return [...new Set(reach.slice(0, depth).flat())];
}

/** The keys of a Pick table step that brings in what the table links to. */
export function picking({ name, reach }: TableReach): { name: string; follow?: number } {
  return reach.length ? { name, follow: Math.min(reach.length, USUAL_DEPTH) } : { name };
}

/** The tables from which the most can be seen come first: those that record sales, not those that list genres. */
export function richestFirst(tables: readonly TableReach[]): TableReach[] {
  const richness = (table: TableReach): number => (table.rows ? linkedTables(table).length : -1);
  return tables.toSorted((a, b) => richness(b) - richness(a) || b.rows - a.rows);
}
