import { showValue } from '../../core/data/describe.ts';
import { parseJson } from '../../core/data/parse-json.ts';
import { dataError } from '../../core/data/problem.ts';
import { quoteName, quoteNames } from '../../core/sql/quote.ts';
import type { ConflictPolicy } from '../../core/steps/tables/mapping/schema.ts';
import type { TablePolicy } from '../../core/steps/tables/policies.ts';
import type { StoredColumn, StoredTable } from './catalog.ts';
import { conversionTo } from './conversion.ts';
import type { Session } from './session.ts';
import { partWith, stagedRows, type Staged } from './staging.ts';

interface MergeColumn extends StoredColumn {
  /** Its name among the incoming rows. */
  incoming: string;
  isKey: boolean;
  /** It holds the row's place in its file. */
  isPosition: boolean;
}

/** The new rows of one table, in the types of the stored one, and one for each id. */
export interface Incoming {
  name: string;
  rows: string;
  columns: MergeColumn[];
  policy: ConflictPolicy;
}

const converted = (column: MergeColumn): string => conversionTo(column, column.incoming).value;

/** Some types have no equality, or hold others that have none. Shapes are equal if their areas are. */
function comparable(value: string, { type, category }: MergeColumn): string {
  if ('AC'.includes(category)) return `to_jsonb(${value})`;
  return ['json', 'xml'].includes(type) || category === 'G' ? `${value}::text` : value;
}

const show = (json: string): string => showValue(parseJson(json, { warn() {} }), 60);

async function assertNoLoss(session: Session, staged: Staged, columns: MergeColumn[]): Promise<void> {
  for (const [c, column] of columns.entries()) {
    const { loss } = conversionTo(column, column.incoming);
    if (!loss) continue;
    const start = `The column "${column.name}" of "${staged.name}" is of the type ${column.declared}, which cannot hold`;
    const [row] = await session.rows<{ value: string }>(
      `SELECT ${column.incoming} AS value FROM ${partWith(staged, c)} WHERE ${loss} LIMIT 1`,
      undefined,
      `${start} one of the new values.`,
    );
    if (row)
      throw dataError(`${start} ${show(row.value)} exactly. Change its type, or the data. The database is as it was.`);
  }
}

const sameId = ({ columns }: Incoming, stored = (column: MergeColumn) => quoteName(column.name)): string =>
  columns.flatMap((column) => (column.isKey ? `kept.${stored(column)} = fresh.${column.incoming}` : [])).join(' AND ');

/** Stops at the first new row that contradicts a row of `others`. */
async function assertNoConflict(
  session: Session,
  table: Incoming,
  rows: string,
  others: string,
  isStored: boolean,
): Promise<void> {
  const stored = (column: MergeColumn): string => (isStored ? quoteName(column.name) : column.incoming);
  const values = table.columns.filter(({ isKey, isPosition }) => !isKey && !(isStored && isPosition));
  if (!values.length) return;
  const differs = (column: MergeColumn): string =>
    `${comparable(`kept.${stored(column)}`, column)} <> ${comparable(`fresh.${column.incoming}`, column)}`;
  const id = table.columns.flatMap(({ isKey, incoming }) => (isKey ? `to_json(fresh.${incoming})::text` : []));
  const cases = values.map(
    (column, c) =>
      `WHEN ${differs(column)} THEN ARRAY['${c}', to_json(kept.${stored(column)})::text, to_json(fresh.${column.incoming})::text]`,
  );
  const [found] = await session.rows<{ id: string[]; clash: string[] }>(
    `SELECT ARRAY[${id.join()}] AS id, CASE ${cases.join(' ')} END AS clash
     FROM ${rows} AS fresh JOIN ${others} AS kept ON ${sameId(table, stored)}
     WHERE ${values.map(differs).join(' OR ')} ORDER BY fresh.place LIMIT 1`,
  );
  if (!found) return;
  const [c, old, value] = found.clash;
  throw dataError(
    `The row of "${table.name}" with the id ${found.id.map(show).join(', ')} has two values for "${values[Number(c)].name}": ` +
      `${show(old)} ${isStored ? 'in the database' : 'earlier in the data'}, and ${show(value)} ${isStored ? 'in the new data' : 'later'}. ` +
      'Choose another id, or which value to keep on conflict. The database is as it was.',
  );
}

/** Casts and checks the staged rows. Rows repeated across batches are merged as the mapping merges them within one. */
export async function prepareRows(
  session: Session,
  staged: Staged,
  stored: StoredTable,
  { onConflict: policy, position }: TablePolicy,
  mayRepeat: boolean,
): Promise<Incoming> {
  const columns = staged.columns.map(({ name }, c): MergeColumn => ({
    ...(stored.columns.find((column) => column.name === name) as StoredColumn),
    incoming: `c${c}`,
    isKey: staged.primaryKey.includes(name),
    isPosition: staged.source.columns[c] === position,
  }));
  await assertNoLoss(session, staged, columns);
  const table: Incoming = { name: staged.name, rows: `${staged.stage}_typed`, columns, policy };
  const typedFrom = (rows: string): string =>
    `(SELECT place, ${columns.map((column) => `${converted(column)} AS ${column.incoming}`).join()} FROM ${rows})`;
  const typed = typedFrom(stagedRows(staged));
  // Values are picked while they are still text, since there are no arrays of arrays.
  const kept = ({ incoming, isKey }: MergeColumn): string =>
    isKey
      ? `min(${incoming}) AS ${incoming}`
      : `(array_agg(${incoming} ORDER BY place${policy === 'override' ? ' DESC' : ''}) FILTER (WHERE ${incoming} IS NOT NULL))[1] AS ${incoming}`;
  const id = columns.filter(({ isKey }) => isKey).map(converted);
  const distinct = typedFrom(
    `(SELECT min(place) AS place, ${columns.map(kept).join()} FROM ${stagedRows(staged)} GROUP BY ${id.join()}) AS merged`,
  );
  await session.rows(`CREATE TABLE ${table.rows} AS ${mayRepeat ? distinct : typed}; ANALYZE ${table.rows}`);
  if (policy === 'raise' && id.length) {
    if (mayRepeat) await assertNoConflict(session, table, typed, table.rows, false);
    await assertNoConflict(session, table, table.rows, quoteName(table.name), true);
  } else if (policy === 'override' && id.length) {
    const fixed = { ...table, columns: columns.filter(({ isKey, isFixed }) => isKey || isFixed) };
    await assertNoConflict(session, fixed, table.rows, quoteName(table.name), true);
  }
  return table;
}

function insertion(table: Incoming): string {
  const { name, rows, columns } = table;
  const list = columns.map(({ incoming }) => incoming).join();
  const head = `INSERT INTO ${quoteName(name)} (${quoteNames(columns.map((column) => column.name))}) OVERRIDING SYSTEM VALUE SELECT ${list}`;
  if (columns.some(({ isKey }) => isKey)) {
    return `${head} FROM ${rows} AS fresh WHERE NOT EXISTS (SELECT FROM ${quoteName(name)} AS kept WHERE ${sameId(table)}) ORDER BY place`;
  }
  // With no id, a row is identified by its values and by how many equal rows came before it.
  const numbered = (values: string, order: string): string =>
    `ROW(${values})::text AS content, row_number() OVER (PARTITION BY ROW(${values})::text ${order}) AS nth`;
  return `${head} FROM (SELECT *, ${numbered(list, 'ORDER BY place')} FROM ${rows}) AS fresh WHERE NOT EXISTS (
    SELECT FROM (SELECT ${numbered(quoteNames(columns.map((column) => column.name)), '')} FROM ${quoteName(name)}) AS kept
    WHERE kept.content = fresh.content AND kept.nth = fresh.nth) ORDER BY place`;
}

/** A null overwrites only under `replace`, and a row that would stay the same is not touched. */
function update(table: Incoming): string {
  const { name, rows, columns, policy } = table;
  const values = columns.filter(({ isKey, isFixed }) => !isKey && !isFixed);
  if (!values.length || !columns.some(({ isKey }) => isKey)) return 'SELECT WHERE false';
  const merged = (column: MergeColumn): string => {
    const both = [`kept.${quoteName(column.name)}`, `fresh.${column.incoming}`];
    if (policy === 'replace') return both[1];
    return `coalesce(${(policy === 'override' ? both.reverse() : both).join()})`;
  };
  const changes = values.map(
    (column) =>
      `${comparable(merged(column), column)} IS DISTINCT FROM ${comparable(`kept.${quoteName(column.name)}`, column)}`,
  );
  return `UPDATE ${quoteName(name)} AS kept SET ${values.map((column) => `${quoteName(column.name)} = ${merged(column)}`).join()}
    FROM ${rows} AS fresh WHERE ${sameId(table)} AND (${changes.join(' OR ')}) RETURNING 1`;
}

/** One statement for all tables, since foreign keys are checked at its end and may form cycles. */
export async function mergeRows(session: Session, tables: Incoming[]): Promise<{ added: number; changed: number }> {
  if (!tables.length) return { added: 0, changed: 0 };
  const parts = tables.map(
    (table, t) =>
      `espalier_added_${t} AS (${insertion(table)} RETURNING 1), espalier_changed_${t} AS (${update(table)})`,
  );
  const total = (kind: string): string =>
    `(${tables.map((_, t) => `(SELECT count(*) FROM espalier_${kind}_${t})`).join(' + ')})::float8 AS ${kind}`;
  const [counts] = await session.rows<{ added: number; changed: number }>(
    `WITH ${parts.join()} SELECT ${total('added')}, ${total('changed')}`,
  );
  return counts;
}
