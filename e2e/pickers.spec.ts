import {
  downloadResult,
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

const BANK = `payee,memo,day,amount
  aNN lee ,TESCO store 12,2024-01-31,8
bob  ray,Shell fuel,2024-02-01,40
cy,rent,2024-04-02,900
`;

async function start(page, step) {
  await startProject(page, scratchFile('bank.csv', BANK));
  await node(page, 'Source bank').click({ position: { x: 60, y: 10 } });
  await tile(page, step).click();
  await upToDate(page);
  return {
    press: (name, within = page) => within.getByRole('button', { name }).last().click(),
    box: (name, within = page) => within.getByRole('textbox', { name, exact: true }).last(),
    rows: async () => (await upToDate(page), JSON.parse((await downloadResult(page)).text)),
  };
}

test('columns are computed by picking, one change after another, and reopen as the same choices', async ({ page }) => {
  const { press, box, rows } = await start(page, 'Add fields');
  await press('Add a field');
  await pick(page, /^Squeeze spaces/, /payee/);
  await press(/^payee_2:/);
  await press('And then…');
  await pick(page, 'Capitalise each word');
  await press('Done');

  await press('Add a field');
  await pick(page, /^If, then, otherwise/);
  await press('Set a condition');
  await pick(page, /memo/);
  await press('Comparison');
  await pick(page, 'contains, ignoring capitals');
  await box('Value').fill('tesco');
  await box('Then').fill('Food');
  await press('Another branch');
  await box('Value').fill('shell');
  await box('Then').fill('Car');
  await box('Otherwise').fill('Other');
  await expectAccessible(page);
  await press('Done');

  await press('Add a field');
  await pick(page, /^Bands/, /amount/);
  await box('From').fill('10');
  await press('Another band');
  await box('From').fill('5');
  await press('Done');
  await expect(page.getByText('Each band must start above the last, but 5 follows 10.')).toBeVisible();
  await box('From').fill('100');
  await press('Done');

  await press('Add a field');
  await pick(page, /^Fiscal year/, 'day');
  await press('Done');
  expect((await rows()).map((row) => Object.values(row).slice(4))).toEqual([
    ['Ann Lee', 'Food', 'under 10', 2024],
    ['Bob Ray', 'Car', '10 to under 100', 2024],
    ['Cy', 'Other', '100 and over', 2025],
  ]);

  await saved(page);
  await page.reload();
  await press('payee_2: payee → squeeze spaces → capitalise each word');
  await expect(page.getByRole('group', { name: 'Capitalise each word' })).toBeVisible();
  await press('And then…');
  await pick(page, 'Replace values');
  await page.keyboard.press('Escape');
  await expect(page.getByText('Your last change to “payee_2” was unfinished, and is not used.')).toBeVisible();
  await press(/^category:/);
  await expect(box('Then', page.getByRole('group', { name: 'Branch 2' }))).toHaveValue('Car');
});

test('a column is changed in place, and a branch can give a calculation', async ({ page }) => {
  const { press, box, rows } = await start(page, 'Add fields');
  await press('Add a field');
  await pick(page, 'Upper case', /memo/);
  await box('Name of field 1').fill('memo');
  await page.keyboard.press('Enter');
  await press(/^memo:/);
  await press('And then…');
  await pick(page, 'Replace values');
  await box('Replace').fill('RENT');
  await box('With').fill('HOUSE');
  await press('Done');

  await press('Add a field');
  await pick(page, 'If, then, otherwise');
  await press('Set a condition');
  await pick(page, /amount/);
  await box('Value').fill('10');
  await press('Another branch');
  await press('Remove this branch');
  await page.getByRole('group', { name: 'Branch 1' }).getByRole('button', { name: 'Use a column' }).last().click();
  await pick(page, 'A calculation');
  await press(/^Then$/);
  await pick(page, 'Multiply by', /amount/);
  await box('Number').fill('0.9');
  await press('Done');
  await expect(box('Number')).toBeHidden();
  await press('Done');

  await press('Add a field');
  await pick(page, 'day', 'Name of the month');
  expect((await rows()).map((row) => [row.memo, row.category, row['month name']])).toEqual([
    ['TESCO STORE 12', null, 'January'],
    ['SHELL FUEL', 36, 'February'],
    ['HOUSE', 810, 'April'],
  ]);
});

test('a key is picked as a change, and a Record tests and divides its figures', async ({ page }) => {
  const { press, box, rows } = await start(page, 'Group by');
  await press(/^key:/);
  await pick(page, 'day', 'Name of the quarter');
  await press(/^count:/);
  await pick(page, 'Sum of', 'amount');
  await press(/^amount:/);
  await press('And then…');
  await pick(page, 'Divide by');
  await press('Use a column or a parameter');
  await pick(page, 'Count of rows');
  await press('Done');
  await press('Add a field');
  await pick(page, 'If, then, otherwise');
  await press('Set a condition');
  await pick(page, 'Sum of', 'amount');
  await box('Value').fill('100');
  await box('Then').fill('high');
  await press('Done');
  expect(await rows()).toEqual([
    { 'quarter name': 'Q1', amount: 24, category: null },
    { 'quarter name': 'Q2', amount: 900, category: 'high' },
  ]);
});

test('a typed date is understood or refused, and Done leaves out no condition', async ({ page }) => {
  const { press, box, rows } = await start(page, 'Filter');
  await press('keep');
  await pick(page, /day/, 'The whole date');
  await box('Value').fill('01/02/2024');
  await press('Done');
  await expect(page.getByText('That could be 1 February 2024 or 2 January 2024.')).toBeVisible();
  await box('Value').fill('31/01/2024');
  await expect(page.getByText('31 January 2024')).toBeVisible();

  await press('Another condition');
  await pick(page, /memo/);
  await press('Done');
  await expect(page.getByText('Fill this in, or remove it.')).toBeVisible();
  await press('Comparison');
  await pick(page, 'is none of');
  await box('Value').fill('rent');
  await press('Done');
  await expect(page.getByText('Press Enter to add “rent”, or clear the box.')).toBeVisible();
  await page.keyboard.press('Enter');
  await press('Done');
  expect((await rows()).map(({ amount }) => amount)).toEqual([40]);
});
