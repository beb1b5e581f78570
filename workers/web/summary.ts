import { ColumnTable } from '../core/data/columns/column-table.ts';
import { Selection } from '../core/data/columns/selection.ts';
import { counted } from '../core/data/describe.ts';
import { fieldNames } from '../core/data/record.ts';
import { isRecord, type Value } from '../core/data/value.ts';
import { isOp, stepTable } from '../core/spec/steps.ts';
import { describeField, describeTable } from './fields.ts';
import type { Field, Summary } from './protocol.ts';
import type { Stage } from './stage.ts';

type StageSummary = Omit<Summary, 'enclosures'>;

/**
 * An input is described only once, so its sample can be far larger than that of a result, which changes with each edit.
 */
const SAMPLE = { input: 200_000, result: 2000, table: 500 };
const overviews = new WeakMap<Stage, StageSummary>();
const described = new WeakMap<object, Field>();

export function summaryOf(stage: Stage): StageSummary {
  const overview = overviews.get(stage) ?? overviewOf(stage);
  overviews.set(stage, overview);
  return overview;
}

function overviewOf(stage: Stage): StageSummary {
  const { handle, kind, rows } = stage;
  const list = (count: number, noun: string): Omit<StageSummary, 'fields'> => ({
    handle,
    kind,
    shape: 'list',
    count,
    label: counted(count, noun),
  });
  if (kind === 'value') {
    // A group gets the fields of the whole list, since other groups may have more.
    const whole = rows instanceof Selection ? rows.list : rows;
    const { fields = [], itemType } = described.get(whole as object) ?? describe(whole, stage);
    if (rows instanceof Selection || Array.isArray(rows)) {
      const noun = areGroups(stage) ? 'group' : itemType === 'record' || !rows.length ? 'row' : 'item';
      return { ...list(rows.length, noun), fields, itemType };
    }
    if (!isRecord(rows)) return { handle, kind, shape: 'scalar', count: 1, label: '1 value', fields };
    // The record of a pivot holds its totals, and then the list of its groups.
    const groups = stage.origin?.step?.op === 'pivot' ? rows[fieldNames(rows).at(-1) ?? ''] : Object.keys(rows);
    const label = areGroups(stage) && Array.isArray(groups) ? counted(groups.length, 'group') : '1 record';
    return { handle, kind, shape: 'record', count: 1, label, fields };
  }
  const { dataset } = stage;
  if (dataset.kind !== 'tables') {
    return { ...list(dataset.kind === 'forest' ? dataset.data.trees.length : 0, 'tree'), fields: [] };
  }
  const fields = dataset.data.tables.map(({ name, columns, rows }): Field => {
    const found = new Map(describeField(name, rows, SAMPLE.table).fields?.map((field) => [field.name, field]));
    const fields = columns.map((column): Field => found.get(column) ?? { name: column, type: 'empty' });
    return { name, type: 'list', itemType: 'record', fields };
  });
  return { ...list(fields.length, 'table'), fields };
}

function describe(value: Value | ColumnTable, { origin }: Stage): Field {
  const size = origin ? SAMPLE.result : SAMPLE.input;
  const field = value instanceof ColumnTable ? describeTable(value, size) : describeField('', value, size);
  if (typeof value === 'object' && value) described.set(value, field);
  return field;
}

function areGroups({ origin }: Stage): boolean {
  const op = origin?.step?.op;
  if (!origin || !isOp(op)) return false;
  const { rows } = stepTable[op];
  return rows === 'grouped' || (rows === 'kept' && areGroups(origin.from));
}
