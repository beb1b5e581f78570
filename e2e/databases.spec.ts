import { node, pick, tile } from './support/canvas.ts';
import { drag, expect, expectAccessible, openExample, startProject, test, upToDate } from './support/index.ts';

const NURSERY = 'public/examples/database-to-trees/nursery.sqlite';

const tick = (within, name) => within.getByText(name, { exact: true }).click();
const rowOf = (page, text) => page.getByRole('row').filter({ hasText: text });

test('a dropped database becomes a report across foreign keys, by picking alone', async ({ page }) => {
  await startProject(page, NURSERY, /^Explore/);
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByText('It has 7 rows, with the fields of Customer, Variety and Fruit.')).toBeVisible();
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Summarise it…' }).click();
  await tick(dialog.getByRole('group', { name: 'Group by' }), 'Customer.Country');
  await tick(dialog.getByRole('group', { name: 'Group by' }), 'Variety.Fruit.Name');
  await tick(dialog.getByRole('group', { name: 'Figures' }), 'Amount');
  await dialog.getByRole('button', { name: 'Make the report' }).click();
  await upToDate(page);

  await expect(node(page, /^Result /)).toHaveCount(1);
  await expect(rowOf(page, 'France')).toContainText('463.5');
  await expect(rowOf(page, 'Pear')).toContainText('304');
});

test('a dragged column finds its way across the keys, and never lands on a namesake', async ({ page }) => {
  await startProject(page, NURSERY);
  await tile(page, 'Pick table').click();
  await node(page, 'Pick table Sale').getByRole('button', { name: 'Table: Sale' }).click();
  await pick(page, /^Variety/);
  await upToDate(page);
  await tile(page, 'Group by').click();
  const groupBy = node(page, /^Group by/);
  const names = page.getByRole('region', { name: 'Data' }).getByText('Name', { exact: true });
  await upToDate(page);

  await drag(page, names.nth(2), groupBy);
  await expect(page.getByText('No link leads from these rows of “Variety” to “Customer”')).toBeVisible();
  await drag(page, names.first(), groupBy);
  await expect(groupBy).toContainText('Fruit.Name');
  await expect(rowOf(page, 'Apple')).toContainText('2');
});

test('the rows of a database are drawn as trees', async ({ page }) => {
  await openExample(page, 'database-to-trees');
  await page.getByRole('textbox', { name: 'Find a word or a label' }).fill('inès plum');
  const tree = page.getByRole('img', { name: /^Tree 6:/ });
  await expect(tree.locator('[data-label="REL::Variety<->Fruit"]')).toContainText('Variety ↔ Fruit');
  await expect(tree.locator('[data-found]')).toHaveText([/Inès Aubry/, /Plum/]);
  await expectAccessible(page);
});
