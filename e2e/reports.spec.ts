import type { Locator, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import {
  chooseFile,
  downloaded,
  downloadResult,
  espalier,
  expect,
  expectAccessible,
  node,
  openExample,
  scratchFile,
  startProject,
  test,
  tile,
  upToDate,
} from './support/index.ts';

const SALES = 'public/examples/sales-by-person/sales.csv';

const report = (page: Page) => page.getByLabel('Report', { exact: true }).and(page.locator('[role$=grid]'));
const lineage = (page: Page) => page.getByRole('region', { name: 'Where it comes from' });
const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

/** The rows in view below the heading, with a bar between cells. */
function expectRows(grid: Locator) {
  const read = (rows: Element[]) =>
    rows.map((row) => [...row.querySelectorAll('[role=gridcell]')].map((cell) => cell.textContent).join('|'));
  return expect.poll(async () => (await grid.getByRole('row').evaluateAll(read)).filter(Boolean), { timeout: 20_000 });
}

test('the 34 comes from rows 1, 4 and 7, by mouse and by keyboard', async ({ page }) => {
  await openExample(page, 'sales-by-person');
  await report(page).getByRole('gridcell', { name: '34' }).click();
  await expect(lineage(page).getByRole('status')).toHaveText('34 is the sum of sales in 3 rows of sales.csv');
  await expectRows(lineage(page)).toEqual(['1|Jane|New York|23', '4|Jane|New York|4', '7|Jane|New York|7']);
  await expect(node(page, /^Group by city/).locator('[data-lit]')).toBeVisible();
  await expectAccessible(page);

  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  await expect(lineage(page)).toContainText('sum(sales) / outer(sum(sales))');
  await page.keyboard.press('Escape');
  await expect(lineage(page)).toBeHidden();
  await expect(page.locator('[data-lit]')).toHaveCount(0);

  await report(page).getByRole('button', { name: 'Collapse' }).first().click();
  await expectRows(report(page)).toEqual(['Jane|55|', 'Joe|55|', 'New York|24|43.6%', 'Chicago|31|56.4%']);

  await node(page, /^Group by city/).click({ position: { x: 60, y: 14 } });
  await expectRows(report(page)).toEqual(['1|New York|34|61.8%', '2|Chicago|21|38.2%']);
  await page.getByRole('button', { name: 'Group: Jane' }).click();
  await page.getByRole('option', { name: 'Joe' }).click();
  await expectRows(report(page)).toEqual(['1|New York|24|43.6%', '2|Chicago|31|56.4%']);
});

test('formats and the chart reach both files, as the command line writes them', async ({ page }) => {
  await openExample(page, 'sales-by-person');
  const before = await downloadResult(page, 'json');
  await page.getByRole('button', { name: 'Format sum' }).click();
  await page.getByRole('radio', { name: 'Currency' }).click();
  await page.getByRole('textbox', { name: 'Symbol' }).fill('€');
  await expectRows(report(page)).toContain('New York|€34.00|61.8%');
  await page.keyboard.press('Escape');

  await openTab(page, 'Chart');
  await expect(page.getByRole('img', { name: 'sum by name and city' })).toBeVisible();
  await page.locator('[data-point="0"]').click();
  await expect(lineage(page)).toContainText('€34.00 is the sum of');
  await page.getByRole('button', { name: /Chart type/ }).click();
  await page.getByRole('option', { name: 'Bars', exact: true }).click();
  await expect(page.getByRole('img', { name: 'sum by name', exact: true })).toBeVisible();
  await expectAccessible(page);
  const picture = await downloaded(page, () => page.getByRole('button', { name: /SVG/ }).click());
  expect(picture.text).toMatch(/^<svg.*€55\.00/s);

  await upToDate(page);
  expect((await downloadResult(page, 'json')).text).toBe(before.text);
  const [html, workbook] = [await downloadResult(page, 'html'), await downloadResult(page, 'xlsx')];
  expect(html.text).toContain(picture.text);
  expect(html.text).toContain('€34.00');

  await page.getByRole('button', { name: 'Export for production' }).click();
  const spec = await downloaded(page, () => page.getByRole('button', { name: 'Download the spec' }).click());
  expect(espalier('run', spec.path, '--input', SALES, '--format', 'html')).toBe(html.text);
  const written = scratchFile('command.xlsx', '');
  espalier('run', spec.path, '--input', SALES, '--out', written);
  expect(readFileSync(written).equals(workbook.bytes)).toBe(true);
});

test('a pasted example becomes the sales report, and a wrong figure is named', async ({ page }) => {
  await startProject(page, SALES, /^Build from an example/);
  const box = page.getByRole('textbox', { name: /The result that you want/ });
  const example = (sum: number) =>
    `[{"name": "Jane", "cities": [{"city": "New York", "sum": 34}, {"city": "Chicago", "sum": 21}], "sum": ${sum}}]`;

  await box.fill('[{"name": Jane}]');
  await expect(page.getByRole('alert')).toContainText('line 1');
  await box.fill(example(5500));
  await expect(page.getByRole('alert')).toContainText('Nothing in the data explains "sum" (5500)');
  await expect(page.getByRole('button', { name: 'Add the part that fits' })).toBeEnabled();
  await box.fill(example(55));
  await expect(page.getByText('It fits.')).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Add the steps' }).click();

  await expect(node(page, /^Group by city/)).toBeVisible();
  await expectRows(report(page)).toEqual([
    'Jane|55',
    'New York|34',
    'Chicago|21',
    'Joe|55',
    'New York|24',
    'Chicago|31',
  ]);
});

test('Summarise makes a cross table, in which markup stays text', async ({ page }) => {
  const file = scratchFile(
    'shops.csv',
    'shop,day,net\n<b>Ash</b>,2024-02-01,5\nElm,2023-01-01,1\n<b>Ash</b>,2023-06-01,3\n',
  );
  await startProject(page, file, /^Summarise/);
  const dialog = page.getByRole('dialog');
  for (const name of ['shop', 'day']) await dialog.getByRole('group', { name: 'Group by' }).getByText(name).click();
  for (const name of ['Count of rows', 'net'])
    await dialog.getByRole('group', { name: 'Figures' }).getByText(name).click();
  await dialog.getByText('Last level across the top').click();
  await expectRows(dialog).toEqual(['Total|4|5|9', '<b>Ash</b>|3|5|8', 'Elm|1||1']);
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Make the report' }).click();

  await expect(report(page).getByRole('columnheader', { name: 'net by Year 2024' })).toBeVisible();
  await openTab(page, 'Chart');
  await expect(page.getByRole('group', { name: 'Chart' }).getByText('<b>Ash</b>', { exact: true })).toBeVisible();
  await openTab(page, 'JSON');
  await expect(page.getByRole('treegrid', { name: 'JSON' })).toContainText('"shop": "<b>Ash</b>",');
  await openTab(page, 'Tree');
  await page.getByRole('gridcell', { name: /^net\s*8$/ }).click();
  await expectRows(lineage(page)).toEqual(['1|<b>Ash</b>|2024-02-01|5', '3|<b>Ash</b>|2023-06-01|3']);
});

test('rows are summarised after a Look up, which tells what it did not find and what would count twice', async ({
  page,
}) => {
  const sales = 'shop,day,net\nElm,2024-02-01,5\nElm,2024-03-01,1\nOak,2024-03-09,3\n';
  await startProject(page, scratchFile('sales.csv', sales));
  await chooseFile(page, scratchFile('shops.csv', 'shop,boss,rent\nElm,Ann,100\n'), () =>
    page.getByRole('button', { name: 'Add data' }).click(),
  );
  await upToDate(page);
  await node(page, /^Result /).click({ position: { x: 100, y: 50 } });
  await tile(page, 'Look up').click();
  await expect(node(page, /^Look up/)).toContainText('No match for 1 row, such as "Oak".');

  await page.getByRole('button', { name: 'Summarise' }).click();
  const dialog = page.getByRole('dialog');
  const figures = dialog.getByRole('group', { name: 'Figures' });
  for (const name of ['shops.boss', 'day'])
    await dialog.getByRole('group', { name: 'Group by' }).getByText(name, { exact: true }).click();
  await figures.getByText('shops.rent').click();
  await expect(dialog.getByText('"shops.rent" is counted more than once')).toBeVisible();
  for (const name of ['shops.rent', 'net']) await figures.getByText(name).click();
  await expect(dialog.getByText('more than once')).toBeHidden();
  await dialog.getByRole('button', { name: 'Make the report' }).click();
  await expectRows(report(page)).toEqual([
    'Total|3|9',
    'Ann|2|6',
    '2024-02|1|5',
    '2024-03|1|1',
    '(empty)|1|3',
    '2024-03|1|3',
  ]);
  await expect(node(page, /^Result /)).toHaveCount(1);
});

test('the rows inside a document are summarised, by a field that is searched for', async ({ page }) => {
  const others = Object.fromEntries(Array.from({ length: 15 }, (_, i) => [`note ${i}`, 'x']));
  const items = [...'abbcccdddd'].map((kind) => ({ ...others, kind }));
  await startProject(page, scratchFile('feed.json', JSON.stringify({ page: 1, items })), /^Summarise Tick/);
  const groups = page.getByRole('group', { name: 'Group by' });
  await groups.getByRole('textbox').fill('KIN');
  await expect(groups.getByRole('listitem')).toHaveCount(1);
  await groups.getByText('kind').click();
  await page.getByRole('button', { name: /Largest first/ }).click();
  await page.getByRole('option', { name: 'Top 3' }).click();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Make the report' }).click();
  await expectRows(report(page)).toEqual(['Total|10', 'd|4', 'c|3', 'b|2']);
});

test('a list taller than any element scrolls to its last row, and a rare field gets its column', async ({ page }) => {
  const lines = Array.from({ length: 200_000 }, (_, i) => (i === 7 ? '{"n":7,"rare":"yes"}' : `{"n":${i}}`));
  await startProject(page, scratchFile('long.jsonl', lines.join('\n')));
  await expectRows(report(page)).toContain('8|7|yes');
  await report(page).evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  await expect(report(page).getByRole('gridcell', { name: '199,999', exact: true }).last()).toBeInViewport();
  await expect(report(page).getByRole('gridcell', { name: '200,000', exact: true })).toBeInViewport();
  expect(await report(page).getByRole('row').count()).toBeLessThan(60);
  await report(page).press('Control+Home');
  await expectRows(report(page)).toContain('1|0|');

  await report(page).press('Control+End');
  await expectRows(report(page)).toContain('200,000|199,999|');
  await node(page, 'Source long').getByText('long.jsonl').click();
  await expectRows(report(page)).toContain('1|0|');
});
