import type { Dataset } from '../data/dataset.ts';
import { showValue } from '../data/describe.ts';
import { dataError, specError, type Problem } from '../data/problem.ts';
import { spellingHint } from '../data/spelling.ts';
import { fieldTypesOf, itemTypeOf, typeOf, type InputType } from '../data/types/input-types.ts';
import type { Value } from '../data/value.ts';
import { chooseFlow } from '../spec/choose-flow.ts';
import type { Spec } from '../spec/spec.ts';
import { columnTypes } from './column-types.ts';
import type { InputTable } from './sql/table.ts';
import { writeQuery, type SqlTarget } from './sql/write-query.ts';
import { writeModule } from './typescript/write-module.ts';

export type ExportTarget = 'typescript' | SqlTarget;

export interface ExportRequest {
  target: ExportTarget;
  flow?: string;
  /** By input. They supply the columns and their types. */
  samples: ReadonlyMap<string, Dataset>;
}

export interface Exported {
  code: string;
  warnings: Problem[];
}

/** The table for rows of this type. With no rows seen, only the columns that the spec declares are known. */
export function tableOfType(spec: Spec, input: string, type: InputType | undefined): InputTable {
  const isComplete = fieldTypesOf(itemTypeOf(type)) !== undefined;
  if (!isComplete && type !== undefined && itemTypeOf(type) !== 'unknown') {
    throw specError(`SQL cannot match the input "${input}", since a table can only stand for a list of records.`);
  }
  return { columns: [...columnTypes(type, spec.inputs[input])].map(([name, type]) => ({ name, type })), isComplete };
}

function rowsOf(sample: Dataset, input: string, table: string | undefined): Value {
  if (sample.kind === 'value' && table === undefined) return sample.data;
  if (sample.kind !== 'tables' || table === undefined)
    throw specError(`SQL cannot match the input "${input}", which is not rows.`);
  const found = sample.data.tables.find(({ name }) => name === table);
  if (found) return found.rows;
  throw dataError(
    `There is no table "${table}".${spellingHint(
      table,
      sample.data.tables.map(({ name }) => name),
    )}`,
  );
}

function heading(title: string, text: string): string {
  const lines = [
    `${showValue(title)}, exported from Espalier. Each row holds one item of the result, as JSON.`,
    /\bctid\b/.test(text) && 'Where the order of rows matters, it is the order in which the table stores them (ctid).',
    text.includes('* 65536') &&
      'Numbers of up to 15 digits are summed as decimals, and longer ones in two parts, so totals have no rounding errors.',
  ];
  return lines.flatMap((line) => (line ? `-- ${line}\n` : [])).join('');
}

/** The flow of a valid spec as code. */
export function exportFlow(spec: Spec, { target, flow, samples }: ExportRequest): Exported {
  if (target === 'typescript') return { code: writeModule(spec, samples, flow), warnings: [] };
  const tableOf = (input: string, table?: string): InputTable => {
    const sample = samples.get(input);
    return tableOfType(spec, input, sample && typeOf(rowsOf(sample, input, table)));
  };
  const { text, warnings } = writeQuery(spec, { target, flow, tableOf });
  return { code: `${heading(chooseFlow(spec, flow).name, text)}${text};\n`, warnings };
}
