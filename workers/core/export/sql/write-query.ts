import { nameAllocator, uniqueNames } from '../../data/names.ts';
import { specError, warning, type Problem } from '../../data/problem.ts';
import { fieldNames } from '../../data/record.ts';
import { chooseFlow } from '../../spec/choose-flow.ts';
import type { RunValues } from '../../spec/params.ts';
import { plannedFlow, validPlan } from '../../spec/plan.ts';
import type { Spec } from '../../spec/spec.ts';
import type { Dialect } from './dialect.ts';
import { duckdb } from './duckdb.ts';
import { INDENT, joinSql, layOutText, named, OUTDENT, sql } from './fragment.ts';
import { computeTerms, rollUp } from './grouping.ts';
import { resultOrder, toJson } from './json.ts';
import { asRows } from './lists.ts';
import { postgres } from './postgres.ts';
import { plainName, UnsupportedSqlError, type Query } from './query.ts';
import { printQuery, Select } from './relation.ts';
import { standAlone } from './rows.ts';
import { literal } from './scalars.ts';
import { isList, presence, type SqlRows, type SqlScalar, type SqlValue, type StepScope } from './sql-value.ts';
import { at, writeSteps } from './steps.ts';
import { tableRows, type InputTable } from './table.ts';

const DIALECTS = { duckdb, postgres } satisfies Record<string, Dialect>;

export type SqlTarget = keyof typeof DIALECTS;

export interface QueryRequest extends RunValues {
  target: SqlTarget;
  flow?: string;
  /** Describes the table that stands for an input or, where the input is a database, its table of this name. */
  tableOf(input: string, table?: string): InputTable;
  /** Whether lists keep the engine's order also where the flow does not sort. It costs the database a sort. */
  keepsOrder?: boolean;
}

export interface SqlQuery {
  /** With no semicolon at its end. */
  text: string;
  /** Whether the rows are the items of a list, rather than one row the result. */
  isList: boolean;
  warnings: Problem[];
}

/** The name of each input's table. */
export function tableNames(spec: Spec, target: SqlTarget): Map<string, string> {
  const names = fieldNames(spec.inputs);
  return new Map(uniqueNames(names, DIALECTS[target].tableNames).map((stored, i) => [names[i], stored]));
}

/** The table that a flow starts by picking from a database. */
export function pickedTable({ steps }: Spec['flows'][number]): { name: string; follow?: number } | undefined {
  return steps?.[0]?.op === 'table' ? (steps[0] as unknown as { name: string; follow?: number }) : undefined;
}

/** The items of a list that is written out may be of any kinds, since they are only passed on. */
function resultRows(query: Query, list: SqlValue): SqlRows {
  const scope = { query, groups: [], within: [] };
  if (list.kind !== 'tuple' || !list.items.length) return asRows(scope, list, 'the items of');
  const numbers = asRows(
    scope,
    literal(
      query,
      list.items.map((_, i) => i),
    ),
    'the items of',
  );
  const cases = list.items.map((item, i) => sql`\nWHEN ${String(i)} THEN ${toJson(query, item)}`);
  const item = sql`CASE ${(numbers.item as SqlScalar).sql}${INDENT}${joinSql(cases, '')}${OUTDENT}\nEND`;
  return { ...numbers, item: { kind: 'json', type: 'anything', sql: item } };
}

function lastSelect(query: Query, result: SqlValue): Select {
  const mayBeList = result.kind === 'json' && result.type === 'anything';
  if (mayBeList || (isList(result) && presence(result))) {
    throw new UnsupportedSqlError('a result that may or may not be a list', 'Put it in a field of a record.');
  }
  const rows = isList(result) ? standAlone(query, resultRows(query, result)) : undefined;
  const json = named('result', toJson(query, rows?.item ?? result));
  const select = new Select(query, '', { from: rows?.relation, tail: rows && resultOrder(query, rows, '') });
  computeTerms(query);
  rollUp(query);
  select.column(json);
  return select;
}

/** One query that gives the flow's result: a row for each item, as JSON in the column `result`. */
export function writeQuery(spec: Spec, request: QueryRequest): SqlQuery {
  const plan = validPlan(spec, {}, request);
  const flow = chooseFlow(spec, request.flow);
  const dialect = DIALECTS[request.target];
  const stored = tableNames(spec, request.target);
  const taken = [...stored.values(), ...spec.flows.flatMap((each) => pickedTable(each)?.name ?? [])];
  const allocate = nameAllocator({ fold: (name) => name.toLowerCase(), taken });
  const word = (text: string, otherwise: string): string => plainName(text).slice(0, 24) || otherwise;
  const warnings = new Map<string, Problem>();
  const query: Query = {
    dialect,
    keepsOrder: request.keepsOrder ?? false,
    groupings: [],
    name: (first, second) => allocate(`${word(first, 'list')}_${word(second, 'field')}`),
    warn: (message) => void warnings.set(message, warning(message)),
  };

  function source(name: string): SqlValue {
    const table = stored.get(name);
    if (table !== undefined) return tableRows(query, name, table, request.tableOf(name));
    const { from, chain } = plannedFlow(plan, name);
    const picked = stored.has(from) ? pickedTable(chooseFlow(spec, name)) : undefined;
    const start = at([...chain.place, 0], () => {
      if (picked?.follow)
        throw new UnsupportedSqlError('a table that is picked with its links followed', 'Use lookups instead.');
      return picked ? tableRows(query, picked.name, picked.name, request.tableOf(from, picked.name)) : source(from);
    });
    return writeSteps(chain.steps.slice(picked ? 1 : 0), start, scope);
  }
  const scope: StepScope = { query, groups: [], within: [], source };

  try {
    const result = source(flow.name);
    const text = layOutText(printQuery(lastSelect(query, result)));
    return { text, isList: isList(result), warnings: [...warnings.values()] };
  } catch (error) {
    if (!(error instanceof UnsupportedSqlError)) throw error;
    const advice = error.advice ?? "Run this flow with Espalier's own engine.";
    throw specError(`SQL cannot match ${error.message}. ${advice}`, error.place ?? ['flows', spec.flows.indexOf(flow)]);
  }
}
