import { note, warning, type Problem } from '../../core/data/problem.ts';
import { quoteName } from '../../core/sql/quote.ts';
import type { Incoming } from './merge.ts';
import type { Session } from './session.ts';

interface Sequence {
  name: string;
  column: string;
  isRising: boolean;
  min: string;
  max: string;
  mayRead: boolean;
  maySet: boolean;
}

/** Those of identity columns, and those that a column's default draws on, as a serial's does. */
const SEQUENCES = `
  SELECT seqrelid::regclass::text AS name, attname AS column, seqincrement > 0 AS "isRising", seqmin AS min, seqmax AS max,
    has_sequence_privilege(seqrelid, 'SELECT') AS "mayRead", has_sequence_privilege(seqrelid, 'UPDATE') AS "maySet"
  FROM pg_attribute JOIN pg_sequence ON seqrelid IN (
    SELECT objid FROM pg_depend WHERE classid = 'pg_class'::regclass AND refclassid = 'pg_class'::regclass
      AND refobjid = attrelid AND refobjsubid = attnum AND deptype = 'i'
    UNION ALL
    SELECT refobjid FROM pg_attrdef JOIN pg_depend ON classid = 'pg_attrdef'::regclass AND objid = pg_attrdef.oid
    WHERE adrelid = attrelid AND adnum = attnum AND refclassid = 'pg_class'::regclass)
  WHERE attrelid = $1::regclass`;

/**
 * The statements that move sequences past the loaded ids, without which an application's next insert would repeat one.
 * They cannot be undone, so they are to run last.
 */
export async function sequenceUpdates(
  session: Session,
  table: Incoming,
  warn: (problem: Problem) => void,
): Promise<string[]> {
  const statements: string[] = [];
  for (const sequence of await session.rows<Sequence>(SEQUENCES, [quoteName(table.name)])) {
    const { name, isRising, min, max } = sequence;
    const id = table.columns.find((column) => column.name === sequence.column && column.category === 'N')?.incoming;
    if (!id) continue;
    const [{ last }] = await session.rows<{ last: string | null }>(
      `SELECT ${isRising ? 'max' : 'min'}(${id}::numeric)::bigint AS last FROM ${table.rows} WHERE ${id}::numeric BETWEEN ${min} AND ${max}`,
    );
    if (last === null) continue;
    const ifBehind = `FROM ${name} WHERE last_value ${isRising ? '<' : '>'} ${last} OR (last_value = ${last} AND NOT is_called)`;
    const remedy = `Grant this user SELECT and UPDATE on it, or the next insert into "${table.name}" may repeat an id.`;
    if (!sequence.mayRead) warn(note(`The sequence ${name} may be behind the loaded ids. ${remedy}`));
    else if (sequence.maySet) statements.push(`SELECT setval(tableoid, ${last}) ${ifBehind}`);
    else if ((await session.rows(`SELECT ${ifBehind}`)).length)
      warn(warning(`The sequence ${name} is behind the loaded ids. ${remedy}`));
  }
  return statements;
}
