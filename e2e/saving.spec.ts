import { readFileSync } from 'node:fs';
import {
  deleteNode,
  node,
  downloaded,
  downloadResult,
  dropFile,
  expect,
  listedProjects,
  openExample,
  pickFromMenu,
  projectName,
  rename,
  saved,
  scratchFile,
  startProject,
  test,
  upToDate,
} from './support/index.ts';

const SALES = 'public/examples/sales-by-person/sales.csv';

/** Keeps the database busy, so that no write from this page can finish. */
function stallDatabase(page) {
  return page.evaluate(async () => {
    const request = indexedDB.open('espalier');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const store = request.result.transaction('projects', 'readwrite').objectStore('projects');
    (function spin() {
      store.count().onsuccess = spin;
    })();
  });
}

test('closing the tab right after an edit keeps the edit, and the text being typed', async ({ page, context }) => {
  await openExample(page, 'sales-by-person');
  await saved(page);
  const address = page.url();
  await stallDatabase(page);
  await deleteNode(page, /^Sort/);
  await projectName(page).fill('Half typed');
  await expect(page.getByText('Saving…')).toBeVisible();
  await page.close({ runBeforeUnload: true });
  await expect.poll(() => page.isClosed()).toBe(true);

  const again = await context.newPage();
  await again.goto(address);
  await expect(projectName(again)).toHaveValue('Half typed');
  await expect(node(again, /^Filter/)).toBeVisible();
  await expect(node(again, /^Sort/)).toBeHidden();
});

test('two tabs follow each other, and edits that cross are both kept', async ({ page, context }) => {
  await openExample(page, 'sales-by-person');
  await saved(page);
  const other = await context.newPage();
  await other.goto(page.url());
  await deleteNode(other, /^Sort/);
  await expect(node(page, /^Sort/)).toBeHidden();
  await rename(page, 'Shared');
  await expect(projectName(other)).toHaveValue('Shared');

  // As if the news of this edit were still on its way.
  await page.evaluate(() => (BroadcastChannel.prototype.postMessage = () => {}));
  await rename(page, 'First');
  await saved(page);
  await deleteNode(other, /^Filter/);
  await expect(other.getByText('Both versions are kept')).toBeVisible();
  await expect(projectName(other)).toHaveValue('Shared (second tab)');
  await expect(node(other, /^Filter/)).toBeHidden();
  expect(JSON.parse((await downloadResult(other)).text)[0].sum).toBe(55);

  await page.reload();
  await expect(projectName(page)).toHaveValue('First');
  await expect(node(page, /^Filter/)).toBeVisible();
  await page.goto('./');
  await expect(listedProjects(page)).toHaveText(['Shared (second tab)', 'First']);
  await pickFromMenu(page, 'Actions for Shared', 'Delete');
  await expect(listedProjects(other)).toHaveText(['First']);
});

test('full storage gives a standing warning, and saving resumes when there is room', async ({
  page,
  context,
  baseURL,
}) => {
  const devtools = await context.newCDPSession(page);
  const origin = new URL(baseURL).origin;
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 100_000 });
  const rows = Array.from({ length: 30_000 }, (_, i) => `${i},${i * 7919}`);
  await startProject(page, scratchFile('big.csv', `a,b\n${rows.join('\n')}`));
  const warning = page.getByRole('status').filter({ hasText: '“big” is not saved' });
  await expect(warning).toContainText('storage is full');
  expect(JSON.parse((await downloadResult(page)).text)).toHaveLength(30_000);

  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await rename(page, 'Room again');
  await saved(page);
  await page.reload();
  await expect(page.getByRole('contentinfo')).toContainText('all 30,000 rows');
});

test('without storage the studio works, and the project can be downloaded', async ({ page, context }) => {
  await page.addInitScript(() => {
    const refuse = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    IDBFactory.prototype.open = refuse;
    Object.defineProperty(window, 'localStorage', { get: refuse });
  });
  await startProject(page, SALES);
  await rename(page, 'Kept in hand');
  await expect(page.getByText('storage is not available')).toBeVisible();
  await page.getByRole('link', { name: 'Projects' }).click();
  await expect(listedProjects(page)).toHaveText(['Kept in hand']);
  const file = await downloaded(page, () => page.getByRole('button', { name: 'Download project' }).click());

  const elsewhere = await context.newPage();
  await elsewhere.goto('./');
  await dropFile(elsewhere, file.path);
  await expect(projectName(elsewhere)).toHaveValue('Kept in hand');
  await upToDate(elsewhere);
  expect((await downloadResult(elsewhere, 'csv')).text.replaceAll('\r', '')).toContain(readFileSync(SALES, 'utf8'));
});

test('keys in a text box leave the canvas alone, and storage is asked to persist', async ({ page }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => (window.askedToPersist = true)));
  await openExample(page, 'sales-by-person');
  await deleteNode(page, /^Sort/);
  await node(page, /^Filter/).click({ position: { x: 60, y: 14 } });
  const boxes = [
    projectName(page),
    page.getByPlaceholder('Search steps'),
    node(page, /^Record/)
      .first()
      .getByRole('textbox')
      .first(),
  ];
  for (const box of boxes) {
    await box.focus();
    await page.keyboard.press('End');
    await page.keyboard.type('xy');
    for (const key of ['Backspace', 'Delete', 'ControlOrMeta+Z', 'Escape']) await page.keyboard.press(key);
    await expect(node(page, /^Filter/)).toBeVisible();
    await expect(node(page, /^Record/)).toHaveCount(2);
    await expect(node(page, /^Sort/)).toBeHidden();
  }
  await node(page, /^Filter/).click({ position: { x: 60, y: 14 } });
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(node(page, /^Sort/)).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await expect(node(page, /^Sort/)).toBeHidden();
  expect(await page.evaluate(() => window.askedToPersist)).toBe(true);
});
