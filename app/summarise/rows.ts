import type { Field, Summary } from '../../workers/web/protocol.ts';
import { findField, reachableFields, type Items, type NestedField } from '../pickers/terms.ts';

export interface RowList extends Items {
  /** Where the rows are in a document; empty when the data is the list of them. */
  path: string[];
}

/** The rows to summarise: the data itself, or else the list of records in it that has the most fields. */
export function rowsOf({ kind, shape, fields, itemType }: Summary): RowList | undefined {
  if (kind !== 'value') return undefined;
  if (shape === 'list') return fields.length ? { path: [], fields, itemType } : undefined;
  const isOutermost = (path: string[]): boolean =>
    path.slice(0, -1).every((_, i) => findField(fields, path.slice(0, i + 1))?.type === 'record');
  const size = (rows: { fields: Field[] }): number => reachableFields(rows.fields).length;
  return reachableFields(fields)
    .filter(({ isList, path }) => isList && isOutermost(path))
    .map(({ path }) => ({ path, fields: findField(fields, path)?.fields ?? [] }))
    .filter(size)
    .sort((a, b) => size(b) - size(a))
    .at(0);
}

const isId = ({ path }: NestedField): boolean => /(?:^|[\s_-])(?:id|Id|ID)$|[a-z]I[dD]$/.test(path.at(-1) ?? '');

/** Ids are seldom what a report is about. */
export function idsLast(fields: readonly NestedField[]): NestedField[] {
  return fields.toSorted((a, b) => Number(isId(a)) - Number(isId(b)));
}
