/** Field names from an item down to something that is read, through any lists on the way. With no names, the whole item. */
export type FieldPath = readonly string[];

export const WHOLE_ITEM: readonly FieldPath[] = [[]];

/** The paths that do not start at this field. */
export function pathsBeside(paths: readonly FieldPath[], name: string): FieldPath[] {
  return paths.filter(([first]) => first !== name);
}

/** What the paths read of this field's value. */
export function pathsBelow(paths: readonly FieldPath[], name: string): FieldPath[] {
  return paths.filter(([first = name]) => first === name).map((path) => path.slice(1));
}
