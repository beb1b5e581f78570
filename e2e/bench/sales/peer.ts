import { readFileSync, writeFileSync } from 'node:fs';
import { copyQuery, duckDb, filesOf, loadPolars, scan } from './engines.ts';
import { JOBS } from './jobs.ts';

// The script that a programmer would write instead of running Espalier: node peer.js PEER JOB FOLDER OUT

const [peer, name, folder, out] = process.argv.slice(2);
const job = JOBS[name];

if (peer === 'DuckDB') {
  await (await duckDb()).run(copyQuery(job, folder, out));
} else if (peer === 'Polars') {
  const pl = (await loadPolars())!;
  const tables = Object.fromEntries(filesOf(job, folder).map(([table, path]) => [table, scan(pl, path)]));
  job.polars(pl, tables).collectSync().writeCSV(out);
} else {
  // SheetJS, with a file where the others have a folder.
  const { read, write } = await import('@e965/xlsx');
  const book = read(readFileSync(folder), { dense: true, cellDates: true, UTC: true });
  writeFileSync(out, write(book, { type: 'buffer', bookType: 'xlsx', compression: true }));
}
