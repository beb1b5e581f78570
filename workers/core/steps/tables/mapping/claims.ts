import { spellingHint } from '../../../data/spelling.ts';
import type { Path } from '../../../data/value.ts';
import type { Catalog } from './catalog.ts';
import { ID, type MapPlan, type TablePlan } from './plan.ts';
import type { TableMap } from './schema.ts';

/** A column, and a description of what fills it, for messages. */
export interface Claim {
  column: string;
  by: string;
  place: Path;
}

/** A row gets the columns of one of `maps` (the cases) and of one of `entries` (the links that lead to it). */
export interface MapClaims {
  maps: Claim[][];
  entries: Claim[][];
}

/** Checks that no column is claimed twice, and resolves the columns that identify the map's rows. */
export function resolveMap(map: MapPlan, { maps, entries }: MapClaims, catalog: Catalog): void {
  const { source, table, place } = map;
  for (const own of maps) for (const entry of entries) checkDistinct(catalog, table, [...entry, ...own], map);

  const columns = new Set([...maps, ...entries].flatMap((claims) => claims.map((claim) => claim.column)));
  map.slots = [...columns].map((column) => catalog.slot(table, column));
  const slotOf = (column: string, key: keyof TableMap): number => {
    if (!columns.has(column) && !map.choose) {
      const hint = spellingHint(column, columns);
      catalog.report(`This map gives "${table.name}" no column "${column}" to know its rows by.${hint}`, [
        ...place,
        key,
      ]);
    }
    return catalog.slot(table, column);
  };
  const scalarColumn = typeof source.map === 'string' ? source.map : undefined;

  const idAttr = source.idAttr ?? (map.idType === 'attr' ? scalarColumn : undefined);
  if (idAttr !== undefined && map.idType !== 'uuid' && map.idType !== 'item') {
    map.idSlots = [...new Set([idAttr].flat())].map((column) => slotOf(column, 'idAttr'));
  }
  if (map.idType === 'attr' && map.idSlots?.length !== 1) {
    const key = idAttr === undefined ? 'idType' : 'idAttr';
    catalog.report(`Choose the one column that is the id of "${table.name}" ("idAttr").`, [...place, key]);
  }

  if (!source.matchByAttr) return;
  const column = source.matchByAttr === true ? scalarColumn : source.matchByAttr;
  if (column === undefined) {
    catalog.report(`Name the column to find the rows of "${table.name}" by.`, [...place, 'matchByAttr']);
    return;
  }
  map.matchSlot = slotOf(column, 'matchByAttr');
  if (!table.matchSlots.includes(map.matchSlot)) table.matchSlots.push(map.matchSlot);
}

export function checkDistinct(catalog: Catalog, table: TablePlan, claims: Claim[], map?: MapPlan): void {
  const idComesFromData = map?.idType === 'attr' && [map.source.idAttr ?? map.source.map].flat()[0] === ID;
  const owners = new Map(idComesFromData ? [] : [[ID, 'the id of the row']]);
  for (const { column, by, place } of claims) {
    const owner = owners.get(column);
    if (owner === undefined) owners.set(column, by);
    else
      catalog.report(
        `The column "${column}" of "${table.name}" is claimed by both ${owner} and ${by}. Rename one.`,
        place,
      );
  }
}
