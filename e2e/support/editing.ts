import type { Locator, Page } from '@playwright/test';
import { node, pick } from './canvas.ts';
import { chooseFile, upToDate } from './studio.ts';
import { expect } from './test.ts';

export async function addData(page: Page, path: string): Promise<void> {
  await chooseFile(page, path, () => page.getByRole('button', { name: 'Add data' }).click());
  await expect(node(page, `Source ${/(\w+)\.csv$/.exec(path)![1]}`)).toBeVisible();
  await upToDate(page);
}

export async function choose(within: Locator, button: string | RegExp, ...options: (string | RegExp)[]): Promise<void> {
  await within.getByRole('button', { name: button }).click();
  await pick(within.page(), ...options);
  await upToDate(within.page());
}

export async function type(within: Locator, name: string, text: string): Promise<void> {
  await within.getByRole('textbox', { name, exact: true }).fill(text);
  await within.page().keyboard.press('Enter');
  await upToDate(within.page());
}
