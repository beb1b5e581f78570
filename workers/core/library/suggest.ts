import { EspalierError, specError, type Problem } from '../data/problem.ts';
import type { Value } from '../data/value.ts';
import { finishInSlices, type Watch } from '../data/work.ts';
import type { Spec } from '../spec/spec.ts';

export interface Suggested {
  spec: Spec;
  warnings: Problem[];
}

export interface SuggestRequest extends Watch {
  example?: Value;
  /** What the data is called, which names its first table. */
  name?: string;
  split?: boolean;
  column?: string;
}

/** A spec that turns the data into the example or, with none, into tables and back. */
export async function suggestSpec(
  data: Value,
  { example, name, split, column, ...watch }: SuggestRequest = {},
): Promise<Suggested> {
  if (column !== undefined) {
    if (split || example !== undefined)
      throw specError('"column" proposes a formula, and goes with neither "split" nor an example.');
    const { columnSpec } = await import('../by-example/column-from-examples.ts');
    return { spec: await columnSpec(data, column, watch), warnings: [] };
  }
  if (example === undefined) {
    const { suggestTables } = await import('../suggest/suggest.ts');
    const { spec, notes } = await finishInSlices(suggestTables(data, name, split), watch);
    return { spec, warnings: notes };
  }
  if (split) throw specError('"split" proposes tables, and an example asks for another result. Give one of the two.');
  const { mapByExample } = await import('../by-example/map-by-example.ts');
  const { spec, problems } = await mapByExample(data, example, watch);
  if (problems.some(({ severity }) => severity === 'error')) throw new EspalierError('data', problems);
  return { spec, warnings: problems };
}
