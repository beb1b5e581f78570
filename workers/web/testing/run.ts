import { ColumnTable } from '../../core/data/columns/column-table.ts';
import { tableDataset } from '../../core/data/dataset.ts';
import type { Value } from '../../core/data/value.ts';
import { results } from '../result-store.ts';
import { inputs, removeInput, setInput } from '../inputs.ts';
import type { RunReport, RunRequest } from '../protocol.ts';
import { run } from '../runs.ts';

export const STEPS = ['flows', 0, 'steps'];

export function give(values: Record<string, unknown>): void {
  for (const name of [...inputs.keys()]) removeInput(name);
  for (const [name, data] of Object.entries(values))
    setInput(name, data instanceof ColumnTable ? tableDataset(data) : { kind: 'value', data: data as Value });
}

/** Runs steps on the first input. The target `out` is their result. */
export function runLive(steps: unknown[], { targets, chosen, params }: Partial<RunRequest> = {}): Promise<RunReport> {
  const names = [...inputs.keys()];
  const spec = {
    espalier: 1,
    inputs: Object.fromEntries(names.map((name) => [name, {}])),
    params: params && Object.fromEntries(Object.keys(params).map((name) => [name, { type: 'number' }])),
    flows: [{ name: 'out', from: names[0], steps }],
  };
  return run({
    spec: JSON.stringify(spec),
    targets: { out: { list: STEPS, after: steps.length }, ...targets },
    chosen,
    params,
  });
}

export const dataAt = ({ summaries }: RunReport, target = 'out'): unknown =>
  results.get(summaries[target].handle).dataset.data;
