import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { startHost } from './support/host.ts';
import { downloadResult, expect, openExample, test as base, upToDate } from './support/index.ts';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  host: async ({}, use) => {
    const host = await startHost();
    await use(host);
    host.stop();
  },
});

async function expectSpecTab(page) {
  await page.getByRole('tab', { name: 'Spec' }).click();
  await expect(page.locator('.monaco-editor').first()).toContainText('espalier');
}

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('after one visit to a sub-path, the studio works with its host gone', async ({ page, host }) => {
    await page.goto(host.address);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    host.stop();
    await page.reload();
    await page.getByRole('link', { name: 'Sales by person' }).click();
    expect(JSON.parse((await downloadResult(page)).text)[0].sum).toBe(55);
    await expectSpecTab(page);
  });

  test('an open tab outlives an upgrade, and the next visit has the new build', async ({ page, context, host }) => {
    const scriptOf = (tab) => tab.locator('script[type=module]').getAttribute('src');
    await page.goto(host.address);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    host.upgrade();
    const next = await context.newPage();
    await next.goto(host.address);
    expect(await scriptOf(next)).toContain('next-');
    await expect
      .poll(() => next.evaluate(async () => Boolean((await navigator.serviceWorker.ready).waiting)))
      .toBe(true);

    // The host no longer has any of what the first tab loads now.
    await page.getByRole('link', { name: 'Sales by person' }).click();
    expect((await downloadResult(page, 'xlsx')).bytes.length).toBeGreaterThan(0);
    await expectSpecTab(page);

    const project = page.url();
    await next.goto(`${new URL(project).origin}/elsewhere`);
    await page.close();
    await expect.poll(() => next.evaluate(() => caches.keys())).toEqual([expect.stringContaining(' next')]);
    host.stop();
    await next.goto(project);
    expect(await scriptOf(next)).toContain('next-');
    await upToDate(next);
  });
});

test('after a part of the studio failed to load, trying again works', async ({ page, context }) => {
  await openExample(page, 'sales-by-person');
  await context.setOffline(true);
  await page.getByRole('button', { name: 'Export for production' }).click();
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByText('still does not answer')).toBeVisible();
  await context.setOffline(false);
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Try again' }).click()]);
  await page.getByRole('button', { name: 'Export for production' }).click();
  await expect(page.getByRole('dialog', { name: 'Export for production' })).toBeVisible();
});

test('neither the page nor the worker can reach another origin', async ({ page, host: { server, address } }) => {
  const reached = [];
  server.on('request', ({ url }) => reached.push(url));
  await openExample(page, 'sales-by-person');
  const tryToReach = (url) =>
    fetch(url, { mode: 'no-cors' }).then(
      () => 'reached',
      () => 'refused',
    );
  expect(await page.evaluate(tryToReach, address)).toBe('refused');
  expect(await page.workers()[0].evaluate(tryToReach, address)).toBe('refused');
  expect(reached).toEqual([]);
  expect((await fetch(address)).ok).toBe(true);
});

test('the start page works with at most 300 kB of gzipped script', async ({ page }) => {
  const scripts = [];
  page.on('request', (request) => request.url().endsWith('.js') && scripts.push(new URL(request.url()).pathname));
  await page.goto('./');
  await expect(page.getByText('None yet')).toBeVisible();
  const bytes = scripts.reduce((sum, path) => sum + gzipSync(readFileSync(`dist/studio${path}`)).length, 0);
  console.log(`The start page loads ${Math.round(bytes / 1000)} kB of gzipped script.`);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThanOrEqual(300_000);
});
