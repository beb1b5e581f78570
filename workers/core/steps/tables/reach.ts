import { linksByTable, type ForeignKeyLink } from '../../data/links.ts';
import type { Tables } from '../../data/tables.ts';

export interface TableReach {
  name: string;
  rows: number;
  /** The tables that its foreign keys lead to, grouped by the number of links followed. */
  reach: string[][];
}

export function reachOfTables(tables: Tables): TableReach[] {
  const links = linksByTable(tables);
  return tables.tables.map((table) => {
    const crossed = new Set<ForeignKeyLink>();
    const reach: string[][] = [];
    for (let next = links.get(table) ?? []; next.length;) {
      for (const link of next) crossed.add(link);
      const reached = [...new Set(next.map(({ to }) => to))];
      reach.push(reached.map(({ name }) => name));
      next = reached.flatMap((to) => links.get(to) ?? []).filter((link) => !crossed.has(link));
    }
    return { name: table.name, rows: table.rows.length, reach };
  });
}
