import type { Link } from '../../../data/links.ts';
import type { Table } from '../../../data/tables.ts';

type Links = ReadonlyMap<Table, readonly Link[]>;

/** The sets of tables that all reach each other (Tarjan's algorithm), those that point before those pointed to. */
function circlesOf(links: Links): Table[][] {
  const circles: Table[][] = [];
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
    const circle = open.splice(place);
    for (const member of circle) lowest.set(member, Infinity);
    circles.push(circle);
    return Infinity;
  };
  [...links.keys()].reverse().forEach(visit);
  return circles.reverse();
}

/** All the tables, those that point before those pointed to. */
export function pointingFirst(links: Links): Table[] {
  return circlesOf(links).flat();
}

export function pointedTo(links: Links): Set<Table> {
  return new Set([...links.values()].flat().map(({ to }) => to));
}

/** The tables that no key points to, and of each cycle the one with the most keys, in the database's order. */
export function rootTables(links: Links): Table[] {
  const tables = [...links.keys()];
  const keysOf = (table: Table): readonly Link[] => links.get(table) ?? [];
  const targets = pointedTo(links);
  const leaders = circlesOf(links)
    .filter(([first, second]) => second || keysOf(first).some(({ to }) => to === first))
    .map(
      (circle) =>
        circle.sort((a, b) => keysOf(b).length - keysOf(a).length || tables.indexOf(a) - tables.indexOf(b))[0],
    );
  return tables.filter((table) => !targets.has(table) || leaders.includes(table));
}
