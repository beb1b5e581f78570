import type { Locator, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import initSqlJs from 'sql.js';
import { node, pick, port, tile, wireInto } from './support/canvas.ts';
import {
  downloaded,
  downloadResult,
  drag,
  espalier,
  expect,
  expectAccessible,
  openExample,
  saved,
  scratchFile,
  startProject,
  test,
  upToDate,
} from './support/index.ts';

const ORDERS = 'public/examples/orders-to-tables/orders.json';
const orders = JSON.parse(readFileSync(ORDERS, 'utf8'));

const table = (page: Page, name: string) => node(page, `Table map ${name}`);
const tick = (of: Locator, attribute: string) =>
  of.locator('label', { has: of.page().getByRole('checkbox', { name: `Keep ${attribute}`, exact: true }) }).click();

async function pull(page: Page, from: string, attribute: string, down: number) {
  const start = port(table(page, from), attribute);
  await start.hover();
  const { x, y } = (await start.boundingBox())!;
  await drag(page, start, { x: x + 100, y: y + down });
}

test('orders become customers, lines and tags by dragging, and run the same on the command line', async ({ page }) => {
  const flat = orders.map((order) => ({
    ...order,
    lines: order.lines.map(({ product, qty }) => ({ sku: product.sku, qty })),
  }));
  const file = scratchFile('orders.json', JSON.stringify(flat));
  await startProject(page, file);
  await drag(page, tile(page, 'Table map'), await wireInto(node(page, 'Result result')));
  await expect(table(page, 'orders')).toContainText('No table holds "customer"');
  await expect(page.getByRole('contentinfo')).toContainText(/attributes? not mapped/);

  await pull(page, 'orders', 'customer', -150);
  await expect(table(page, 'customers')).toContainText('11 rows');
  await pull(page, 'orders', 'lines', 0);
  await expect(table(page, 'lines')).toContainText('121 rows');
  await pull(page, 'orders', 'tags', 150);
  await expect(await wireInto(table(page, 'tags'))).toHaveText('many ↔ many');
  await expect(page.getByText('Lossless.')).toBeVisible();
  await expect(page.getByRole('contentinfo')).toContainText('Every attribute is mapped');

  const name = table(page, 'customers').getByRole('textbox', { name: 'Column for name' });
  await name.fill('company');
  await name.press('Enter');
  await saved(page);
  await page.reload();
  await expect(await wireInto(table(page, 'customers'))).toHaveText('many → one');
  await upToDate(page);

  const result = await downloadResult(page);
  const { tables } = JSON.parse(result.text);
  expect(tables.map((each) => each.name)).toEqual(['orders', 'customers', 'lines', 'orders_tags', 'tags']);
  expect(tables[1].rows[0]).toEqual({ _id: 201, id: 201, company: 'Hazel BV', city: 'Gouda' });
  await page.getByRole('button', { name: 'Export for production' }).click();
  const spec = await downloaded(page, () => page.getByRole('button', { name: 'Download the spec' }).click());
  expect(espalier('run', spec.path, '--input', file)).toBe(result.text);
});

test('one click turns a nested file into a database, and unticking shows what is lost', async ({ page }) => {
  await startProject(page, ORDERS, 'Turn into tables');
  await expect(page.getByText('These tables rebuild orders.json exactly.')).toBeVisible();

  await tick(table(page, 'customers'), 'city');
  await expect(page.getByText('"city" of "customers" is left out.')).toBeVisible();
  await page.getByRole('button', { name: 'Details' }).click();
  await expect(page.getByRole('list', { name: 'What is lost' })).toContainText(
    'item 1 at customer.city: "Gouda" comes back as nothing',
  );
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Map it' }).click();
  await expect(page.getByText('Lossless.')).toBeVisible();

  const database = new (await initSqlJs()).Database((await downloadResult(page, 'sqlite')).bytes);
  expect(database.exec('PRAGMA foreign_key_check')).toEqual([]);
  const [{ values }] = database.exec(`
    SELECT o.no, c.city, p.title, l.qty FROM lines l
    JOIN orders o ON o._id = l.lines_of JOIN customers c ON c._id = o.customer JOIN products p ON p._id = l.product
    ORDER BY o.position, l.position`);
  expect(values).toEqual(
    orders.flatMap(({ no, customer, lines }) =>
      lines.map(({ product, qty }) => [no, customer.city, product.title, qty]),
    ),
  );
});

test('a conflict leads to both its items, and its policy is changed there', async ({ page }) => {
  await openExample(page, 'orders-to-tables');
  await table(page, 'products')
    .getByRole('button', { name: /^Options/ })
    .click();
  await page.getByRole('button', { name: /A row is known by/ }).click();
  await pick(page, 'All its columns');
  await page.keyboard.press('Escape');
  await table(page, 'lines').getByRole('button', { name: 'qty is the id' }).click();

  await table(page, 'lines')
    .getByRole('button', { name: /^Show \d+ conflicts$/ })
    .click();
  const dialog = page.getByRole('dialog', { name: 'Conflicts' });
  const first = dialog.getByRole('listitem').first();
  await first.locator('summary').click();
  await expect(first.getByText(/^item \d+ at lines\[\d\]$/)).toHaveCount(2);
  await dialog.getByRole('button', { name: /On a conflict in lines/ }).click();
  await pick(page, 'keep the first');
  await dialog.getByRole('button', { name: 'Close' }).click();
  await expect(page.getByText('merged into one row of "lines"')).toBeVisible();
});

test('keys lead to their rows, rows to their items, and the diagram is a file', async ({ page }) => {
  await openExample(page, 'orders-to-tables');
  await page.getByRole('grid', { name: 'Rows of orders' }).getByText('88 · Rowan ApS').first().click();
  await page.getByRole('grid', { name: 'Rows of customers' }).getByText('Ribe').click();
  const count = orders.filter(({ customer }) => customer.id === 88).length;
  await expect(page.getByText(`Row 2 of customers comes from ${count} `)).toBeVisible();

  await page.getByRole('tab', { name: 'SQL' }).click();
  await expect(page.getByRole('region', { name: 'SQL' })).toContainText(
    'FOREIGN KEY ("product") REFERENCES "products" ("_id")',
  );
  await page.getByRole('tab', { name: 'Diagram' }).click();
  const { text } = await downloaded(page, () => page.getByRole('button', { name: 'Download SVG' }).click());
  expect(text).toMatch(/^<\?xml .*\n<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/);
  expect(text).toContain('lines.product → products: many to one');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Open products, 9 rows' }).click();
  await expect(page.getByRole('grid', { name: 'Rows of products' })).toContainText('Jute twine');
});

test('Assemble gives the documents back', async ({ page }) => {
  await openExample(page, 'orders-to-tables');
  await drag(page, tile(page, 'Assemble'), await wireInto(node(page, 'Result shop')));
  await expect(node(page, 'Assemble')).toContainText('with customers, lines, products, tags');
  await upToDate(page);
  const restored = JSON.parse((await downloadResult(page)).text);
  expect(restored.map((order) => ({ tags: [], ...order }))).toEqual(orders);
});
