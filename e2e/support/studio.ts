import AxeBuilder from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from './test.ts';

interface Point {
  x: number;
  y: number;
}

async function pointOf(place: Locator | Point): Promise<Point> {
  if ('x' in place) return place;
  await place.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await place.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

/** Presses, moves and releases the mouse. It serves for nodes, wires, fields and the palette alike. */
export async function drag(page: Page, from: Locator | Point, to: Locator | Point): Promise<void> {
  const start = await pointOf(from);
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(start.x + 6, start.y + 6, { steps: 2 });
  const end = await pointOf(to);
  await page.mouse.move(end.x, end.y, { steps: 4 });
  // A drop needs a `dragover` after the `dragenter`.
  await page.mouse.move(end.x, end.y);
  await page.mouse.up();
}

/** Drops files or a folder from the disk as the desktop would, by default in the middle of the page. */
export async function dropFile(
  page: Page,
  path: string | string[],
  onto: Locator = page.getByRole('main'),
): Promise<void> {
  const point = await pointOf(onto);
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path].flat().map((one) => resolve(one)), dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, ...point, data });
  }
  await session.detach();
}

/** Waits until the run for the last edit has ended, with or without problems. */
export async function upToDate(page: Page): Promise<void> {
  await expect(page.locator('[data-run-status]')).toHaveAttribute('data-run-status', 'done');
}

export async function saved(page: Page): Promise<void> {
  await expect(page.getByText('Saved on this device')).toBeVisible();
}

export async function openExample(page: Page, name: string): Promise<void> {
  await page.goto(`./#/example/${name}`);
  await page.waitForURL(/#\/project\//);
  await upToDate(page);
}

/** Drops a file on the start page, and takes the offer with this title, or none. */
export async function startProject(
  page: Page,
  path: string,
  offer: string | RegExp = 'Start with an empty canvas',
): Promise<void> {
  await page.goto('./');
  await dropFile(page, path);
  await page.getByRole('dialog').getByRole('button', { name: offer }).click();
  await upToDate(page);
}

/** Does something that starts a download, and gives the file. */
export async function downloaded(page: Page, start: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  const name = download.suggestedFilename();
  const path = test.info().outputPath(name);
  await download.saveAs(path);
  const bytes = readFileSync(path);
  return { name, path, bytes, text: bytes.toString() };
}

/** Downloads the result in the format that the menu lists with this extension. */
export function downloadResult(page: Page, extension = 'json') {
  return downloaded(page, async () => {
    await page.getByRole('button', { name: 'Download result' }).click();
    await page
      .getByRole('menuitem')
      .filter({ has: page.getByText(`.${extension}`, { exact: true }) })
      .first()
      .click();
  });
}

/** Does something that opens the file chooser, and chooses this file. */
export async function chooseFile(page: Page, path: string, open: () => Promise<unknown>): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), open()]);
  await chooser.setFiles(path);
}

export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`))).toEqual(
    [],
  );
}
