import type { ColumnTable } from '../../core/data/columns/column-table.ts';
import { NULL_END, TextColumn } from '../../core/data/columns/text-column.ts';
import type { Dataset } from '../../core/data/dataset.ts';
import { showValue } from '../../core/data/describe.ts';
import { fieldEntries, valueAt } from '../../core/data/record.ts';
import { isNumeric, isRecord, type Value } from '../../core/data/value.ts';
import type { ColumnFinding, Findings } from '../../core/formats/format.ts';
import type { ColumnType } from '../../core/spec/reading-options.ts';
import { columnIn } from '../tally.ts';

export interface SourceOverview extends Findings {
  /** The first values of each column, as text. */
  samples: (string | null)[][];
}

const SAMPLE_SIZE = 50;
const MAX_SAMPLE_LENGTH = 80;

export function overviewOf(findings: Findings, dataset?: Dataset): SourceOverview {
  const columns = columnsOf(findings, dataset);
  const data = dataset?.kind === 'value' ? (dataset.table?.slice(0, SAMPLE_SIZE) ?? dataset.data) : null;
  const byPath = findings.detected.format === 'xml' ? firstValuesByPath(data) : undefined;
  const rows = Array.isArray(data) ? data.slice(0, SAMPLE_SIZE) : data === null ? [] : [data];
  const valuesOf = (name: string): Value[] =>
    byPath ? (byPath.get(name) ?? []) : rows.map((row) => valueAt(row, [name]));
  return { ...findings, columns, samples: columns.map(({ name }) => valuesOf(name).map(sampleText)) };
}

function sampleText(value: Value): string | null {
  return value === null
    ? null
    : typeof value === 'string'
      ? value.slice(0, MAX_SAMPLE_LENGTH)
      : showValue(value, MAX_SAMPLE_LENGTH);
}

/** Typed formats such as JSON are read without a column survey, so it is done here. */
export function columnsOf(findings: Findings, dataset?: Dataset): ColumnFinding[] {
  const isSurveyed = ['csv', 'xlsx', 'xml'].includes(findings.detected.format ?? '');
  if (isSurveyed || dataset?.kind !== 'value') return findings.columns;
  const { table } = dataset;
  if (table) return table.names.map((name) => findingOf(name, surveyOf(table, name), table.length));
  const items = Array.isArray(dataset.data) ? dataset.data : [dataset.data];
  const fields = new Map<string, Survey>();
  for (const item of items) {
    for (const [name, value] of isRecord(item) ? fieldEntries(item) : []) {
      let field = fields.get(name);
      if (!field) fields.set(name, (field = { filled: 0 }));
      add(field, value);
    }
  }
  return [...fields].map(([name, field]) => findingOf(name, field, items.length));
}

interface Survey {
  filled: number;
  type?: ColumnType;
}

function add(survey: Survey, value: Value): void {
  if (value !== null) survey.type = !survey.filled++ || survey.type === typeOf(value) ? typeOf(value) : undefined;
}

function surveyOf(table: ColumnTable, name: string): Survey {
  const survey: Survey = { filled: 0 };
  const column = columnIn(table, name);
  if (column instanceof TextColumn) for (const end of column.ends) add(survey, end === NULL_END ? null : '');
  else for (let row = 0; row < column.length; row++) add(survey, column.at(row));
  return survey;
}

function findingOf(name: string, { filled, type }: Survey, rowCount: number): ColumnFinding {
  return { name, header: name, type, emptyShare: 1 - filled / rowCount };
}

function typeOf(value: Value): ColumnType | undefined {
  return isNumeric(value)
    ? 'number'
    : typeof value === 'string'
      ? 'text'
      : typeof value === 'boolean'
        ? 'boolean'
        : undefined;
}

function firstValuesByPath(data: Value): Map<string, Value[]> {
  const found = new Map<string, Value[]>();
  const visit = (value: Value, path: string): void => {
    if (Array.isArray(value)) return value.forEach((item) => visit(item, path));
    if (isRecord(value)) {
      for (const [name, field] of fieldEntries(value))
        visit(field, name === '#text' ? path : path ? `${path}.${name}` : name);
      return;
    }
    const values = found.get(path) ?? [];
    if (values.length < SAMPLE_SIZE) found.set(path, [...values, value]);
  };
  visit(data, '');
  return found;
}
