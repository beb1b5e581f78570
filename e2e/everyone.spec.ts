import { examples } from '../app/start/examples.ts';
import { drag, expect, expectAccessible, openExample, test } from './support/index.ts';

test.use({ viewport: { width: 1280, height: 720 } });

async function expectBothThemesAccessible(page) {
  const backgrounds = [];
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expectAccessible(page);
    backgrounds.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
  }
  expect(new Set(backgrounds).size).toBe(2);
}

test('the start page is accessible', async ({ page }) => {
  await page.goto('./');
  await page.getByRole('button', { name: 'Empty project' }).click();
  await page.getByRole('link', { name: 'Projects' }).click();
  await expect(page.getByRole('link', { name: 'Untitled' })).toBeVisible();
  await expectBothThemesAccessible(page);
});

for (const { name } of examples) {
  test(`the example ${name} opens with no errors, fits 1280×720 and is accessible`, async ({ page }) => {
    await openExample(page, name);
    await expect(page.getByRole('contentinfo')).toContainText('Up to date');
    await expect(page.getByRole('tabpanel').first()).not.toBeEmpty();
    await expect(page.getByText('could not be shown')).toHaveCount(0);
    await expect(page.getByRole('button', { name: 'Export for production' })).toBeInViewport({ ratio: 1 });
    await expect(page.getByRole('contentinfo')).toBeInViewport({ ratio: 1 });
    await expectBothThemesAccessible(page);
  });
}

test('panels resize by mouse and keyboard, and a sheet lists the shortcuts', async ({ page }) => {
  await openExample(page, 'sales-by-person');
  const edge = page.getByRole('separator', { name: 'Panel width: Preview' });
  await drag(page, edge, { x: 700, y: 300 });
  await edge.press('ArrowLeft');
  await page.reload();
  await expect(edge).toHaveAttribute('aria-valuenow', '604');
  expect((await page.getByRole('tabpanel').first().boundingBox()).width).toBeCloseTo(604, -1);

  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Add a step');
  await expectAccessible(page);
});
