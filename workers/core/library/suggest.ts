import { EspalierError, type Problem } from '../data/problem.ts';
import type { Value } from '../data/value.ts';
import type { Watch } from '../data/work.ts';
import type { Spec } from '../spec/spec.ts';

export interface Suggested {
  spec: Spec;
  warnings: Problem[];
}

export interface SuggestRequest extends Watch {
  example?: Value;
  /** What the data is called, which names its first table. */
  name?: string;
}

/** A spec that turns the data into the example or, with none, into tables and back. */
export async function suggestSpec(data: Value, { example, name, ...watch }: SuggestRequest = {}): Promise<Suggested> {
  if (example === undefined) {
    const { suggestTablesSpec } = await import('../suggest/suggest.ts');
    return { spec: suggestTablesSpec(data, name), warnings: [] };
  }
  const { mapByExample } = await import('../by-example/map-by-example.ts');
  const { spec, problems } = await mapByExample(data, example, watch);
  if (problems.some(({ severity }) => severity === 'error')) throw new EspalierError('data', problems);
  return { spec, warnings: problems };
}
