import type { Page } from '@playwright/test';
import { dirname, join } from 'node:path';
import {
  addData,
  choose,
  downloaded,
  downloadResult,
  dropFile,
  espalier,
  expect,
  node,
  pick,
  saved,
  scratchFile,
  startProject,
  test,
  tile,
  type,
  upToDate,
} from './support/index.ts';

const press = (page: Page, name: string | RegExp): Promise<void> =>
  page.getByRole('button', { name, exact: true }).click();

async function resultText(page: Page, status = 'No problems'): Promise<string> {
  await upToDate(page);
  await expect(page.getByText(status, { exact: true })).toBeVisible();
  return (await downloadResult(page)).text;
}

async function exportedSpec(page: Page): Promise<string> {
  await press(page, 'Export for production');
  return (await downloaded(page, () => press(page, 'Download the spec'))).path;
}

const BANK = `Date,Description,Currency,Amount
03/01/2026,CARD 4411 TESCO STORES 2231,GBP,-42.10
15/01/2026,Uber *Trip help.uber.com,USD,-20.00
17/01/2026,UBER EATS Amsterdam,EUR,-23.00
14/02/2026,CAFÉ  NERO Leeds,GBP,-3.80
28/02/2026,ATM withdrawal,EUR,-50.00
30/12/2025,Tesco Express,USD,-10.00
`;
const KEYWORDS = 'Keyword,Category\ntesco,Groceries\nuber eats,Meals\nuber,Travel\ncafe nero,Meals\n';
const RATES = `Valid from,Currency,Rate
2026-02-01,USD,0.80
2026-01-01,USD,0.78
2026-01-15,USD,0.79
2026-01-01,EUR,0.85
2026-02-15,EUR,0.86
2026-01-01,GBP,1
`;

test('bank lines get a category by keyword, and the latest rate on or before their day', async ({ page }) => {
  const files = {
    bank: scratchFile('bank.csv', BANK),
    keywords: scratchFile('keywords.csv', KEYWORDS),
    rates: scratchFile('rates.csv', RATES),
  };
  await startProject(page, files.bank);
  await addData(page, files.keywords);
  await tile(page, 'Join').click();
  const keywords = node(page, 'Join keywords');
  await choose(keywords, 'our column 1', 'Description');
  await choose(keywords, 'their column 1', 'Keyword');
  await choose(keywords, /comparison 1$/, /^contains/);
  await press(page, 'Match loosely');
  await press(page, 'Take only the first match');
  await expect(keywords.getByRole('group', { name: 'Matches' })).toContainText('5 matched, 1 did not.');
  await expect(page.getByRole('gridcell', { name: 'Travel' })).toBeInViewport();

  await addData(page, files.rates);
  await tile(page, 'Join').click();
  await press(page, 'Take the latest Valid from on or before Date');
  await upToDate(page);
  await tile(page, 'Add fields').click();
  const fields = node(page, /^Add fields/);
  await choose(fields, /^Add a field/, /^Arithmetic/, /Amount/, /times/, /Rate/);
  await type(fields, 'Name of field 1', 'Pounds');
  await expect(page.getByRole('columnheader', { name: 'Pounds' })).toBeInViewport();

  // The last line is from before the first rate.
  await expect(node(page, 'Join rates')).toContainText('No closest match in "rates" for 1 row');
  const text = await resultText(page, '1 note');
  expect(JSON.parse(text).map(({ Category, Rate, Pounds }) => [Category, Rate, Pounds])).toEqual([
    ['Groceries', 1, -42.1],
    ['Travel', 0.79, -15.8],
    ['Meals', 0.85, -19.55],
    ['Meals', 1, -3.8],
    [null, 0.86, -43],
    ['Groceries', null, null],
  ]);
  const inputs = Object.entries(files).flatMap(([name, path]) => ['--input', `${name}=${path}`]);
  expect(espalier('run', await exportedSpec(page), ...inputs)).toBe(text);
});

/** The nth month from July 2025. Elm sells 10n, Oak 100.25, and Ash 200 - 15n on two days. */
function monthlyFile(n: number): string {
  const month = new Date(Date.UTC(2025, 5 + n)).toISOString().slice(0, 7);
  const lines = [`05,Elm,${10 * n}`, '12,Oak,100.25', '03,Ash,200', `20,Ash,${-15 * n}`];
  return scratchFile(`sales-${month}.csv`, `Date,Shop,Sales\n${lines.map((line) => `${month}-${line}\n`).join('')}`);
}

test('twelve monthly files give each shop its year to date and its rank, for any year', async ({ page }) => {
  const months = Array.from({ length: 12 }, (_, at) => monthlyFile(at + 1));
  await page.goto('./');
  await dropFile(page, months);
  await press(page, 'Combine them');
  await press(page, 'Start with an empty canvas');
  await upToDate(page);

  const dialog = page.getByRole('dialog');
  await press(page, 'New parameter');
  await dialog.getByRole('textbox', { name: 'Name' }).fill('Year');
  await type(dialog, 'Default', '2026');
  await tile(page, 'Filter').click();
  await press(page, 'keep');
  await pick(page, /^Date/, 'Year');
  await press(page, 'Use a column or a parameter');
  await pick(page, 'Year');
  await press(page, 'Done');
  await upToDate(page);

  await press(page, 'Summarise');
  await dialog.getByRole('group', { name: 'Group by' }).getByText('Shop').click();
  await dialog.getByRole('group', { name: 'Figures' }).getByText('Sales').click();
  await dialog.getByRole('group', { name: 'Figures' }).getByText('Count of rows').click();
  await press(page, 'Make the report');
  await upToDate(page);
  await tile(page, 'Window').click();
  await choose(node(page, /^Window/), /^rank, running/, /^Rank by/, /Sales/, 'Highest first');
  await node(page, /^Window/)
    .getByRole('button', { name: 'Make the Pivot flat' })
    .click();
  await type(node(page, /^Pivot/), 'Name of value 1', 'To date');

  const ranked = (...shops: [string, number][]) =>
    shops.map(([Shop, sum], at) => ({ Shop, 'To date': sum, Rank: at + 1 }));
  expect(JSON.parse(await resultText(page))).toEqual(ranked(['Oak', 601.5], ['Elm', 570], ['Ash', 345]));

  await dropFile(page, monthlyFile(13), page.getByRole('region', { name: 'Add a step' }));
  await press(page, 'Add to the data');
  await expect(node(page, 'Source sales')).toContainText('13 files');
  const thisYear = await resultText(page);
  expect(JSON.parse(thisYear)).toEqual(ranked(['Oak', 701.75], ['Elm', 700], ['Ash', 350]));

  await type(page.locator('body'), 'Year', '2025');
  await saved(page);
  await page.reload();
  const lastYear = await resultText(page);
  expect(JSON.parse(lastYear)).toEqual(ranked(['Ash', 885], ['Oak', 601.5], ['Elm', 210]));

  const run = ['run', await exportedSpec(page), '--input', `sales=${join(dirname(months[0]), 'sales-*.csv')}`];
  expect(espalier(...run)).toBe(thisYear);
  expect(espalier(...run, '--param', 'Year=2025')).toBe(lastYear);
});
