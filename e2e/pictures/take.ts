// `npm run pictures` takes the pictures of the README and the manual anew, from the built studio.
import { drag, dropFile, expect, node, openExample, saved, test, tile, upToDate } from '../support/index.ts';

async function take(page, name) {
  await upToDate(page);
  await saved(page);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: `docs/images/${name}.png`, animations: 'disabled' });
}

test('the studio', async ({ page }) => {
  await page.setViewportSize({ width: 1500, height: 780 });
  await openExample(page, 'sales-by-person');
  await page.getByRole('gridcell', { name: '34', exact: true }).click();
  await expect(page.getByRole('gridcell', { name: '23', exact: true })).toBeVisible();
  await take(page, 'studio');
});

test('a first report', async ({ page }) => {
  const field = (name) => page.getByRole('treeitem', { name, exact: true });
  const shows = (name) => expect(page.getByRole('gridcell', { name, exact: true }).first()).toBeVisible();
  await page.setViewportSize({ width: 1400, height: 800 });
  await page.goto('./');
  await dropFile(page, 'public/examples/sales-by-person/sales.csv');
  await page.getByRole('button', { name: 'Start with an empty canvas' }).click();
  await shows('23');
  await take(page, 'first-report-1');

  const well = (name) => node(page, /^Pivot/).getByRole('group', { name, exact: true });
  const endOf = (name) => page.getByRole('button', { name: `Add to ${name}` });
  await tile(page, 'Pivot').click();
  await drag(page, field('name'), endOf('Rows'));
  await drag(page, field('sales'), endOf('Values'));
  await shows('55');
  await take(page, 'first-report-2');

  await drag(page, field('city'), endOf('Columns'));
  await shows('34');
  await take(page, 'first-report-3');

  await drag(page, well('Columns').getByTitle('Drag to move'), endOf('Rows'));
  await drag(page, field('sales'), endOf('Values'));
  await page.getByRole('button', { name: 'More for sales_2' }).click();
  await page.getByRole('menuitem', { name: '% of parent' }).click();
  await shows('61.8%');
  await page.getByRole('gridcell', { name: '34', exact: true }).click();
  await shows('23');
  await take(page, 'first-report-4');
});
