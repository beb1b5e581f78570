import { deleteNode, downloadResult, expect, node, openExample, saved, test, upToDate } from './support/index.ts';

const engineOf = (page) => page.workers().findLast((worker) => worker.url().startsWith('blob:'));
const status = (page) => page.locator('[data-run-status]');
const firstTotal = async (page) => JSON.parse((await downloadResult(page)).text)[0].sum;

const freeze = (page) =>
  engineOf(page).evaluate(() => {
    setTimeout(() => {
      for (;;);
    });
  });

async function expectRestart(page, cause) {
  const restarted = page.waitForEvent('worker');
  await cause();
  await restarted;
  await upToDate(page);
  expect(await firstTotal(page)).toBe(55);
}

test('a worker that crashes or sticks is replaced, with the project intact', async ({ page }) => {
  await page.clock.install();
  await openExample(page, 'sales-by-person');
  await expectRestart(page, () =>
    engineOf(page).evaluate(() => void setTimeout(() => reportError(new Error('A test')))),
  );

  await expectRestart(page, async () => {
    await freeze(page);
    await deleteNode(page, /^Sort/);
    await page.clock.runFor(100_000);
  });
  await expect(node(page, /^Filter/)).toBeVisible();
});

test('Cancel answers at once even if the worker does not, and the next edit runs again', async ({ page }) => {
  await page.clock.install();
  await openExample(page, 'sales-by-person');
  await freeze(page);
  await deleteNode(page, /^Sort/);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(status(page)).toHaveText('Cancelled');
  await expect(page.getByRole('button', { name: 'Download result' })).toBeDisabled();
  await expectRestart(page, async () => {
    await page.getByRole('button', { name: 'Undo' }).click();
    await page.clock.runFor(8000);
  });
});

test('a project that crashes the worker every time can be opened and repaired', async ({ page }) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, ...rest) {
      const runsTheFilter = message.path?.[0] === 'run' && JSON.stringify(message).includes('sales > 0');
      if (!runsTheFilter) return postMessage.call(this, message, ...rest);
      this.terminate();
      setTimeout(() => this.dispatchEvent(new ErrorEvent('error')));
    };
  });
  await page.goto('./#/example/sales-by-person');
  await expect(page.getByText('These steps could not be finished')).toBeVisible();
  await deleteNode(page, /^Filter/);
  await upToDate(page);
  expect(await firstTotal(page)).toBe(55);
});

test('a project that took its tab down opens paused', async ({ page, context }) => {
  await openExample(page, 'sales-by-person');
  const address = page.url();
  await freeze(page);
  await deleteNode(page, /^Sort/);
  await saved(page);
  const again = await context.newPage();
  await again.goto('./');
  await again.waitForFunction(() => Object.keys(localStorage).some((key) => key.startsWith('espalier.running.')));
  const devtools = await context.newCDPSession(page);
  await Promise.race([page.waitForEvent('crash'), devtools.send('Page.crash').catch(() => {})]);

  await again.goto(address);
  await expect(again.getByText('The preview is paused')).toBeVisible();
  await deleteNode(again, /^Filter/);
  await expect(status(again)).toHaveText('Paused');
  await again.getByRole('button', { name: 'Run again' }).click();
  expect(await firstTotal(again)).toBe(55);
});

test('a panel that fails leaves the rest of the studio working', async ({ page }) => {
  await openExample(page, 'sales-by-person');
  await page.route('**/assets/monaco-*.js', (route) => route.abort());
  await page.getByRole('tab', { name: 'Spec' }).click();
  await expect(page.getByText('could not be shown')).toBeVisible();
  await deleteNode(page, /^Sort/);
  expect(await firstTotal(page)).toBe(55);
});
