import type { ColumnTable } from '../data/columns/column-table.ts';
import { NULL_END, TextColumn } from '../data/columns/text-column.ts';
import type { Dataset } from '../data/dataset.ts';
import { fieldEntries } from '../data/record.ts';
import { isNumeric, isRecord, type Value } from '../data/value.ts';
import type { ColumnType } from '../spec/reading-options.ts';
import type { ColumnFinding, Findings } from './format.ts';

/** Whether the reader infers the types. Formats such as JSON come typed, and are read without a survey. */
export function isSurveyed({ detected: { format } }: Findings): boolean {
  return format === 'csv' || format === 'xlsx' || format === 'xml';
}

/** The columns of what was read, in any format. */
export function columnsOf(findings: Findings, dataset?: Dataset): ColumnFinding[] {
  if (isSurveyed(findings) || findings.parts || dataset?.kind !== 'value') return findings.columns;
  const { table } = dataset;
  if (table) return table.names.map((name) => findingOf(name, tallyOf(table, name), table.length));
  const survey = new FieldSurvey();
  survey.add(itemsOf(dataset.data));
  return survey.columns();
}

/** A document that is no list counts as one item. */
export const itemsOf = (data: Value): Value[] => (Array.isArray(data) ? data : [data]);

export class FieldSurvey {
  private readonly fields = new Map<string, Tally>();
  private size = 0;

  add(items: readonly Value[]): void {
    this.size += items.length;
    for (const item of items) {
      for (const [name, value] of isRecord(item) ? fieldEntries(item) : []) {
        let field = this.fields.get(name);
        if (!field) this.fields.set(name, (field = { filled: 0 }));
        count(field, value);
      }
    }
  }

  columns(): ColumnFinding[] {
    return [...this.fields].map(([name, field]) => findingOf(name, field, this.size));
  }
}

interface Tally {
  filled: number;
  type?: ColumnType;
}

function count(tally: Tally, value: Value): void {
  if (value !== null) tally.type = !tally.filled++ || tally.type === typeOf(value) ? typeOf(value) : undefined;
}

function tallyOf(table: ColumnTable, name: string): Tally {
  const tally: Tally = { filled: 0 };
  const column = table.column(name);
  if (column instanceof TextColumn) for (const end of column.ends) count(tally, end === NULL_END ? null : '');
  else for (let row = 0; column && row < column.length; row++) count(tally, column.at(row));
  return tally;
}

function findingOf(name: string, { filled, type }: Tally, rowCount: number): ColumnFinding {
  return { name, header: name, type, emptyShare: rowCount ? 1 - filled / rowCount : 0 };
}

function typeOf(value: Value): ColumnType | undefined {
  if (isNumeric(value)) return 'number';
  return typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'boolean' : undefined;
}
