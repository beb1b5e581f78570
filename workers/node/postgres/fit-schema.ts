import { dataError, warning, type Problem } from '../../core/data/problem.ts';
import type { SqlColumnType } from '../../core/sql/column-type.ts';
import { addConstraint, createTable, foreignKeyClause, keyClauses } from '../../core/sql/ddl.ts';
import { postgres } from '../../core/sql/dialects.ts';
import type { SqlColumn, SqlTable } from '../../core/sql/layout.ts';
import { quoteName } from '../../core/sql/quote.ts';
import { JOIN_TABLE_COMMENT, storedKeys, storedTables, type StoredColumn, type StoredTable } from './catalog.ts';
import type { Session } from './session.ts';

const NUMBERS: readonly SqlColumnType[] = ['integer', 'wideInteger', 'float', 'decimal'];

const WORDS: Partial<Record<SqlColumnType, string>> = {
  text: 'text',
  boolean: 'true and false',
  mixed: 'both text and numbers',
  json: 'lists, records or mixed values',
  escapedJson: 'text with a NUL or a broken character',
};

/** The type that a column needs for the new values: its own, a wider one, or undefined if no type holds both. */
function typeToHold({ type: wanted, contents }: SqlColumn, stored: StoredColumn): string | undefined {
  const { type, category, declared } = stored;
  if (!contents || type === 'json') return declared;
  if (type === 'jsonb') return wanted === 'escapedJson' ? undefined : declared;
  if (NUMBERS.includes(wanted)) {
    if (category !== 'N') return undefined;
    return type.startsWith('int') && wanted !== 'integer' ? 'numeric' : declared;
  }
  if (wanted === 'json' && 'AC'.includes(category)) return declared;
  if (wanted === 'boolean') return type === 'bool' ? declared : undefined;
  // Dates, enums, UUIDs and their like are text in the data.
  return wanted === 'text' && !'NBAC'.includes(category) ? declared : undefined;
}

interface TypeChange {
  table: string;
  column: string;
  type: string;
}

async function changesTo(session: Session, table: SqlTable, stored: StoredTable): Promise<TypeChange[]> {
  const changes: TypeChange[] = [];
  for (const column of table.columns) {
    const old = stored.columns.find(({ name }) => name === column.name);
    let type = old && typeToHold(column, old);
    if (!old || type === old.declared) continue;
    if (!type) {
      // A text column that holds only nulls got its type by default, so it can be changed.
      const values = await session.rows(
        `SELECT FROM ${quoteName(table.name)} WHERE ${quoteName(old.name)} IS NOT NULL LIMIT 1`,
      );
      if (values.length || old.type !== 'text') {
        throw dataError(
          `The column "${old.name}" of "${table.name}" is of the type ${old.declared}, but the new rows have ` +
            `${WORDS[column.type] ?? 'numbers'} there. Change its type, or the data's. The database is as it was.`,
        );
      }
      type = postgres.types[column.type];
    }
    changes.push({ table: table.name, column: column.name, type });
  }
  return changes;
}

/** A foreign key blocks changing the types of its columns, so it is dropped and added again. */
async function retype(session: Session, changes: TypeChange[]): Promise<void> {
  const touches = (table: string, columns: string[]): boolean =>
    changes.some((change) => change.table === table && columns.includes(change.column));
  const keys = (await storedKeys(session)).filter(
    (key) => touches(key.table, key.columns) || touches(key.references, key.referencedColumns),
  );
  const statements = [
    ...keys.map(({ table, name }) => [table, `DROP CONSTRAINT ${quoteName(name)}`]),
    ...changes.map(({ table, column, type }) => [
      table,
      `ALTER ${quoteName(column)} TYPE ${type} USING ${quoteName(column)}::${type}`,
    ]),
    ...keys.map(({ table, name, definition }) => [table, `ADD CONSTRAINT ${quoteName(name)} ${definition}`]),
  ];
  for (const [table, action] of statements) await session.rows(`ALTER TABLE ${quoteName(table)} ${action}`);
}

/**
 * Creates tables, and adds and widens columns, for the new rows. Returns the statements that add the new keys, to run
 * after the rows are in.
 */
export async function fitSchema(
  session: Session,
  tables: SqlTable[],
  warn: (problem: Problem) => void,
): Promise<string[]> {
  const existing = new Map((await storedTables(session)).map((table) => [table.name, table]));
  const [keys, foreignKeys, changes]: [string[], string[], TypeChange[]] = [[], [], []];
  for (const table of tables) {
    const stored = existing.get(table.name);
    const added = table.columns.filter((column) => !stored?.columns.some(({ name }) => name === column.name));
    if (stored) {
      if (added.some(({ name }) => table.primaryKey.includes(name))) {
        throw dataError(
          `The database has a table "${table.name}" without the id "${table.primaryKey.join('", "')}". Rename one of the two tables.`,
        );
      }
      for (const { name, type } of added) {
        await session.rows(`ALTER TABLE ${quoteName(table.name)} ADD ${quoteName(name)} ${postgres.types[type]}`);
        warn(warning(`The table "${table.name}" had no column "${name}", so it is added.`));
      }
      changes.push(...(await changesTo(session, table, stored)));
    } else {
      await session.rows(createTable(table, postgres));
      if (table.source.isJoinTable)
        await session.rows(`COMMENT ON TABLE ${quoteName(table.name)} IS '${JOIN_TABLE_COMMENT}'`);
      keys.push(...keyClauses(table).map((clause) => addConstraint(table, clause)));
    }
    for (const key of table.foreignKeys.filter(({ columns }) => added.some(({ name }) => columns.includes(name)))) {
      foreignKeys.push(addConstraint(table, foreignKeyClause(key) + (key.isBroken ? ' NOT VALID' : '')));
    }
  }
  if (changes.length) await retype(session, changes);
  return [...keys, ...foreignKeys];
}
