import { chromium, type Page } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { preview } from 'vite';
import { launchOptions } from '../../scripts/browser.ts';
import { chooseFile, drag, dropFile, node, pickFromMenu } from '../support/index.ts';
import { flights, inFolder, writeCsv } from './data.ts';
import { reportSpec } from './jobs/flight-report.ts';
import { watchPage } from './page-watch.ts';
import { median } from './race.ts';
import type { Line } from './targets.ts';

const ROWS = 1_000_000;

const seenIn = (page: Page) => page.evaluate(() => window.seen);
const ms = (time: number): string => `${Math.round(time)} ms`;

async function settled(page: Page): Promise<void> {
  // Looking at the page runs script in it, which would be counted as the studio's.
  await page.waitForTimeout(700);
  await page.waitForSelector('[data-run-status=done]');
  await page.waitForTimeout(1000);
}

/** Browsers report no task under 50 ms. */
async function longestTaskIn(page: Page, action: () => Promise<void>): Promise<number> {
  await page.evaluate(() => (window.seen.longestTask = 0));
  await action();
  return (await seenIn(page)).longestTask;
}

export async function importSpec(page: Page, spec: object): Promise<void> {
  writeFileSync(inFolder('spec.json'), JSON.stringify(spec));
  await chooseFile(page, inFolder('spec.json'), () => pickFromMenu(page, 'Project actions', /Import a spec/));
}

async function firstLoad(page: Page): Promise<number> {
  const sizes: Promise<number>[] = [];
  page.on('response', (response) => {
    if (response.url().endsWith('.js')) sizes.push(response.body().then((body) => gzipSync(body).length));
  });
  await page.goto('./');
  await page.getByRole('button', { name: 'Choose a file' }).waitFor();
  page.removeAllListeners('response');
  return (await Promise.all(sizes)).reduce((sum, size) => sum + size) / 1000;
}

async function load(page: Page): Promise<void> {
  await dropFile(page, inFolder('flights.csv'));
  await page.waitForTimeout(1500);
  await settled(page);
  await page.getByRole('dialog').getByRole('button', { name: 'Start with an empty canvas' }).click();
  await settled(page);
}

async function scrollToEnd(page: Page): Promise<void> {
  await page.getByRole('tabpanel').getByRole('gridcell').first().hover();
  const last = page.locator(`[aria-rowindex="${ROWS + 1}"]`).filter({ hasText: '2024' });
  for (let turns = 0; !(await last.isVisible()); turns++) {
    if (turns > 200) throw new Error('The last row never came into view.');
    await page.mouse.wheel(0, 400_000);
    await page.waitForTimeout(50);
  }
}

/** Fields are dropped on the inner Group by, to change its key. Gives the page's share of each wait. */
async function edit(page: Page): Promise<number[]> {
  const keys = ['destination', 'distance', 'origin'];
  const waits: number[] = [];
  for (let round = 0; round < 9; round++) {
    const field = page.getByRole('treeitem', { name: keys[(round + 1) % 3], exact: true });
    await drag(page, field, node(page, `Group by ${keys[round % 3]}`).last());
    await settled(page);
    const { actedAt, previewAt, engineTime } = await seenIn(page);
    if (!previewAt) throw new Error('An edit did not change the preview.');
    waits.push(previewAt - actedAt - engineTime);
  }
  return waits;
}

async function cancel(page: Page): Promise<{ shown: number; stopped: number }> {
  const fields = Array.from({ length: 20 }, (_, n) => ({
    name: `day ${n}`,
    expr: `replacePattern(origin & date & destination & distance, "[0-9]", "${n}")`,
  }));
  await importSpec(page, {
    ...reportSpec(),
    flows: [{ name: 'slow', from: 'flights', steps: [{ op: 'compute', fields }] }],
  });
  await page.waitForTimeout(1000);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await page.waitForFunction(() => window.seen.cancelledAt && window.seen.rejectedAt);
  const { actedAt, cancelledAt, rejectedAt } = await seenIn(page);
  return { shown: cancelledAt - actedAt, stopped: rejectedAt - actedAt };
}

async function measure(page: Page): Promise<Line[]> {
  const kilobytes = await firstLoad(page);
  const loading = await longestTaskIn(page, () => load(page));
  const scrolling = await longestTaskIn(page, () => scrollToEnd(page));
  await importSpec(page, reportSpec());
  await node(page, 'Group by destination').waitFor();
  await settled(page);
  let waits: number[] = [];
  const editing = await longestTaskIn(page, async () => void (waits = await edit(page)));
  const { shown, stopped } = await cancel(page);
  const task = (time: number): string => `**${time ? ms(time) : 'under 50 ms'}**`;
  return [
    {
      job: 'the studio on the million rows: from an edit to the new preview',
      target: "the engine's time plus 100 ms",
      measured: `plus **${ms(median(waits))}** (the slowest of ${waits.length}: ${ms(Math.max(...waits))})`,
      holds: median(waits) <= 100,
    },
    {
      job: 'its longest task on the main thread',
      target: 'at most 100 ms',
      measured: `loading ${task(loading)}, editing ${task(editing)}, scrolling to the last row ${task(scrolling)}`,
      holds: Math.max(loading, editing, scrolling) <= 100,
    },
    {
      job: 'Cancel',
      target: 'answers at once (100 ms)',
      measured: `shown after **${ms(shown)}**; the worker stops after ${ms(stopped)}`,
      holds: shown <= 100,
    },
    {
      job: 'first load',
      target: 'at most 300 kB of gzipped script',
      measured: `**${Math.round(kilobytes)} kB**`,
      holds: kilobytes <= 300,
    },
  ];
}

export async function inStudio<Result>(use: (page: Page) => Promise<Result>): Promise<Result> {
  const server = await preview({ logLevel: 'error', preview: { host: '127.0.0.1', port: 0 } });
  const browser = await chromium.launch(await launchOptions());
  try {
    const viewport = { width: 1440, height: 900 };
    const page = await browser.newPage({ baseURL: server.resolvedUrls!.local[0], viewport, serviceWorkers: 'block' });
    page.setDefaultTimeout(60_000);
    await page.addInitScript(watchPage);
    return await use(page).catch(async (error) => {
      await page.screenshot({ path: '.cache/bench/failure.png' });
      throw error;
    });
  } finally {
    await browser.close();
    await server.close();
  }
}

export function studio(): Promise<Line[]> {
  console.error('studio');
  writeCsv(inFolder('flights.csv'), flights(ROWS));
  return inStudio(measure);
}
