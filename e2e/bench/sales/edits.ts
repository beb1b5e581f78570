import { readFileSync } from 'node:fs';
import { engine } from '../../../workers/web/engine.ts';
import { results } from '../../../workers/web/result-store.ts';
import { writeCsv } from '../data.ts';
import { cpuTime, median } from '../race.ts';
import { duckDb, filesOf, loadPolars, quoted, scan } from './engines.ts';
import { report, specOf, type SalesJob } from './jobs.ts';

// Loads the sales, then runs the report with formulas never seen before: node edits.js ENGINE FOLDER OUT
// It prints the median CPU time of each kind of edit, and writes the rows of all the results.

const [name, folder, out] = process.argv.slice(2);
const files = filesOf(report(), folder);
const EDITS = 7;

const LOADERS: Record<string, () => Promise<(job: SalesJob) => Promise<object[]>>> = {
  /** The studio's worker, with a summary for every node, as the canvas asks. */
  async Espalier() {
    for (const [table, path] of files)
      await engine.profile((await engine.sources.load(table, readFileSync(path), { fileName: path })).handle);
    return async (job) => {
      const targets = Object.fromEntries(
        job.steps.map((_, index) => [index, { list: ['flows', 0, 'steps'], after: index + 1 }]),
      );
      const { summaries } = await engine.run({ spec: JSON.stringify(specOf(job)), targets });
      return job.rowsOf!(results.getData('value', summaries[job.steps.length - 1].handle));
    };
  },
  async DuckDB() {
    const database = await duckDb();
    for (const [table, path] of files) await database.run(`CREATE TABLE ${table} AS FROM ${quoted(path)}`);
    return async (job) => (await database.runAndReadAll(job.sql)).getRowObjects();
  },
  async Polars() {
    const pl = (await loadPolars())!;
    const tables = files.map(([table, path]) => [table, scan(pl, path).collectSync()]);
    const lazy = () => Object.fromEntries(tables.map(([table, frame]) => [table, frame.lazy()]));
    return async (job) => job.polars(pl, lazy()).collectSync().toRecords();
  },
};

const run = await LOADERS[name]();
const times: Record<string, number> = { load: cpuTime() };
const rows: object[] = [];
for (const kind of ['filter', 'computed', 'key']) {
  await run(report());
  const spent: number[] = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    const before = cpuTime();
    const result = await run(report({ [kind]: edit }));
    spent.push(cpuTime() - before);
    rows.push(...result);
  }
  times[kind] = median(spent);
}
writeCsv(out, rows);
console.log(JSON.stringify(times));
