import { parseJson } from '../core/data/parse-json.ts';
import { dataError, type Problem } from '../core/data/problem.ts';
import { getField } from '../core/data/record.ts';
import { spellingHint } from '../core/data/spelling.ts';
import { widenType, type InputType } from '../core/data/types/input-types.ts';
import type { ValueRecord } from '../core/data/value.ts';
import { declaredColumns } from '../core/export/declared-columns.ts';
import type { InputColumn, InputTable } from '../core/export/sql/table.ts';
import { pickedTable, tableNames, writeQuery, type SqlQuery } from '../core/export/sql/write-query.ts';
import { inputsOfFlow } from '../core/spec/run.ts';
import { quoteName } from '../core/sql/quote.ts';
import type { Job } from './job.ts';
import { deliverQuery } from './query-result.ts';
import { reportWarnings } from './terminal.ts';
import { isView, READ_AS, storedTables, type StoredColumn, type StoredTable } from './postgres/catalog.ts';
import { findNonNumbers, mayHoldNonNumbers, WITHOUT_NON_NUMBERS } from './postgres/non-numbers.ts';
import { rowsAsJson } from './postgres/read-database.ts';
import { inTransaction, type Session } from './postgres/session.ts';

/** How many rows are sampled to infer the type of a JSON column. */
const SAMPLE_ROWS = 2000;

const PLAIN: Record<string, Pick<InputColumn, 'type' | 'around'> | undefined> = {
  int2: { type: 'integer' },
  int4: { type: 'integer' },
  int8: { type: 'integer' },
  float4: { type: 'number', around: ['', '::text::float8'] },
  float8: { type: 'number' },
  money: { type: 'number', around: READ_AS.money },
  bool: { type: 'boolean' },
  text: { type: 'text' },
  varchar: { type: 'text' },
  date: { type: 'date' },
  timestamp: { type: 'time' },
  bytea: { type: 'text', around: READ_AS.bytea },
};

const isNested = ({ type, category }: StoredColumn): boolean => type.startsWith('json') || 'AC'.includes(category);

async function describe(session: Session, table: StoredTable): Promise<InputTable> {
  const nested = table.columns.filter(isNested);
  const sampling = `SELECT to_json::text AS row FROM (${rowsAsJson({ ...table, columns: nested })} LIMIT ${SAMPLE_ROWS}) AS sample`;
  const sample = nested.length ? await session.rows<{ row: string }>(sampling) : [];
  const records = sample.map(({ row }) => parseJson(row, { warn() {} }) as ValueRecord);
  const columns = table.columns.map((column): InputColumn => {
    const { name, type, declared } = column;
    const own = { name, storedAs: name };
    if (type === 'numeric') return { ...own, type: declared.endsWith(',0)') ? 'integer' : 'number' };
    if (!isNested(column))
      return { ...own, ...(PLAIN[type] ?? { type: 'text', around: ['(to_json(', ") #>> '{}')"] }) };
    const inferred = records.reduce((known: InputType, record) => widenType(known, getField(record, name)), 'unknown');
    return {
      ...own,
      type: typeof inferred === 'object' ? inferred : 'mixed',
      around: type === 'jsonb' ? undefined : ['to_jsonb(', ')'],
    };
  });
  // The addresses of rows repeat from one part of a table to the next.
  return { columns, isComplete: true, isView: isView(table) || table.hasLocalParts };
}

function cleared(column: InputColumn): InputColumn {
  const [before, after] = column.around ?? ['', ''];
  return { ...column, around: [WITHOUT_NON_NUMBERS[0] + before, after + WITHOUT_NON_NUMBERS[1]] };
}

/** Runs the flow as one query, in the database that has its tables. */
export function runOnPostgres(job: Job, url: string): Promise<void> {
  const { spec, flow } = job;
  return inTransaction(url, 'read', async (session) => {
    const stored = new Map((await storedTables(session)).map((table) => [table.name, table]));
    const names = tableNames(spec, 'postgres');
    const picked = spec.flows.flatMap((each) => pickedTable(each)?.name ?? []);
    const described = new Map<string, InputTable>();
    for (const name of [...inputsOfFlow(spec, flow.name).map((input) => names.get(input) as string), ...picked]) {
      const table = stored.get(name);
      if (table) described.set(name, await describe(session, table));
    }
    const tableOf = (input: string, name = names.get(input) as string): InputTable => {
      const table = described.get(name);
      if (table) return { ...table, columns: declaredColumns(table.columns, spec.inputs[input], name) };
      throw dataError(`The database has no table or view "${name}".${spellingHint(name, stored.keys())}`);
    };
    const write = (): SqlQuery =>
      writeQuery(spec, { ...job.values, target: 'postgres', flow: flow.name, tableOf, keepsOrder: true });
    // Without this, the shards of a partitioned table send their rows instead of their groups.
    await session.rows('SET LOCAL enable_partitionwise_aggregate = on');
    const { text } = write();
    const warnings: Problem[] = [];
    const isUsed = ({ name }: { name: string }): boolean => text.includes(quoteName(name));
    for (const [name, table] of described) {
      if (!isUsed({ name })) continue;
      const suspects = (stored.get(name) as StoredTable).columns.filter(mayHoldNonNumbers).filter(isUsed);
      const odd = await findNonNumbers(
        session,
        name,
        suspects.map((column) => column.name),
        (problem) => warnings.push(problem),
      );
      described.set(name, {
        ...table,
        columns: table.columns.map((column) => (odd.includes(column.name) ? cleared(column) : column)),
      });
    }
    reportWarnings(warnings, job.strict);
    const query = write();
    await deliverQuery(job, query, session.batches(query.text));
  });
}
