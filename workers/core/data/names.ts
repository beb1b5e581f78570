export interface NameRules {
  /** The form in which the target compares names: lower case for SQLite, sheets and files. */
  fold?: (name: string) => string;
  /** The name with this suffix, cut and cleaned so that the target takes it. */
  fit?: (name: string, suffix: string) => string;
  /** Names that are not to be had. */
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

/** A distinct, acceptable name for each of these. A name that is fine as it stands is never taken by another's suffix. */
export function uniqueNames(names: readonly string[], rules: NameRules = {}): string[] {
  const { fold = (name: string) => name, fit = (name: string) => name } = rules;
  const taken = new Set([...(rules.taken ?? [])].map(fold));
  const keeps = names.map((name) => fit(name, '') === name && !taken.has(fold(name)) && !!taken.add(fold(name)));
  const allocate = nameAllocator({ ...rules, taken });
  return names.map((name, i) => (keeps[i] ? name : allocate(name)));
}
