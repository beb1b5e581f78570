import { uniqueNames } from '../../data/names.ts';
import { warning, type Problem } from '../../data/problem.ts';
import { fieldNames, valueAt } from '../../data/record.ts';
import { isRecord, type Value } from '../../data/value.ts';

export interface FlatColumn {
  name: string;
  path: string[];
  /** A list or an empty record is returned whole, for the writer to write as JSON. */
  cellOf(item: Value): Value;
}

interface FieldTree {
  /** Whether some item has a value here that is not a record with fields. */
  isLeaf: boolean;
  fields?: Map<string, FieldTree>;
}

/** The items of a value that is written as rows. */
export function itemsOf(data: Value): Value[] {
  return Array.isArray(data) ? data : data === null ? [] : [data];
}

/** Finds the columns for a list's items: `add` each item, then call `columns`. Nested records become dotted columns. */
export class Flattener {
  private readonly top: FieldTree = { isLeaf: false };
  private size = 0;

  add(item: Value): void {
    this.size++;
    visit(this.top, item);
  }

  columns(warn: (problem: Problem) => void): FlatColumn[] {
    const leaves = this.size ? leavesOf(this.top, []) : [];
    const wanted = leaves.map(({ path }) => (path.length ? path.join('.') : 'value'));
    const names = uniqueNames(wanted);
    return leaves.map(({ path, hasFields }, i) => {
      if (names[i] !== wanted[i])
        warn(warning(`Two columns would be named "${wanted[i]}". The second is "${names[i]}".`));
      const cellOf = (item: Value): Value => {
        const value = valueAt(item, path);
        return hasFields && isRecord(value) && fieldNames(value).length ? null : value;
      };
      return { name: names[i], path, cellOf };
    });
  }
}

export function flatColumns(items: readonly Value[], warn: (problem: Problem) => void): FlatColumn[] {
  const flattener = new Flattener();
  for (const item of items) flattener.add(item);
  return flattener.columns(warn);
}

function visit(branch: FieldTree, value: Value): void {
  const names = isRecord(value) ? fieldNames(value) : undefined;
  if (!isRecord(value) || !names?.length) return void (branch.isLeaf ||= value !== null);
  const fields = (branch.fields ??= new Map<string, FieldTree>());
  for (const name of names) {
    let field = fields.get(name);
    if (!field) fields.set(name, (field = { isLeaf: false }));
    visit(field, value[name]);
  }
}

function leavesOf({ isLeaf, fields }: FieldTree, path: string[]): { path: string[]; hasFields: boolean }[] {
  const below = [...(fields ?? [])].flatMap(([name, field]) => leavesOf(field, [...path, name]));
  return isLeaf || !fields ? [{ path, hasFields: !!fields }, ...below] : below;
}
