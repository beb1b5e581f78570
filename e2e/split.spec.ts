import type { Locator, Page } from '@playwright/test';
import initSqlJs from 'sql.js';
import { node, pick, wireInto } from './support/canvas.ts';
import {
  downloadResult,
  expect,
  expectAccessible,
  openExample,
  scratchFile,
  startProject,
  test,
  upToDate,
} from './support/index.ts';

const table = (page: Page, name: string) => node(page, `Table map ${name}`);
const tick = (of: Locator, attribute: string) =>
  of.locator('label', { has: of.page().getByRole('checkbox', { name: `Keep ${attribute}`, exact: true }) }).click();

const HEADER = 'Invoice No,Date,Customer No,Customer,City,Track No,Track,Album,Artist,Quantity';
const lines = Array.from({ length: 240 }, (_, n) => {
  const [invoice, track] = [Math.floor(n / 4), (n * 7) % 53];
  const [customer, album] = [invoice % 13, track % 9];
  const bought = [invoice, `2026-03-${10 + (invoice % 17)}`, customer, `Buyer ${customer}`, `City ${customer % 5}`];
  return [...bought, track, `Song ${track}`, `Record ${album}`, `Band ${album % 4}`, 1 + (n % 3)];
});
const sheet = (rows: unknown[][]) => scratchFile('sales.csv', [HEADER, ...rows].join('\n'));

test('one press takes a flat sheet to a database, and one folds a table back', async ({ page }) => {
  await startProject(page, sheet(lines), 'Turn into tables');
  await expect(page.getByText('These tables rebuild sales.csv exactly.')).toBeVisible();
  await expect(table(page, 'customers')).toContainText('Customer No repeats, and decides the rest in all 240 rows');

  const database = new (await initSqlJs()).Database((await downloadResult(page, 'sqlite')).bytes);
  expect(database.exec('PRAGMA foreign_key_check')).toEqual([]);
  const [{ values }] = database.exec(`
    SELECT i."Invoice No", i.Date, c."Customer No", c.Customer, c.City, t."Track No", t.Track, a.Album, a.Artist, s.Quantity
    FROM sales s JOIN invoices i USING ("Invoice No") JOIN customers c USING ("Customer No")
    JOIN tracks t USING ("Track No") JOIN albums a USING (Album) ORDER BY s.position`);
  expect(values).toEqual(lines);

  await table(page, 'invoices').getByRole('button', { name: 'Fold back into sales' }).click();
  await expect(node(page, 'Result tables')).toContainText('4 tables');
  await expect(table(page, 'sales').getByRole('textbox', { name: 'Column for Date' })).toBeVisible();
  await expect(page.getByText('Lossless.')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(table(page, 'invoices')).toContainText('60 rows');
});

test('a typo is shown with its row', async ({ page }) => {
  await startProject(page, sheet(lines.with(5, lines[5].with(4, 'Ctiy 1'))), 'Turn into tables');
  await table(page, 'sales').getByRole('button', { name: 'Show 1 possible typo' }).click();
  const exceptions = page.getByRole('dialog').getByRole('list', { name: 'Exceptions in City' });
  await expect(exceptions).toContainText('1 has "City 1" in 19 rows, but "Ctiy 1" in 1 row');
  await expect(exceptions.getByRole('row', { name: /^item 6 / })).toContainText('Ctiy 1');
  await expectAccessible(page);
});

test('the opposite edit brings back an id and the order, and the status bar agrees with the proof', async ({
  page,
}) => {
  await openExample(page, 'orders-to-tables');
  const customers = table(page, 'customers');
  await tick(customers, 'id');
  await expect(page.getByRole('contentinfo')).toContainText('The tables lose something');
  await tick(customers, 'id');
  await expect(customers.getByRole('button', { name: 'id is the id' })).toHaveAttribute('aria-pressed', 'true');

  await (await wireInto(table(page, 'lines'))).getByRole('button').first().click();
  const kinds = page.getByRole('group', { name: 'Kind of link' });
  await kinds.getByRole('button', { name: /^many → one/ }).click();
  await kinds.getByRole('button', { name: /^one → many/ }).click();
  await expect(page.getByRole('checkbox', { name: 'Keep the order' })).toBeChecked();
  await expect(page.getByRole('contentinfo')).toContainText('Every attribute is mapped');
});

test('keeping the last value shows the blank that it does not overwrite, and the row can be replaced', async ({
  page,
}) => {
  const homes = [
    { code: 'A', street: 'Elm', flat: 'Flat 3' },
    { code: 'A', street: 'Oak', flat: null },
  ];
  await startProject(page, scratchFile('homes.json', JSON.stringify(homes)), 'Turn into tables');
  await table(page, 'homes').getByRole('button', { name: 'code is the id' }).click();
  await table(page, 'homes')
    .getByRole('button', { name: /^Show \d+ conflicts?$/ })
    .click();
  const dialog = page.getByRole('dialog', { name: 'Conflicts' });
  await expect(dialog).toContainText('flat of "A": "Flat 3", then blank');
  await dialog.getByRole('button', { name: /On a conflict in homes/ }).click();
  await pick(page, 'keep the last');
  await dialog.getByRole('button', { name: 'Close' }).click();
  await table(page, 'homes').getByRole('button', { name: 'Replace the whole row' }).click();
  await expect(table(page, 'homes')).not.toContainText('mixes two items');
  await upToDate(page);
  expect(JSON.parse((await downloadResult(page)).text).tables[0].rows).toMatchObject([{ street: 'Oak', flat: null }]);
});
