import type { Locator, Page } from '@playwright/test';
import {
  downloadResult,
  drag,
  expect,
  expectAccessible,
  node,
  pick,
  saved,
  scratchFile,
  startProject,
  test,
  tile,
  upToDate,
} from './support/index.ts';

// Approach has the largest sum and the smallest average, so a top 5 that follows the measure loses it.
const STRIKES = [
  'Phase,Date,Cost',
  ...Array.from({ length: 10 }, (_, i) => `Approach,${2001 + (i % 2)}-04-01,10`),
  'Climb,2001-02-10,60',
  'Climb,2002-12-01,20',
  'Descent,2002-02-03,50',
  'Landing,2001-12-24,30',
  'Parked,2001-04-09,15',
  'Taxi,2002-04-30,70',
  ',2002-02-11,12',
].join('\n');

const report = (page: Page) => page.getByLabel('Report', { exact: true }).and(page.locator('[role$=grid]'));
const field = (page: Page, name: string) => page.getByRole('treeitem', { name, exact: true });
const well = (page: Page, name: string) => node(page, /^Pivot/).getByRole('group', { name, exact: true });
const press = (page: Page, name: string | RegExp) => page.getByRole('button', { name }).click();

/** The headings and the rows in view, with a bar between cells. */
function expectTable(grid: Locator) {
  const read = (rows: Element[]) => rows.map((row) => [...row.children].map((cell) => cell.textContent).join('|'));
  return expect.poll(() => grid.getByRole('row').evaluateAll(read), { timeout: 20_000 });
}

async function startPivot(page: Page, csv: string): Promise<void> {
  await startProject(page, scratchFile('strikes.csv', csv));
  await tile(page, 'Pivot').click();
  await upToDate(page);
}

test('cost by phase and year is one node, which swaps, keeps its top 5 and leads to its rows', async ({ page }) => {
  await startPivot(page, STRIKES);
  await drag(page, field(page, 'Phase'), well(page, 'Rows'));
  await drag(page, field(page, 'Date'), well(page, 'Columns'));
  await drag(page, field(page, 'Cost'), well(page, 'Values'));
  await expectTable(report(page)).toEqual([
    'Phase|2001|2002|Total',
    'Total|155|202|357',
    'Approach|50|50|100',
    'Climb|60|20|80',
    'Descent||50|50',
    'Landing|30||30',
    'Parked|15||15',
    'Taxi||70|70',
    '(empty)||12|12',
  ]);
  await expect(page.locator('.react-flow__node')).toHaveCount(3);
  await expectAccessible(page);

  await report(page).getByRole('gridcell', { name: '155' }).click();
  const lineage = page.getByRole('region', { name: 'Where it comes from' });
  await expect(lineage.getByRole('status')).toHaveText('155 is the sum of Cost in 8 rows of strikes.csv');
  await lineage.getByRole('button', { name: 'Close' }).click();

  await press(page, 'Swap rows and columns');
  await expect(report(page).getByRole('columnheader', { name: 'Cost by Phase Approach' })).toBeVisible();
  await expect(node(page, 'Pivot by Year and Phase')).toBeVisible();
  await press(page, 'Swap rows and columns');

  await press(page, 'Order of Phase: in order');
  await press(page, /^Top 5/);
  await page.keyboard.press('Escape');
  await expectTable(report(page)).toContain('Landing|30||30');
  await press(page, 'Format 2001');
  await page.getByRole('radio', { name: 'Currency' }).click();
  await page.keyboard.press('Escape');
  await press(page, 'Values 1: Sum of Cost');
  await pick(page, /^Average of/, /Cost$/);
  const averages = [
    'Phase|2001|2002|Total',
    'Total|$19.38|$22.44|$21.00',
    'Taxi||$70.00|$70.00',
    'Descent||$50.00|$50.00',
    'Climb|$60.00|$20.00|$40.00',
    'Landing|$30.00||$30.00',
    'Parked|$15.00||$15.00',
  ];
  await expectTable(report(page)).toEqual(averages);

  await page.getByRole('textbox', { name: 'Name of value 1' }).fill('Per strike');
  await page.keyboard.press('Enter');
  await expect(report(page).getByRole('columnheader', { name: 'Per strike by Year Total' })).toBeVisible();
  await saved(page);
  await page.reload();
  await expectTable(report(page)).toEqual(averages);
  await expect(page.getByRole('button', { name: 'Order of Phase: top 5' })).toBeVisible();

  await press(page, 'Columns 1: Year of Date');
  await pick(page, 'Month');
  await expectTable(report(page)).toContain('Phase|Feb|Apr|Dec|Total');
  await upToDate(page);
  const before = await downloadResult(page);
  await press(page, 'Show as Group by and Record steps');
  await expect(node(page, /^Pivot/)).toHaveCount(0);
  await expect(page.getByRole('button', { name: 'Port: which columns' })).toHaveCount(2);
  await upToDate(page);
  expect((await downloadResult(page)).text).toBe(before.text);
});

test('fields move between wells by mouse and by keyboard, and a number falls into bands', async ({ page }) => {
  const { keyboard } = page;
  await startPivot(page, STRIKES);
  await page.getByRole('button', { name: 'Add to Rows' }).press('Enter');
  await keyboard.type('date\n');
  await expect(page.getByRole('option', { name: /^Quarter/ })).toBeVisible();
  await keyboard.type('quarter\n');
  await page.getByRole('button', { name: 'More for Quarter' }).press('Enter');
  await expect(page.getByRole('menuitem', { name: 'Move to Columns' })).toBeFocused();
  await keyboard.press('Enter');
  await expectTable(report(page)).toEqual(['|Q1|Q2|Q4|Total', 'Total|3|12|2|17']);
  await expect(well(page, 'Columns').getByRole('button', { name: 'More for Quarter' })).toBeFocused();

  await drag(page, field(page, 'Cost'), well(page, 'Values'));
  await drag(page, well(page, 'Values').getByTitle('Drag to move'), well(page, 'Rows'));
  await press(page, 'Rows 1: Cost');
  await page.getByRole('group', { name: 'Group Cost by' }).getByRole('option', { name: 'Bands' }).click();
  await page.getByRole('textbox', { name: /^From/ }).fill('50');
  await keyboard.press('Enter');
  await expectTable(report(page)).toEqual([
    'Cost band|Q1|Q2|Q4|Total',
    'Total|3|12|2|17',
    'under 50|1|11|2|14',
    '50 and over|2|1||3',
  ]);

  await drag(page, field(page, 'Cost'), well(page, 'Values'));
  await press(page, /^More for Cost$/);
  await page.getByRole('menuitem', { name: '% of column' }).click();
  await expectTable(report(page)).toContain('50 and over|90.2%|37.8%||50.4%');
});

test('a field with a thousand values asks before it becomes columns', async ({ page }) => {
  await startPivot(page, ['Tail,Cost', ...Array.from({ length: 1000 }, (_, i) => `N${i},${i}`)].join('\n'));
  await drag(page, field(page, 'Cost'), well(page, 'Values'));
  await drag(page, field(page, 'Tail'), well(page, 'Columns'));
  await expect(page.getByRole('dialog')).toContainText('“Tail” would make 1,000 columns.');
  await press(page, 'Cancel');
  await expect(well(page, 'Columns').getByRole('listitem')).toHaveCount(0);
  await drag(page, field(page, 'Tail'), well(page, 'Columns'));
  await press(page, 'Keep the 20 largest');
  await expect(report(page).getByRole('columnheader', { name: 'Cost by Tail N999' })).toBeVisible();
  await expect(report(page)).toHaveAttribute('aria-colcount', '22');
});

test('Summarise asks too, and its Pivot takes a product of two columns', async ({ page }) => {
  const lines = Array.from({ length: 300 }, (_, i) => `${i % 2 ? 'East' : 'West'},N${i},${i},2`);
  await startProject(page, scratchFile('parts.csv', ['Region,Part,Price,Qty', ...lines].join('\n')), /^Summarise/);
  const dialog = page.getByRole('dialog');
  for (const name of ['Region', 'Part']) await dialog.getByRole('group', { name: 'Group by' }).getByText(name).click();
  await dialog.getByText('Last level across the top').click();
  await expect(dialog).toContainText('“Part” would make 300 columns.');
  await expect(dialog.getByRole('button', { name: 'Make the report' })).toBeDisabled();
  await press(page, 'Keep the 20 largest');
  await press(page, 'Make the report');

  await press(page, 'More for Part');
  await page.getByRole('menuitem', { name: 'Remove' }).click();
  await press(page, 'Values 1: Count of rows');
  await pick(page, 'Sum of a product', /Price$/, /Qty$/);
  await expect(page.getByRole('button', { name: 'Values 1: Sum of Price × Qty' })).toBeVisible();
  await expectTable(report(page)).toEqual(['Region|Price times Qty', 'Total|89,700', 'East|45,000', 'West|44,700']);
});
