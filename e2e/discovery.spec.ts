import type { Page } from '@playwright/test';
import { noisyForest } from '../workers/core/steps/forests/discovery/testing/noisy-forest.ts';
import { node } from './support/canvas.ts';
import {
  downloadResult,
  expect,
  expectAccessible,
  scratchFile,
  startProject,
  test,
  upToDate,
} from './support/index.ts';

const SIGHTINGS = 'public/examples/discover-schema/sightings.brackets';
const OFFER = 'Discover a schema';

const openTab = (page: Page, name: string | RegExp) => page.getByRole('tab', { name }).click();
const group = (page: Page, name: string) => page.getByRole('button', { name: `Rename ${name},` });

async function downloadedTables(page: Page) {
  await upToDate(page);
  const { tables } = JSON.parse((await downloadResult(page)).text);
  return Object.fromEntries(tables.map(({ name, rows }) => [name, rows]));
}

test('a dropped file of trees becomes tables, steered by a slider and named in the diagram', async ({ page }) => {
  await startProject(page, SIGHTINGS, OFFER);
  await expect(page.getByText('3 groups and 2 relations.')).toBeVisible();

  const slider = page.getByRole('slider', { name: 'Rarest entity kept' });
  await slider.press('Home');
  await expect(group(page, 'count_species')).toContainText('age');

  await group(page, 'count_species').click();
  await page.getByRole('textbox', { name: 'Name of count_species' }).fill('sighting');
  await page.keyboard.press('Enter');
  await expect(group(page, 'sighting')).toBeVisible();
  await expect(node(page, /^Rename groups/)).toBeVisible();

  const { sighting, observer_club, place_county } = await downloadedTables(page);
  expect([sighting.length, observer_club.length, place_county.length]).toEqual([29, 6, 5]);
  const dippers = sighting.find(({ species }) => species === 'dippers');
  expect(dippers).toMatchObject({ count: '3', age: 'young' });
  expect(observer_club[dippers.observer_club_id - 1].observer).toBe('Owen Pryce');
  expect(place_county[dippers.place_county_id - 1].place).toBe('High Tarn');
});

test('the grammar, the scores, the rounds and the loose entities are shown', async ({ page }) => {
  await startProject(page, SIGHTINGS, OFFER);
  await openTab(page, 'Grammar');
  await expect(page.getByRole('group', { name: 'Grammar' })).toContainText(
    'GROUP::place_county -> ENT::county ENT::place;',
  );
  await openTab(page, 'Scores');
  await expect(page.getByRole('group', { name: 'Scores' })).toContainText('Entities kept100%');
  await expectAccessible(page);

  await openTab(page, 'Steps');
  await page.getByRole('option', { name: /Find relations: 24 trees changed/ }).click();
  await page.getByRole('button', { name: 'Next example' }).click();
  await expect(page.getByRole('group', { name: 'Tree 2, drawn' })).toContainText(
    /Before.*terns.*After.*count_species ↔ observer_club/s,
  );
  await expectAccessible(page);

  await openTab(page, 'Schema');
  await openTab(page, 'Loose (2)');
  await page.getByRole('button', { name: 'thick fog' }).click();
  await expect(page.getByRole('group', { name: 'Tree 11, drawn' })).toContainText('thick fog');
});

test('raw documents become tables named after their attributes', async ({ page }) => {
  const orders = [1, 2, 3].map((no) => ({ no, customer: { name: no < 3 ? 'Ann' : 'Bo', town: 'Oslo' } }));
  await startProject(page, scratchFile('orders.json', JSON.stringify(orders)), OFFER);
  const { orders: rows, customer } = await downloadedTables(page);
  expect(rows.map(({ customer_id }) => customer[customer_id - 1].name)).toEqual(['Ann', 'Ann', 'Bo']);
});

test('a repeated line of an order is kept, with its position', async ({ page }) => {
  const lines = [5, 5, 15].map((price) => ({ sku: `S${price}`, price }));
  await startProject(page, scratchFile('orders.json', JSON.stringify([{ no: 1, lines }])), OFFER);
  const tables = await downloadedTables(page);
  expect(tables.lines.map(({ position, price }) => `${position}: ${price}`)).toEqual(['1: 5', '2: 5', '3: 15']);
});

test('a Penn treebank gives tables at once, with their mentions, and two groups cannot take one name', async ({
  page,
}) => {
  const sentences = ['Ann', 'Bo', 'Ann'].map(
    (name) => `(S (NP-SBJ (NNP ${name})) (VP (VBZ has) (NP (CD 2) (NNS pots))))`,
  );
  await startProject(page, scratchFile('pots.ptb', sentences.join('\n')), OFFER);
  await expect(node(page, /pots/).first()).toContainText('Penn Treebank');
  expect((await downloadedTables(page)).name).toMatchObject([
    { name: 'Ann', mentions: 2, first_tree: 1 },
    { name: 'Bo', mentions: 1, first_tree: 2 },
  ]);

  await group(page, 'number_noun').click();
  await page.getByRole('textbox', { name: 'Name of number_noun' }).fill('thing');
  await page.keyboard.press('Enter');
  await page.getByRole('textbox', { name: 'New name for name' }).fill('thing');
  await page.keyboard.press('Enter');
  await expect(page.getByText('There is a group "thing" already.')).toBeVisible();
  expect(Object.keys(await downloadedTables(page))).toEqual(['name', 'thing']);
});

test('a long run shows its round, and cancelling it leaves the last schema', async ({ page }) => {
  await startProject(page, scratchFile('noisy.brackets', noisyForest({ trees: 12_000 }).text), OFFER);
  const found = page.getByText('6 groups and 5 relations.');
  await expect(found).toBeVisible();

  // The page watches and presses by itself: a round may be over before a test's next command arrives.
  await page.evaluate(() => {
    const observer = new MutationObserver(() => {
      const cancel = [...document.querySelectorAll('button')].find(({ textContent }) => textContent === 'Cancel');
      if (!cancel || !/Round \d+: /.test(document.body.textContent)) return;
      observer.disconnect();
      cancel.click();
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  await page.getByRole('slider', { name: 'Likeness needed' }).press('Home');
  await expect(page.locator('[data-run-status]')).toHaveAttribute('data-run-status', 'cancelled');
  await expect(found).toBeVisible();
});
