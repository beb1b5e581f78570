export interface NameRules {
  /** Normalizes a name as the target does when comparing: lower case for SQLite, sheets and files. */
  fold?: (name: string) => string;
  /** The name with this suffix, truncated and cleaned so that it is valid in the target. */
  fit?: (name: string, suffix: string) => string;
  /** Names that are reserved or already in use. */
  taken?: Iterable<string>;
}

/** Gives each name asked for, or failing that the first free one of `name_2`, `name_3`, … */
export function nameAllocator({ fold = (name) => name, fit, taken = [] }: NameRules = {}): (wanted: string) => string {
  const used = new Set([...taken].map(fold));
  const lastTried = new Map<string, number>();
  const spell = (name: string, n: number): string => {
    const suffix = n > 1 ? `_${n}` : '';
    return fit ? fit(name, suffix) : name + suffix;
  };
  return (wanted) => {
    let n = lastTried.get(wanted) ?? 1;
    while (used.has(fold(spell(wanted, n)))) n++;
    lastTried.set(wanted, n);
    used.add(fold(spell(wanted, n)));
    return spell(wanted, n);
  };
}

/**
 * A distinct, valid name for each of these. Names that are already valid are kept, so a suffixed one never displaces
 * them.
 */
export function uniqueNames(names: readonly string[], rules: NameRules = {}): string[] {
  const { fold = (name: string) => name, fit = (name: string) => name } = rules;
  const taken = new Set([...(rules.taken ?? [])].map(fold));
  const keeps = names.map((name) => fit(name, '') === name && !taken.has(fold(name)) && !!taken.add(fold(name)));
  const allocate = nameAllocator({ ...rules, taken });
  return names.map((name, i) => (keeps[i] ? name : allocate(name)));
}
