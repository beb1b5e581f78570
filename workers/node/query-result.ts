import { parseJson } from '../core/data/parse-json.ts';
import type { Value } from '../core/data/value.ts';
import type { SqlQuery } from '../core/export/sql/write-query.ts';
import { deliver, deliverRows } from './deliver.ts';
import type { Job } from './job.ts';
import { reportWarnings, onProgress } from './terminal.ts';

/** Delivers the rows of an exported query, each the JSON text of an item. */
export async function deliverQuery(
  job: Job,
  { isList, warnings }: SqlQuery,
  rows: AsyncIterable<(string | null)[]>,
): Promise<void> {
  reportWarnings(warnings, job.strict);
  async function* batches(): AsyncGenerator<Value[]> {
    let done = 0;
    onProgress?.({ label: 'Running the query', done });
    for await (const texts of rows) {
      // PostgreSQL keeps all the digits of a decimal, which the engine would have rounded on reading.
      yield parseJson(`[${texts.map((text) => text ?? 'null').join()}]`, { warn() {} }) as Value[];
      onProgress?.({ label: 'Writing', done: (done += texts.length) });
    }
  }
  if (isList) return deliverRows(job, batches());
  let data: Value = null;
  for await ([data] of batches());
  await deliver(job, { kind: 'value', data });
}
