import { keyOf, type Key } from '../../data/keys.ts';
import { keyValue } from '../../data/links.ts';
import type { Relation, Table, Tables } from '../../data/tables.ts';

export interface TableOutline extends Omit<Table, 'rows'> {
  rowCount: number;
}

/** A foreign key, with the cardinality that the rows show. */
export interface RelationOutline extends Relation {
  /** Some row points to nothing. */
  isOptional: boolean;
  /** There are several rows, and no two point to the same row. */
  isUnique: boolean;
}

/** What a diagram needs to know of tables. */
export interface Overview {
  tables: TableOutline[];
  relations: RelationOutline[];
}

export function outlineOf({ rows, ...table }: Table): TableOutline {
  return { ...table, rowCount: rows.length };
}

export function overviewOf({ tables, relations }: Tables): Overview {
  const rowsOf = new Map(tables.map(({ name, rows }) => [name, rows]));
  const outlineRelation = (relation: Relation): RelationOutline => {
    const seen = new Set<Key>();
    let [isOptional, repeats] = [false, false];
    for (const row of rowsOf.get(relation.table) ?? []) {
      const value = keyValue(row, relation.columns);
      if (value === null) isOptional = true;
      else repeats ||= seen.size === seen.add(keyOf(value)).size;
    }
    return { ...relation, isOptional, isUnique: !repeats && seen.size > 1 };
  };
  return { tables: tables.map(outlineOf), relations: relations.map(outlineRelation) };
}
