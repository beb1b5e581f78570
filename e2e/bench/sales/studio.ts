import type { Page } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chooseFile, dropFile, node } from '../../support/index.ts';
import { median } from '../race.ts';
import { importSpec, inStudio } from '../studio.ts';
import { shown, type Line } from '../targets.ts';
import { salesFolder } from './data.ts';
import { duckDb, quoted } from './engines.ts';
import { report, specOf } from './jobs.ts';
import { EDIT_TITLES, editTimes, fileSize, SALES } from './parts.ts';

const EDITS = 51;

/** The CPU time of the whole browser and of the studio's worker, and the memory of its tab. It reads Linux's /proc. */
async function usageOf(page: Page): Promise<{ cpu: number; workerCpu: number; bytes: number }> {
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const tabs = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => `/proc/${id}`);
  const read = (path: string): string => readFileSync(path, 'utf8');
  const workers = tabs
    .flatMap((tab) => readdirSync(`${tab}/task`).map((thread) => `${tab}/task/${thread}`))
    .filter((thread) => read(`${thread}/comm`).startsWith('DedicatedWorker'));
  return {
    cpu: processInfo.reduce((sum, { cpuTime }) => sum + cpuTime * 1000, 0),
    workerCpu: workers.reduce((sum, thread) => sum + parseInt(read(`${thread}/schedstat`)) / 1e6, 0),
    bytes: Math.max(...tabs.map((tab) => Number(/VmRSS:\s*(\d+)/.exec(read(`${tab}/status`))![1]) * 1024)),
  };
}

async function open(page: Page, path: string): Promise<void> {
  await chooseFile(page, path, () => page.getByRole('button', { name: 'Choose a file' }).click());
  await page.waitForFunction(() => window.seen.profiledAt && window.seen.firstRowsAt, null, { polling: 500 });
}

/** Runs the report with this edit, and waits for its first total as DuckDB gives it. */
async function edit(page: Page, change: object, database): Promise<void> {
  const job = report(change);
  const [{ total }] = (await database.runAndReadAll(job.sql)).getRowObjects();
  await importSpec(page, specOf(job));
  const digits = Math.floor(total / 10).toString();
  await page.waitForFunction(
    (wanted) => document.querySelector('[role=tabpanel]')?.textContent?.replaceAll(',', '').includes(wanted),
    digits,
    { polling: 200 },
  );
}

async function measure(page: Page): Promise<Line[]> {
  const folder = salesFolder(SALES);
  const [duck, database] = [editTimes('DuckDB'), await duckDb()];
  for (const name of ['sales', 'articles'])
    await database.run(`CREATE TABLE ${name} AS FROM ${quoted(join(folder, `${name}.csv`))}`);
  page.setDefaultTimeout(240_000);
  await page.goto('./');
  await page.getByRole('button', { name: 'Choose a file' }).waitFor();
  const before = await usageOf(page);
  await open(page, join(folder, 'sales.csv'));
  const opening = ((await usageOf(page)).cpu - before.cpu) / duck.load;
  const { profiledAt, firstRowsAt } = await page.evaluate(() => window.seen);
  await page.getByRole('dialog').getByRole('button', { name: 'Start with an empty canvas' }).click();
  await dropFile(page, join(folder, 'articles.csv'));
  await page.getByRole('treeitem', { name: 'family', exact: true }).waitFor();

  await importSpec(page, specOf(report()));
  await node(page, 'Result out')
    .getByText(/groups$/)
    .click();

  const lines: Line[] = [];
  for (const [kind, title] of Object.entries(EDIT_TITLES)) {
    await edit(page, {}, database);
    const spent: number[] = [];
    for (let count = 1; count <= EDITS / 3; count++) {
      const { workerCpu } = await usageOf(page);
      await edit(page, { [kind]: count }, database);
      spent.push((await usageOf(page)).workerCpu - workerCpu);
    }
    const times = median(spent) / duck[kind];
    lines.push({
      job: `the studio's worker, from a new formula in ${title} to the preview`,
      target: "at most 1.5 times DuckDB's CPU",
      measured: `**${shown(times)}** (${Math.round(median(spent))} ms)`,
      holds: times <= 1.5,
    });
  }
  const memory = (await usageOf(page)).bytes / fileSize(SALES);
  return [
    {
      job: 'the studio opens the sales',
      target: "at most 5 times DuckDB's CPU for loading them, with the first rows before the profile",
      measured: `**${shown(opening)}** (DuckDB takes ${Math.round(duck.load)} ms); the rows come ${firstRowsAt < profiledAt ? 'before' : 'after'} the profile`,
      holds: opening <= 5 && firstRowsAt < profiledAt,
    },
    ...lines,
    {
      job: `its memory after ${EDITS} edits`,
      target: 'at most 4 times the file',
      measured: `**${shown(memory)}** (the empty studio: ${shown(before.bytes / fileSize(SALES))})`,
      holds: memory <= 4,
    },
  ];
}

export function salesStudio(): Promise<Line[]> {
  console.error('sales in the studio');
  return inStudio(measure);
}
