import type { Dataset } from '../../core/data/dataset.ts';
import { showValue } from '../../core/data/describe.ts';
import { fieldEntries, valueAt } from '../../core/data/record.ts';
import { isRecord, type Value } from '../../core/data/value.ts';
import { columnsOf } from '../../core/formats/field-survey.ts';
import type { Findings } from '../../core/formats/format.ts';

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
