import type { Field, FieldProfile } from '../../workers/web/protocol.ts';

export type ListedField = Field & Partial<Pick<FieldProfile, 'emptyShare' | 'distribution'>>;

export interface FieldLine {
  key: string;
  path: string[];
  field: ListedField;
  /** Absent for a field with none inside. */
  isOpen?: boolean;
}

/** How many lines are shown before the user opens anything. */
const FIRST_LINES = 40;

/** The number of levels that fit in the first lines. */
function levelsShown(fields: readonly Field[]): number {
  let [levels, lines] = [1, fields.length];
  for (let level = fields; ; levels++) {
    level = level.flatMap((field) => field.fields ?? []);
    lines += level.length;
    if (!level.length || lines > FIRST_LINES) return levels;
  }
}

/** The field tree as lines. `opened` has the user's choices, by key. A search shows matches and their ancestors. */
export function fieldLines(
  fields: readonly ListedField[],
  opened: ReadonlyMap<string, boolean>,
  search = '',
): FieldLine[] {
  const levels = levelsShown(fields);
  const wanted = search.trim().toLowerCase();
  const linesOf = (field: ListedField, above: string[]): FieldLine[] => {
    const path = [...above, field.name];
    const key = JSON.stringify(path);
    const isOpen = Boolean(wanted) || (opened.get(key) ?? path.length < levels);
    const inner = isOpen ? (field.fields ?? []).flatMap((child) => linesOf(child, path)) : [];
    if (!inner.length && !field.name.toLowerCase().includes(wanted)) return [];
    return [{ key, path, field, ...(field.fields?.length && { isOpen: inner.length > 0 }) }, ...inner];
  };
  return fields.flatMap((field) => linesOf(field, []));
}
