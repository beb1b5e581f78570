import {
  chooseFile,
  downloaded,
  drag,
  expect,
  node,
  pick,
  scratchFile,
  startProject,
  test,
  tile,
  upToDate,
} from './support/index.ts';

const ORDERS = [
  { placed: '2023-12-31T18:00:00', customer_id: 1, lines: [{ price: 2, qty: 3 }] },
  {
    placed: '2024-01-31T09:30:00',
    customer_id: 1,
    lines: [
      { price: 5, qty: 1 },
      { price: 1, qty: 4 },
    ],
  },
  { placed: '2024-01-02T10:00:00', customer_id: 2, lines: [{ price: 10, qty: 2 }] },
  { placed: '2024-02-01T00:00:00', customer_id: 2, lines: [{ price: 99, qty: 1 }] },
];

test('a pivot over two files takes no formula', async ({ page }) => {
  const press = (name) => page.getByRole('button', { name }).click();
  const add = async (title) => {
    await tile(page, title).click();
    await expect(node(page, new RegExp(`^${title}`))).toBeFocused();
    await upToDate(page);
  };
  await startProject(page, scratchFile('orders.json', JSON.stringify(ORDERS)));
  await chooseFile(page, scratchFile('customers.csv', 'id,country\n1,Norway\n2,Peru\n'), () => press('Add data'));
  await expect(node(page, 'Source customers')).toContainText('2 rows');
  await page.keyboard.press('Escape');

  await drag(page, tile(page, 'Filter'), node(page, 'Source orders'));
  await press('keep');
  await pick(page, /placed/, 'The whole date');
  await press('Comparison');
  await pick(page, 'is on or before');
  await page.getByRole('textbox', { name: 'Value' }).fill('2024-01-31');
  await press('Done');
  await add('Look up');
  await add('Unnest');
  await add('Add fields');
  await press('Add a field');
  await pick(page, /^Arithmetic/, /lines\.price/, /times/, /lines\.qty/);
  await add('Group by');
  await press(/^key:/);
  await pick(page, /customers\.country/);
  await node(page, /^Record/)
    .getByRole('button', { name: /^count:/ })
    .click();
  await pick(page, /^Sum of/, /price times qty/);
  await node(page, /^Record/)
    .getByRole('textbox', { name: 'Name of field 2' })
    .fill('revenue');
  await node(page, /^Record/)
    .getByRole('button', { name: 'Add a field' })
    .click();
  await pick(page, /^A column for each/, /placed/, 'Year');

  await upToDate(page);
  await press('Download result');
  const { text } = await downloaded(page, () => page.getByRole('menuitem', { name: 'JSON', exact: true }).click());
  expect(JSON.parse(text)).toEqual([
    { country: 'Norway', revenue: 15, 'revenue by year': { 2023: 6, 2024: 9 } },
    { country: 'Peru', revenue: 20, 'revenue by year': { 2024: 20 } },
  ]);
});
