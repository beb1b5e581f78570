import { nameAllocator } from '../data/names.ts';
import { fieldEntries, recordOf, valueAt } from '../data/record.ts';
import { isRecord, isScalar, type Value } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import type { AttributeTarget, ItemMap, TableMap, TableRef } from '../steps/tables/mapping/schema.ts';
import { suggestMapping } from './suggest.ts';
import { plural, snakeCase } from './words.ts';

// Suggests one TableMap at a time, without its child tables, for a mapping that the user builds by hand.

/** The path from the input to a TableMap's items: one part for each link, the root's first. */
export type ItemRoute = readonly { path: readonly string[]; isDictionary: boolean }[];

export function itemsAt(input: Value, route: ItemRoute): Value[] {
  let items = [input];
  for (const [leg, { path, isDictionary }] of route.entries()) {
    const found: Value[] = [];
    for (const item of items) {
      const value = valueAt(item, path);
      const isList = Array.isArray(value) && (path.length > 0 || leg === 0);
      const inside = isDictionary ? Object.values(isRecord(value) ? value : {}) : isList ? value : [value];
      for (const each of inside) if (each !== null) found.push(each);
    }
    items = found;
  }
  return items;
}

function columnsOnly(map: ItemMap | undefined, keepsNames = true): ItemMap | undefined {
  if (!isRecord(map)) return map;
  const columns = fieldEntries(map as Record<string, AttributeTarget>).filter(
    ([, target]) => typeof target !== 'object',
  );
  return recordOf(columns.map(([name, target]) => [name, keepsNames || name === '_id' || !name ? target : true]));
}

export function* firstTable(input: Value, name: string): Work<TableMap> {
  const { mapping } = yield* suggestMapping(input, name);
  return { ...mapping, map: columnsOnly(mapping.map) };
}

function targetAt(map: ItemMap | undefined, [name, ...below]: readonly string[]): AttributeTarget | undefined {
  const target = isRecord(map) && Object.hasOwn(map, name) ? (map[name] as AttributeTarget) : undefined;
  if (!below.length) return target;
  return isRecord(target) && 'map' in target ? targetAt(target.map as ItemMap, below) : undefined;
}

/** The table for one attribute of a TableMap's items. `taken` lists the existing table names. */
export function* childTable(
  items: Value[],
  path: readonly string[],
  parent: TableMap,
  taken: string[],
): Work<TableMap | TableRef> {
  const { mapping } = yield* suggestMapping(items, parent.table);
  const target = targetAt(mapping.map, path);
  const name = path[path.length - 1];
  const free = nameAllocator({ taken, fold: (each) => each.toLowerCase() });
  const ownName = (): string => free(snakeCase(path.join('_')) || 'items');

  if (isRecord(target) && 'ref' in target && target.ref === mapping.table)
    return { ...(target as TableRef), ref: parent.table };
  if (isRecord(target) && 'table' in target) {
    const { joinTableName, ...child } = target as TableMap;
    const isSelf = child.table === mapping.table;
    const hasSameId = parent.idType === mapping.idType && parent.idAttr === mapping.idAttr;
    if (isSelf && hasSameId)
      return { ...child, table: parent.table, ...(joinTableName && { joinTableName: free(joinTableName) }) };
    return { ...child, table: isSelf ? ownName() : free(child.table), map: columnsOnly(child.map) };
  }

  const values = items.map((item) => valueAt(item, path)).filter((value) => value !== null);
  const table = free(plural(snakeCase(name)) || 'items');
  if (values.every(isRecord)) {
    const map = isRecord(target) && 'map' in target ? columnsOnly(target.map as ItemMap, false) : {};
    return { table, linkType: 'n-1', map };
  }
  if (values.every(isScalar)) return { table, linkType: 'n-1', map: name || 'value' };
  return { table, linkType: '1-n', position: 'position', storeWhole: true, map: 'value' };
}
