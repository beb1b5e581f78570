import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { staticServer } from '../workers/node/studio-server.ts';
import { downloadResult, expect, openExample, test } from './support/index.ts';

/** Serves dist, so that the studio is under /studio/. */
async function secondHost() {
  const server = staticServer('dist').listen(0, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return { server, stop, address: `http://127.0.0.1:${server.address().port}/studio/` };
}

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('after one visit to a sub-path, the studio works with its host gone', async ({ page }) => {
    const { address, stop } = await secondHost();
    try {
      await page.goto(address);
      await page.waitForFunction(() => navigator.serviceWorker.controller);
    } finally {
      stop();
    }
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Network.clearBrowserCache');
    await page.reload();
    await page.getByRole('link', { name: 'Sales by person' }).click();
    expect(JSON.parse((await downloadResult(page)).text)[0].sum).toBe(55);
    await page.getByRole('tab', { name: 'Spec' }).click();
    await expect(page.locator('.monaco-editor').first()).toContainText('espalier');
  });
});

test('neither the page nor the worker can reach another origin', async ({ page }) => {
  const { server, address, stop } = await secondHost();
  const reached = [];
  server.on('request', ({ url }) => reached.push(url));
  try {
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
  } finally {
    stop();
  }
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
