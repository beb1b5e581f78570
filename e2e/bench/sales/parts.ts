import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inFolder, writeCsv } from '../data.ts';
import { shown, type Line } from '../targets.ts';
import { assertSameRows, compareCommands, runCommand, type Usage } from './commands.ts';
import { salesFolder, writeMonths, writeSpec } from './data.ts';
import { copyQuery, duckDb, filesOf, loadPolars, quoted } from './engines.ts';
import { JOBS, PREPARING, REPORTS, specOf, type SalesJob } from './jobs.ts';

export const SALES = Number(process.env.BENCH_SALES ?? 1_000_000);
/** SheetJS holds a sheet as one string, which a million rows would not fit. */
const SHEET_ROWS = 50_000;

const ESPALIER = 'dist/node/espalier.js';
const PEER = '.cache/bench/peer.js';

const peers = async (): Promise<string[]> => ((await loadPolars()) ? ['DuckDB', 'Polars'] : ['DuckDB']);
const chosen = (jobs: object): string[] =>
  Object.keys(jobs).filter((name) => process.env.BENCH_JOBS?.split(',').includes(name) ?? true);
const ms = (time: number): string => `${Math.round(time).toLocaleString('en')} ms`;
export const fileSize = (count: number): number => statSync(join(salesFolder(count), 'sales.csv')).size;

async function folderFor({ file }: SalesJob, count: number): Promise<string> {
  const folder = salesFolder(count);
  if (file?.includes('*')) writeMonths(folder, count);
  else if (file && !existsSync(join(folder, file)))
    await (await duckDb()).run(`COPY (FROM ${quoted(join(folder, 'sales.csv'))}) TO ${quoted(join(folder, file))}`);
  return folder;
}

function command(job: SalesJob, folder: string, out: string): string[] {
  const inputs = filesOf(job, folder).flatMap(([name, path]) => ['--input', `${name}=${path}`]);
  return [ESPALIER, 'run', writeSpec(`${out}.spec.json`, specOf(job)), ...inputs, '--out', out];
}

const outOf = (job: SalesJob, name: string): string => inFolder(`${name}.${job.rowsOf ? 'json' : 'csv'}`);

/** The command's result as CSV. */
function ourRows(job: SalesJob, out: string): string {
  if (!job.rowsOf) return out;
  writeCsv(`${out}.csv`, job.rowsOf(JSON.parse(readFileSync(out, 'utf8'))));
  return `${out}.csv`;
}

/** DuckDB's result is what the others are checked against. */
async function raceJob(name: string): Promise<Record<string, Usage>> {
  console.error(`sales: ${name}`);
  const job = JOBS[name];
  const [folder, others] = [await folderFor(job, SALES), await peers()];
  const usages = compareCommands({
    Espalier: command(job, folder, outOf(job, 'ours')),
    ...Object.fromEntries(others.map((peer) => [peer, [PEER, peer, name, folder, inFolder(`${peer}.csv`)]])),
  });
  for (const path of [ourRows(job, outOf(job, 'ours')), ...others.slice(1).map((peer) => inFolder(`${peer}.csv`))])
    await assertSameRows(path, inFolder('DuckDB.csv'));
  return usages;
}

function cpuLine(job: string, most: number, ours: number, duck: number, polars?: number): Line {
  const beside = polars === undefined ? 'Polars is not installed' : `Polars ${shown(polars / duck)}`;
  return {
    job,
    target: `at most ${most} times DuckDB's CPU`,
    measured: `**${shown(ours / duck)}** (DuckDB takes ${ms(duck)}); ${beside}`,
    holds: ours / duck <= most,
  };
}

export async function sales(): Promise<Line[]> {
  const lines: Line[] = [];
  for (const name of chosen(REPORTS)) {
    const { Espalier, ...others } = await raceJob(name);
    const { DuckDB, Polars } = others;
    lines.push(cpuLine(JOBS[name].title, name === 'parquet' ? 5 : 3, Espalier.cpu, DuckDB.cpu, Polars?.cpu));
    const memory = ({ peakBytes }: Usage): number => peakBytes / fileSize(SALES);
    const beside = Object.entries(others).map(([peer, usage]) => `${peer} ${shown(memory(usage))}`);
    const hasTarget = name !== 'parquet' && name !== 'sort';
    lines.push({
      job: 'its peak memory',
      target: hasTarget ? 'at most 2.5 times the CSV file' : 'none',
      measured: `**${shown(memory(Espalier))}** (the file has ${Math.round(fileSize(SALES) / 1e6)} MB); ${beside.join(', ')}`,
      holds: !hasTarget || memory(Espalier) <= 2.5,
    });
  }
  return lines;
}

export async function prepare(): Promise<Line[]> {
  const lines: Line[] = [];
  for (const name of chosen(PREPARING)) {
    const { Espalier, DuckDB, Polars } = await raceJob(name);
    lines.push(cpuLine(JOBS[name].title, 3, Espalier.cpu, DuckDB.cpu, Polars?.cpu));
  }
  return lines;
}

export const EDIT_TITLES = { filter: 'a filter', computed: 'a computed column', key: 'a key' };

/** The CPU time of loading the sales, and of each kind of edit. */
export function editTimes(name: string): Record<string, number> {
  return JSON.parse(runCommand(['.cache/bench/edits.js', name, salesFolder(SALES), inFolder(`${name}.csv`)]).output);
}

export async function edits(): Promise<Line[]> {
  console.error('edits');
  const names = ['Espalier', ...(await peers())];
  const [ours, duck, polars] = names.map(editTimes);
  for (const name of names.filter((each) => each !== 'DuckDB'))
    await assertSameRows(inFolder(`${name}.csv`), inFolder('DuckDB.csv'));
  return Object.entries(EDIT_TITLES).map(([kind, title]) =>
    cpuLine(`a new formula in ${title}, on the loaded table`, 1.5, ours[kind], duck[kind], polars?.[kind]),
  );
}

export async function workbook(): Promise<Line[]> {
  console.error('workbook');
  const folder = salesFolder(SHEET_ROWS);
  const at = (name: string): string => join(folder, name);
  const copying = (file: string, out: string): string[] =>
    command({ ...REPORTS.sort, file, steps: [] }, folder, at(out));
  runCommand(copying('sales.csv', 'sales.xlsx'));
  const { Espalier, SheetJS } = compareCommands({
    Espalier: copying('sales.xlsx', 'ours.xlsx'),
    SheetJS: [PEER, 'SheetJS', '', at('sales.xlsx'), at('theirs.xlsx')],
  });
  for (const name of ['ours', 'theirs']) {
    runCommand(copying(`${name}.xlsx`, `${name}.csv`));
    await assertSameRows(at(`${name}.csv`), at('sales.csv'));
  }
  return [
    {
      job: `${SHEET_ROWS.toLocaleString('en')} of the rows as a workbook, read and written`,
      target: "less than SheetJS's CPU",
      measured: `**${shown(Espalier.cpu / SheetJS.cpu)}** (it takes ${ms(SheetJS.cpu)}), memory ${shown(Espalier.peakBytes / SheetJS.peakBytes)}`,
      holds: Espalier.cpu < SheetJS.cpu,
    },
  ];
}

/** A chain of computed columns, each made of the one before. */
function chain(length: number): SalesJob {
  const added = (n: number) => ({ name: `x${n + 1}`, expr: `${n ? `x${n}` : 'price'} + units` });
  const total = { op: 'dict', fields: [{ name: 'total', expr: `sum(x${length})` }] };
  return {
    ...REPORTS.sort,
    steps: [...Array.from({ length }, (_, n) => ({ op: 'compute', fields: [added(n)] })), total],
    sql: `SELECT sum(price + ${length} * units) AS total FROM sales`,
  };
}

async function growthLine(title: string, cases: [SalesJob, number][]): Promise<Line> {
  console.error(`ten times ${title}`);
  const folders = [await folderFor(...cases[0]), await folderFor(...cases[1])];
  const outs = cases.map(([job], index) => outOf(job, `ours-${index}`));
  const [small, large] = cases.map(([job], index) => command(job, folders[index], outs[index]));
  const usages = compareCommands({ small, large });
  for (const [index, [job]] of cases.entries()) {
    await (await duckDb()).run(copyQuery(job, folders[index], inFolder('DuckDB.csv')));
    await assertSameRows(ourRows(job, outs[index]), inFolder('DuckDB.csv'));
  }
  const [time, memory] = ['cpu', 'peakBytes'].map((key) => usages.large[key] / usages.small[key]);
  return {
    job: `ten times ${title}`,
    target: 'at most 12 times the CPU and memory',
    measured: `CPU **${shown(time)}**, memory **${shown(memory)}**`,
    holds: time <= 12 && memory <= 12,
  };
}

export async function salesGrowth(): Promise<Line[]> {
  const lines: Line[] = [];
  for (const name of chosen(JOBS)) {
    const cases = [SALES / 10, SALES].map((count): [SalesJob, number] => [JOBS[name], count]);
    lines.push(await growthLine(`the rows: ${JOBS[name].title}`, cases));
  }
  const chains = [30, 300].map((length): [SalesJob, number] => [chain(length), SALES]);
  return [...lines, await growthLine('the steps: 300 computed columns', chains)];
}
