import { showValue } from '../../data/describe.ts';
import { dataError, EspalierError, type Problem } from '../../data/problem.ts';
import { fieldEntries, fieldNames } from '../../data/record.ts';
import { looseName, type ColumnType, type ReadingOptions } from '../../spec/reading-options.ts';
import { likelyNewName } from '../../spec/renamed-column.ts';

export function declaredType({ columns }: ReadingOptions, name: string): ColumnType | undefined {
  return columns && Object.hasOwn(columns, name) ? columns[name] : undefined;
}

/** The names that these distinct headers take under `rename` and `columns`. */
export function declaredNames(headers: readonly string[], options: ReadingOptions, line?: number): string[] {
  const names = [...headers];
  const declared = fieldNames(options.columns ?? {});
  for (const [header, name] of fieldEntries(options.rename ?? {})) {
    const [index] = matches(headers, header);
    if (index !== undefined && !names.includes(name)) names[index] = name;
  }
  const exact = new Set(declared);
  for (const name of declared) {
    if (names.includes(name)) continue;
    const found = matches(names, name).filter((index) => !exact.has(names[index]));
    if (found.length > 1) {
      const both = found.map((index) => showValue(names[index])).join(' and ');
      throw dataError(`The column "${name}" could be ${both}. Spell it under "columns" as the file does.`, { line });
    }
    if (found.length) names[found[0]] = name;
  }
  return names;
}

function matches(names: readonly string[], wanted: string): number[] {
  if (names.includes(wanted)) return [names.indexOf(wanted)];
  const loose = looseName(wanted);
  return names.flatMap((name, index) => (looseName(name) === loose ? [index] : []));
}

/** Stops the reading if the file lacks a column that the spec relies on. */
export function requireDeclared(names: readonly string[], options: ReadingOptions, line?: number): void {
  const missing = fieldNames(options.columns ?? {}).filter((name) => !names.includes(name));
  if (!missing.length) return;
  const spare = names.filter((name) => !declaredType(options, name));
  const problemOf = (name: string): Problem => {
    const likely = likelyNewName(name, spare);
    const hint =
      likely === undefined
        ? `The file has ${names.length ? showValue([...names], 200).replace(/^\[|\]$/g, '') : 'no columns'}.`
        : `If ${showValue(likely)} is its new name, match the two with the option "rename".`;
    return { severity: 'error', message: `The column "${name}" is missing. ${hint}`, data: { line } };
  };
  throw new EspalierError('data', missing.map(problemOf));
}
