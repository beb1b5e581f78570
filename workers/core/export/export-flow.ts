import { heldValue, type Dataset, type HeldValue } from '../data/dataset.ts';
import { showValue } from '../data/describe.ts';
import { dataError, note, specError, type Problem } from '../data/problem.ts';
import { fieldEntries } from '../data/record.ts';
import { spellingHint } from '../data/spelling.ts';
import { fieldTypesOf, itemTypeOf, typeOf, type InputType } from '../data/types/input-types.ts';
import { chooseFlow } from '../spec/choose-flow.ts';
import type { RunValues } from '../spec/params.ts';
import type { Spec } from '../spec/spec.ts';
import { columnTypes } from './column-types.ts';
import { identifier } from './sql/dialect.ts';
import type { InputColumn, InputTable } from './sql/table.ts';
import { writeQuery, type SqlTarget } from './sql/write-query.ts';
import { writeModule } from './typescript/write-module.ts';

export type ExportTarget = 'typescript' | SqlTarget;

export interface ExportRequest extends RunValues {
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

function rowsOf(sample: Dataset, input: string, table: string | undefined): HeldValue {
  if (sample.kind === 'value' && table === undefined) return heldValue(sample);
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

function heading(title: string, text: string, remarks: string[]): string {
  const lines = [
    `${showValue(title)}, exported from Espalier. Each row holds one item of the result, as JSON.`,
    /\bctid\b/.test(text) && 'Where the order of rows matters, it is the order in which the table stores them (ctid).',
    text.includes('* 65536') &&
      'Numbers of up to 15 digits are summed as decimals, and longer ones in two parts, so totals have no rounding errors.',
    ...remarks,
  ];
  return lines.flatMap((line) => (line ? `-- ${line}\n` : [])).join('');
}

/** The flow of a valid spec as code. */
export function exportFlow(spec: Spec, { target, flow, samples, params, today }: ExportRequest): Exported {
  if (target === 'typescript') return { code: writeModule(spec, samples, flow, { params, today }), warnings: [] };
  const renamings = new Map<string, string>();
  const tableOf = (input: string, table?: string): InputTable => {
    const sample = samples.get(input);
    const described = tableOfType(spec, input, sample && typeOf(rowsOf(sample, input, table)));
    if (table !== undefined) return described;
    // The table stands for the file, so its columns have the file's names.
    const headers = new Map(fieldEntries(spec.inputs[input].rename ?? {}).map(([header, name]) => [name, header]));
    for (const [name, header] of headers)
      renamings.set(
        `${showValue(name)} is read from the column ${showValue(header)} of ${showValue(input)}, to which it was matched.`,
        header,
      );
    const columns: InputColumn[] = described.columns.map((column) => ({
      ...column,
      storedAs: headers.get(column.name),
    }));
    for (const [name, storedAs] of described.isComplete ? [] : headers)
      if (!columns.some((column) => column.name === name)) columns.push({ name, type: 'unknown', storedAs });
    return { ...described, columns };
  };
  const { text, warnings } = writeQuery(spec, { target, flow, tableOf, params, today });
  const remarks = [...renamings].flatMap(([remark, header]) => (text.includes(identifier(header)) ? remark : []));
  return {
    code: `${heading(chooseFlow(spec, flow).name, text, remarks)}${text};\n`,
    warnings: [...warnings, ...remarks.map((remark) => note(remark))],
  };
}
