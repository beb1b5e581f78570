import { likelyNewName } from '../../../../workers/core/descriptions.ts';
import { plainName } from '../column-names.ts';

export interface AppendedInput {
  name: string;
  columns: readonly string[];
}

export interface Differences {
  /** A column that is most likely an earlier input's, under another spelling. */
  twins: { input: string; column: string; earlier: string }[];
  /** The other columns that some inputs lack, by the inputs that have them. */
  partial: { inputs: string[]; columns: string[] }[];
}

const digitsOf = (name: string): string => name.replace(/\D/g, '');

export function differencesOf(inputs: readonly AppendedInput[]): Differences {
  const seen = new Set<string>();
  const twins: Differences['twins'] = [];
  for (const { name: input, columns } of inputs) {
    const lacking = new Set([...seen].filter((earlier) => !columns.includes(earlier)));
    for (const column of columns.filter((name) => !seen.has(name))) {
      // "Sales 2025" and "Sales 2026" are spelt alike, and are two things.
      const possible = [...lacking].filter((name) => digitsOf(name) === digitsOf(column));
      const earlier = possible.find((name) => plainName(name) === plainName(column)) ?? likelyNewName(column, possible);
      if (earlier === undefined) seen.add(column);
      else if (lacking.delete(earlier)) twins.push({ input, column, earlier });
    }
  }
  const partial = new Map<string, Differences['partial'][number]>();
  for (const column of seen) {
    const having = inputs
      .filter(
        ({ name, columns }) =>
          columns.includes(column) || twins.some((twin) => twin.input === name && twin.earlier === column),
      )
      .map(({ name }) => name);
    const key = JSON.stringify(having);
    if (having.length < inputs.length)
      partial.set(key, { inputs: having, columns: [...(partial.get(key)?.columns ?? []), column] });
  }
  return { twins, partial: [...partial.values()] };
}
