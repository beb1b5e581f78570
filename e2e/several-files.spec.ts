import type { Page } from '@playwright/test';
import { dirname } from 'node:path';
import { cells, xlsx } from '../workers/core/formats/testing/files.ts';
import {
  chooseFile,
  downloaded,
  downloadResult,
  dropFile,
  espalier,
  expect,
  expectAccessible,
  node,
  pickFromMenu,
  projectName,
  rename,
  saved,
  scratchFile,
  test,
  upToDate,
} from './support/index.ts';

const press = (page: Page, name: string | RegExp) => page.getByRole('dialog').getByRole('button', { name }).click();
const month = (n: number, text = `shop,amount\nLeeds,${n}\nYork,${10 * n}\n`): string =>
  scratchFile(`months/sales-${n}.csv`, text);
const totalSpec = (options: object): string =>
  scratchFile(
    'total.json',
    JSON.stringify({
      espalier: 1,
      inputs: { sales: options },
      flows: [{ name: 'result', from: 'sales', steps: [{ op: 'apply', expr: 'sum(amount)' }] }],
    }),
  );

async function result(page: Page) {
  await upToDate(page);
  return JSON.parse((await downloadResult(page)).text);
}

test('a folder of months is one input, which takes more, is kept, and runs as a pattern', async ({ page }) => {
  test.slow();
  const folder = dirname([1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((n) => month(n))[0]);
  month(11, 'Shop;Total\nLeeds;1,5\n');
  scratchFile('months/~$sales-1.csv', 'locked');
  await page.goto('./');
  await dropFile(page, folder);
  await expect(page.getByRole('dialog', { name: 'Combine these 11 files?' })).toBeVisible();
  await press(page, 'Combine them');
  await press(page, 'Start with an empty canvas');
  await expect(projectName(page)).toHaveValue('sales');

  const source = node(page, /sales/);
  await source.getByRole('button', { name: '11 files · sales-11.csv differs' }).click();
  await expect(page.getByRole('list', { name: 'Files' })).toContainText('Lacks “amount”. Also has “Total”.');
  await expectAccessible(page);
  await press(page, 'Read “Total” as “amount”');
  await page.getByText('Add a column with the file’s name').click();
  await press(page, 'Done');

  await dropFile(page, month(12, 'shop,amount\nLeeds,1\nYork,2,3\n'), source.getByText('sales-*.csv'));
  await press(page, 'Add to the data');
  await expect(source.getByRole('alert')).toContainText('sales-12.csv, line 3');
  await source.getByRole('button', { name: '12 files' }).click();
  await press(page, 'Remove sales-12.csv');
  await expect(page.getByRole('dialog').getByRole('status').last()).toHaveText('21 rows');
  await chooseFile(page, month(12), () => press(page, 'Add files'));
  await expect(page.getByRole('dialog').getByRole('status').last()).toHaveText('23 rows');
  await press(page, 'Done');
  await page.getByRole('button', { name: /^Undo/ }).click();
  await expect(source).toContainText('11 files');
  await page.getByRole('button', { name: /^Redo/ }).click();
  await expect(source).toContainText('12 files');

  await saved(page);
  await page.reload();
  const rows = await result(page);
  expect(rows.slice(19, 22)).toEqual([
    { File: 'sales-10.csv', shop: 'York', amount: 100 },
    { File: 'sales-11.csv', shop: 'Leeds', amount: 1.5 },
    { File: 'sales-12.csv', shop: 'Leeds', amount: 12 },
  ]);
  await page.getByRole('gridcell', { name: '30.0', exact: true }).click();
  await expect(page.getByRole('region', { name: 'Where it comes from' })).toContainText('sales-3.csv › 2');

  await page.getByRole('button', { name: 'Export for production' }).click();
  const spec = await downloaded(page, () => press(page, 'Download the spec'));
  await page.getByRole('tab', { name: 'Command' }).click();
  await expect(page.getByRole('dialog')).toContainText('--input "sales=sales-*.csv"');
  expect(JSON.parse(espalier('run', spec.path, '--strict', '--input', `sales=${folder}/sales-*.csv`))).toEqual(rows);
  await page.keyboard.press('Escape');

  const file = await downloaded(page, () => pickFromMenu(page, 'Project actions', /Download/));
  await page.goto('./');
  await dropFile(page, file.path);
  await expect(source).toContainText('12 files');
  expect(await result(page)).toEqual(rows);
});

test('like sheets are combined, and another sheet is an input of its own', async ({ page }) => {
  const sheet = (amount: number) => cells(['shop', 'amount'], ['Leeds', amount]);
  const book = xlsx({ Jan: sheet(1), Shops: cells(['name', 'town'], ['Leeds', 'LS']), Feb: sheet(2) });
  await page.goto('./');
  await dropFile(page, scratchFile('year.xlsx', book));
  await press(page, 'Combine the 2 like sheets');
  await expect(page.getByRole('dialog')).toContainText('It has 2 rows.');
  await press(page, 'Start with an empty canvas');
  await page.getByRole('button', { name: '2 of 3 sheets' }).click();
  await press(page, 'Add as its own input: Shops');
  await expect(page.getByRole('region', { name: 'Data' })).toContainText('town');
  expect(await result(page)).toEqual([
    { Sheet: 'Jan', shop: 'Leeds', amount: 1 },
    { Sheet: 'Feb', shop: 'Leeds', amount: 2 },
  ]);
});

test('next month’s workbook is asked for its sheet and its renamed column, and Undo undoes only that', async ({
  page,
}) => {
  const notes = cells(['Author'], ['Finance']);
  const march = scratchFile('march.xlsx', xlsx({ Notes: notes, March: cells(['shop', 'amount'], ['Leeds', 3]) }));
  const april = scratchFile('april.xlsx', xlsx({ Notes: notes, April: cells(['shop', 'net'], ['Leeds', 4]) }));
  const replaceWith = (path: string) =>
    chooseFile(page, path, () => page.getByRole('button', { name: 'Replace data' }).click());
  await page.goto('./');
  await dropFile(page, [totalSpec({ sheet: 'March' }), march]);
  expect(await result(page)).toBe(3);

  await replaceWith(april);
  await expect(page.getByRole('dialog').getByRole('button', { name: 'April' })).toBeFocused();
  await press(page, 'April');
  await page.getByRole('button', { name: 'Match', exact: true }).click();
  expect(await result(page)).toBe(4);

  await replaceWith(month(5));
  await expect(node(page, /sales/)).toContainText('sales-5.csv');
  await rename(page, 'Totals');
  await page.getByRole('alertdialog').getByRole('button', { name: 'Undo' }).click();
  await expect(projectName(page)).toHaveValue('Totals');
  expect(await result(page)).toBe(4);
});
