import type { ForeignKeyLink } from '../../../data/links.ts';
import type { Table } from '../../../data/tables.ts';

type Links = ReadonlyMap<Table, readonly ForeignKeyLink[]>;

/** The strongly connected components (Tarjan's algorithm), referencing tables before referenced ones. */
function components(links: Links): Table[][] {
  const found: Table[][] = [];
  const open: Table[] = [];
  const lowest = new Map<Table, number>();
  const visit = (table: Table): number => {
    const known = lowest.get(table);
    if (known !== undefined) return known;
    const place = open.push(table) - 1;
    lowest.set(table, place);
    const low = (links.get(table) ?? []).reduce((least, { to }) => Math.min(least, visit(to)), place);
    lowest.set(table, low);
    if (low < place) return low;
    const component = open.splice(place);
    for (const member of component) lowest.set(member, Infinity);
    found.push(component);
    return Infinity;
  };
  [...links.keys()].reverse().forEach(visit);
  return found.reverse();
}

/** All the tables, referencing tables before referenced ones. */
export function topologicalOrder(links: Links): Table[] {
  return components(links).flat();
}

export function referencedTables(links: Links): Set<Table> {
  return new Set([...links.values()].flat().map(({ to }) => to));
}

/** The tables that no key points to, and of each cycle the one with the most keys, in the database's order. */
export function rootTables(links: Links): Table[] {
  const tables = [...links.keys()];
  const keysOf = (table: Table): readonly ForeignKeyLink[] => links.get(table) ?? [];
  const targets = referencedTables(links);
  const leaders = components(links)
    .filter(([first, second]) => second || keysOf(first).some(({ to }) => to === first))
    .map(
      (component) =>
        component.sort((a, b) => keysOf(b).length - keysOf(a).length || tables.indexOf(a) - tables.indexOf(b))[0],
    );
  return tables.filter((table) => !targets.has(table) || leaders.includes(table));
}
