import type { Locator, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import {
  addData,
  choose,
  downloaded,
  downloadResult,
  drag,
  espalier,
  expect,
  expectAccessible,
  node,
  port,
  saved,
  scratchFile,
  startProject,
  test,
  tile,
  type,
  upToDate,
} from './support/index.ts';

const EXAMPLE = 'public/examples/budget-against-actuals';

async function resultRows(page: Page) {
  await upToDate(page);
  return JSON.parse((await downloadResult(page)).text);
}

async function traceCell(page: Page, text: string): Promise<Locator> {
  await page.getByRole('gridcell', { name: text, exact: true }).first().click();
  return page.getByRole('region', { name: 'Where it comes from' });
}

test('a wide budget against actuals, with the lines that only one side has', async ({ page }) => {
  await startProject(page, `${EXAMPLE}/budget.csv`);
  await tile(page, 'Unpivot').click();
  await expect(node(page, 'Unpivot').getByRole('button', { name: 'into rows: Jan, Feb and Mar' })).toBeVisible();
  await type(node(page, 'Unpivot'), 'cells as', 'Budget');

  await addData(page, `${EXAMPLE}/actuals.csv`);
  await tile(page, 'Join').click();
  const join = node(page, 'Join actuals');
  await expect(join.getByRole('button', { name: /^their column/ })).toHaveText(['Department', 'Account', 'Month']);
  await expect(join.getByRole('group', { name: 'Matches' })).toContainText('14 matched, 2 did not.');
  await join.getByRole('button', { name: '1 row of actuals had no match' }).click();
  await expect(page.getByRole('dialog')).toContainText('They are left out of the result.');
  await expect(page.getByRole('dialog').getByRole('gridcell', { name: 'Repairs' })).toBeVisible();
  await page.getByRole('button', { name: 'Done' }).click();
  await choose(join, /keep$/, /^every row of both/);
  await expectAccessible(page);

  await tile(page, 'Add fields').click();
  const fields = node(page, /^Add fields/);
  await choose(fields, /^Add a field/, /^Arithmetic/, /Actual/, /minus/, /Budget/);
  await type(fields, 'Name of field 1', 'Variance');
  await fields.getByRole('button', { name: 'Count blanks as 0' }).click();
  await upToDate(page);
  await expect(page.getByText('No problems')).toBeVisible();

  const lineage = await traceCell(page, '-65.50');
  await expect(lineage).toContainText(/budget.*actuals|actuals.*budget/);

  const { text } = await downloadResult(page);
  expect(text).toBe(readFileSync(`${EXAMPLE}/expected.json`, 'utf8'));
  expect(JSON.parse(text)).toEqual(
    expect.arrayContaining([
      { Department: 'Office', Account: 'Training', Month: 'Feb', Budget: 500, Actual: null, Variance: -500 },
      { Department: 'Nursery', Account: 'Repairs', Month: 'Feb', Budget: null, Actual: 465, Variance: 465 },
    ]),
  );
  await page.getByRole('button', { name: 'Export for production' }).click();
  const spec = await downloaded(page, () => page.getByRole('button', { name: 'Download the spec' }).click());
  const run = (budget: string): string =>
    espalier('run', spec.path, '--input', `budget=${budget}`, '--input', `actuals=${EXAMPLE}/actuals.csv`);
  expect(run(`${EXAMPLE}/budget.csv`)).toBe(text);
  const withApril = scratchFile('budget.csv', 'Department,Account,Jan,Feb,Mar,Apr\nShop,Rent,2000,2000,2000,2100\n');
  expect(JSON.parse(run(withApril))[3]).toMatchObject({ Month: 'Apr', Budget: 2100, Variance: -2100 });
});

test('a second file is appended, ranked and totalled, and all reopens as it was picked', async ({ page }) => {
  await startProject(page, scratchFile('jan.csv', 'Shop,Day,Net,Fax\nElm,2026-01-09,5,1\nOak,2026-01-05,7,2\n'));
  await addData(page, scratchFile('feb.csv', 'Shop,Day,net\nElm,2026-02-03,9\n'));
  await addData(page, scratchFile('mar.csv', 'Shop,Day,Net\nElm,2026-03-02,3\n'));
  await drag(page, port(node(page, 'Source feb')), node(page, /^Result/));
  await page.getByRole('dialog', { name: 'Combine feb with jan?' }).getByRole('button', { name: 'Append' }).click();
  const append = node(page, /^Append/);
  await choose(append, /rows of 2$/, 'mar');
  await expect(append).toContainText('Only in jan: Fax');
  await expect(append).toContainText('net in feb looks like Net.');
  await append.getByRole('button', { name: 'Make them one column' }).click();
  await upToDate(page);
  await expect(append).not.toContainText('looks like');
  await expect(page.locator('[aria-label^="Wire from"]')).toHaveCount(2);

  await page.getByLabel('Search steps').fill('cumulative');
  await tile(page, 'Window').click();
  const totals = node(page, /^Window/);
  await choose(totals, /^rank, running/, /^Running total of/, /Net/);
  await choose(totals, 'within each', /Shop/);
  await choose(totals, 'in order of', /Day/, 'The whole date');
  await choose(totals, /^rank, running/, /^Rank by/, 'Net', 'Highest first');
  await expect(node(page, 'Window Rank')).toBeVisible();

  await node(page, 'Window Rank').getByText('Window', { exact: true }).click();
  await page.getByLabel('Search steps').fill('remove columns');
  await tile(page, 'Choose columns').click();
  const columns = node(page, 'Choose columns').filter({ has: page.getByRole('checkbox', { name: 'Keep Fax' }) });
  await columns.getByRole('checkbox', { name: 'Keep Fax' }).press('Space');
  await type(columns, 'Name of Running Net', 'To date');
  await drag(
    page,
    columns.getByRole('button', { name: 'Move Rank' }),
    columns.getByRole('button', { name: 'Move Day' }),
  );
  await columns.getByRole('button', { name: 'Move Rank' }).press('ArrowUp');
  await expectAccessible(page);
  const rows = await resultRows(page);
  expect(Object.keys(rows[0])).toEqual(['Rank', 'Shop', 'Day', 'Net', 'To date']);
  expect(rows.map((row) => [row.Rank, row['To date']])).toEqual([
    [2, 5],
    [1, 7],
    [1, 14],
    [3, 17],
  ]);
  const lineage = await traceCell(page, '14');
  await expect(lineage).toContainText(/jan.*feb|feb.*jan/);
  await expect(lineage).not.toContainText('mar');

  await saved(page);
  await page.reload();
  await upToDate(page);
  await expect(page.getByRole('button', { name: 'Running Net: Running total of Net' })).toBeVisible();
  await expect(columns.getByRole('checkbox', { name: 'Keep Fax' })).not.toBeChecked();
  await expect(columns.getByRole('textbox', { name: 'Name of Running Net' })).toHaveValue('To date');
});

test('a Join takes the latest rate on or before each day, and a Look up is built the same way round', async ({
  page,
}) => {
  await startProject(
    page,
    scratchFile('bank.csv', 'Booked,Currency,Amount\n2026-01-10,usd,10.5\n2026-02-10,USD,20.5\n'),
  );
  await addData(page, scratchFile('rates.csv', 'Currency,From,Rate\nUSD,2026-01-01,0.9\nUSD,2026-02-01,0.8\n'));
  await tile(page, 'Look up').click();
  await expect(node(page, 'Look up rates')).toBeVisible();
  await page.keyboard.press('Control+z');

  await tile(page, 'Join').click();
  const join = node(page, 'Join rates');
  await expect(join.getByRole('group', { name: 'Matches' })).toContainText('1 matched, 1 did not, 1 multiplied.');
  await join.getByText('match loosely', { exact: true }).click();
  await choose(join, /^and$/, /Booked/, 'The whole date');
  await choose(join, /comparison 2$/, /^the latest on or before/);
  await join.getByRole('button', { name: /^bring/ }).click();
  await page.getByRole('dialog', { name: 'bring' }).getByText('From', { exact: true }).click();
  await page.keyboard.press('Escape');
  await expect(join.getByRole('group', { name: 'Matches' })).toHaveText('2 matched.');
  expect(await resultRows(page)).toEqual([
    { Booked: '2026-01-10', Currency: 'usd', Amount: 10.5, Rate: 0.9 },
    { Booked: '2026-02-10', Currency: 'USD', Amount: 20.5, Rate: 0.8 },
  ]);
});
