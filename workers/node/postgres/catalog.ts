import type { Relation } from '../../core/data/tables.ts';
import type { Session } from './session.ts';

export interface StoredColumn {
  name: string;
  /** The catalog's name of its type, or of its domain's: `int8`, `varchar`. */
  type: string;
  /** As it was declared: `character varying(20)`. */
  declared: string;
  /** The same without the limits in brackets. */
  unlimited: string;
  /** The letter of its type's category: N for numbers, S text, A arrays, C composites. */
  category: string;
  /** An identity that is always generated: an insert may set it, but an update may not. */
  isFixed: boolean;
}

export interface StoredTable {
  name: string;
  /** r: a table, p: a partitioned one, f: a foreign one, v and m: views. */
  kind: string;
  columns: StoredColumn[];
  primaryKey: string[];
  comment: string | null;
  /** Whether some of its rows may be in tables that inherit from it or are its partitions, none of them foreign. */
  hasLocalParts: boolean;
  /** The ids of those that inherit from it and are listed too, and of their own heirs. */
  listedHeirs: number[];
}

export interface StoredKey extends Relation {
  name: string;
  definition: string;
}

/** Marks a join table that its keys do not reveal, because it has an id or columns of its own. */
export const JOIN_TABLE_COMMENT = 'A join table.';

const VISIBLE = (table: string): string =>
  `pg_table_is_visible(${table}.oid) AND NOT ${table}.relispartition AND ${table}.relpersistence <> 't'
   AND ${table}.relnamespace NOT IN ('pg_catalog'::regnamespace, 'information_schema'::regnamespace)`;

const columnNames = (table: string, numbers: string): string =>
  `ARRAY(SELECT attname::text FROM unnest(${numbers}) WITH ORDINALITY AS k(number, place)
     JOIN pg_attribute ON attrelid = ${table} AND attnum = k.number ORDER BY k.place)`;

/** The tables and views on the search path, in order of creation. Partitions count as part of their table. */
export async function storedTables(session: Session): Promise<StoredTable[]> {
  // The planner overrates recursive queries, and would spend a second compiling this one.
  const [{ jit }] = await session.rows(`SELECT current_setting('jit') AS jit, set_config('jit', 'off', true)`);
  const tables = await session.rows<StoredTable>(`
    SELECT t.relname AS name, t.relkind AS kind, obj_description(t.oid, 'pg_class') AS comment,
      (SELECT coalesce(json_agg(json_build_object(
          'name', attname, 'type', base.typname, 'category', base.typcategory, 'isFixed', attidentity = 'a',
          'declared', format_type(atttypid, atttypmod), 'unlimited', format_type(base.oid, -1)) ORDER BY attnum), '[]')
        FROM pg_attribute
        JOIN pg_type base ON base.oid = (
          WITH RECURSIVE bases AS (
            SELECT oid, typbasetype FROM pg_type WHERE oid = atttypid
            UNION ALL SELECT under.oid, under.typbasetype FROM bases JOIN pg_type under ON under.oid = bases.typbasetype)
          SELECT oid FROM bases WHERE typbasetype = 0)
        WHERE attrelid = t.oid AND attnum > 0 AND NOT attisdropped) AS columns,
      ${columnNames('t.oid', 'key.conkey')} AS "primaryKey",
      coalesce(heirs.are_local, false) AS "hasLocalParts", coalesce(heirs.listed, '[]') AS "listedHeirs"
    FROM pg_class t
    CROSS JOIN LATERAL (
      WITH RECURSIVE below AS (
        SELECT t.oid, t.relkind, false AS is_listed
        UNION SELECT heir.oid, heir.relkind, is_listed OR (${VISIBLE('heir')})
        FROM below JOIN pg_inherits ON inhparent = below.oid JOIN pg_class heir ON heir.oid = inhrelid)
      SELECT bool_and(relkind <> 'f') AS are_local, json_agg(oid::bigint) FILTER (WHERE is_listed) AS listed
      FROM below WHERE oid <> t.oid) AS heirs
    LEFT JOIN pg_constraint key ON key.conrelid = t.oid AND key.contype = 'p'
    WHERE t.relkind IN ('r', 'p', 'f', 'v', 'm') AND ${VISIBLE('t')}
    ORDER BY t.oid`);
  await session.rows(`SELECT set_config('jit', $1, true)`, [jit]);
  return tables;
}

export function storedKeys(session: Session): Promise<StoredKey[]> {
  return session.rows<StoredKey>(`
    SELECT conname AS name, pg_get_constraintdef(key.oid) AS definition,
      t.relname AS table, ${columnNames('t.oid', 'conkey')} AS columns,
      r.relname AS references, ${columnNames('r.oid', 'confkey')} AS "referencedColumns"
    FROM pg_constraint key
    JOIN pg_class t ON t.oid = conrelid
    JOIN pg_class r ON r.oid = confrelid
    WHERE contype = 'f' AND ${VISIBLE('t')} AND ${VISIBLE('r')}
    ORDER BY t.oid, conkey, key.oid`);
}

export const isView = ({ kind }: StoredTable): boolean => kind === 'v' || kind === 'm';

/** SQL to put around a column of these types, whose JSON form would otherwise be wrong. */
export const READ_AS: Record<string, readonly [string, string] | undefined> = {
  bytea: ['translate(encode(', ", 'base64'), chr(10), '')"],
  money: ['', '::numeric'],
};
