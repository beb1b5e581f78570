import { readFileSync } from 'node:fs';
import {
  downloaded,
  drag,
  espalier,
  expect,
  node,
  pick,
  port,
  saved,
  startProject,
  test,
  tile,
  upToDate,
} from './support/index.ts';

const SALES = 'public/examples/sales-by-person/sales.csv';

async function resultOf(page) {
  await upToDate(page);
  await page.getByRole('button', { name: 'Download result' }).click();
  return downloaded(page, () => page.getByRole('menuitem', { name: 'JSON', exact: true }).click());
}

test('the sales report is built by dragging, outlasts a reload, and runs on the command line', async ({ page }) => {
  const field = (name) => page.getByRole('treeitem', { name, exact: true });
  await startProject(page, SALES);

  await drag(page, tile(page, 'Group by'), node(page, 'Source sales'));
  await drag(page, field('sales'), node(page, 'Record name, count'));
  await node(page, 'Record name, count, sales')
    .getByRole('button', { name: /^Add a field/ })
    .click();
  await pick(page, /^Steps of its own/);
  const record = node(page, /^Record name,/);
  await record.getByRole('textbox', { name: 'Name of field 4' }).fill('cities');
  await page.keyboard.press('Enter');

  const { x, y } = (await port(record, 'cities').boundingBox())!;
  await drag(page, port(record, 'cities'), { x: x + 50, y: y + 40 });
  await pick(page, /^Group by/);
  await drag(page, field('city'), node(page, 'Group by city'));
  await drag(page, field('sales'), node(page, 'Record city, count'));
  await expect(page.getByRole('gridcell', { name: '34', exact: true })).toBeVisible();

  await saved(page);
  await page.reload();
  const result = await resultOf(page);
  expect(JSON.parse(result.text)[0]).toEqual({
    name: 'Jane',
    count: 4,
    sales: 55,
    cities: [
      { city: 'New York', count: 3, sales: 34 },
      { city: 'Chicago', count: 1, sales: 21 },
    ],
  });

  await page.getByRole('button', { name: 'Export for production' }).click();
  const spec = await downloaded(page, () => page.getByRole('button', { name: 'Download the spec' }).click());
  expect(espalier('run', spec.path, '--input', SALES)).toBe(readFileSync(result.path, 'utf8'));
});

test('a report is built by keyboard alone', async ({ page }) => {
  const { keyboard } = page;
  const focused = page.locator(':focus');
  const tabTo = async (name) => {
    for (let tabs = 0; !name.test((await focused.getAttribute('aria-label')) ?? ''); tabs++) {
      expect(tabs).toBeLessThan(12);
      await keyboard.press('Tab');
    }
  };
  const choose = async (...searches) => {
    for (const search of searches) {
      await expect(page.getByRole('dialog').getByRole('combobox')).toBeFocused();
      await keyboard.type(search);
      await keyboard.press('Enter');
    }
  };
  const addStep = async (search, name) => {
    await keyboard.type(`/${search}\n`);
    await expect(node(page, name)).toBeFocused();
  };
  await startProject(page, SALES);

  await addStep('filter', 'Filter');
  await keyboard.press('Enter');
  await keyboard.press('Enter');
  await choose('sales');
  await expect(page.getByRole('textbox', { name: 'Value' })).toBeFocused();
  await keyboard.type('10\n');
  await expect(page.getByRole('button', { name: 'keep: sales > 10' })).toBeFocused();

  await addStep('group', 'Group by name');
  await keyboard.press('ArrowRight');
  for (const choices of [
    ['sum of', 'sales'],
    ['group further', 'city'],
  ]) {
    await tabTo(/^Add a field/);
    await keyboard.press('Enter');
    await choose(...choices);
    await expect(page.getByRole('button', { name: /^Add a field/ }).first()).toBeFocused();
  }

  expect(JSON.parse((await resultOf(page)).text)[0]).toEqual({
    name: 'Jane',
    count: 2,
    sales: 44,
    'by city': [
      { city: 'New York', count: 1, sales: 23 },
      { city: 'Chicago', count: 1, sales: 21 },
    ],
  });
});
