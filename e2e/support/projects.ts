import type { Locator, Page } from '@playwright/test';
import { node } from './canvas.ts';
import { expect } from './test.ts';

export const projectName = (page: Page): Locator => page.getByRole('textbox', { name: 'Project name' });

export async function rename(page: Page, name: string): Promise<void> {
  await projectName(page).fill(name);
  await projectName(page).press('Enter');
}

/** The names on the start page. */
export const listedProjects = (page: Page): Locator =>
  page.getByRole('region', { name: 'Your projects' }).getByRole('link');

export async function pickFromMenu(page: Page, menu: string, item: string | RegExp): Promise<void> {
  await page.getByRole('button', { name: menu }).click();
  await page.getByRole('menuitem', { name: item }).click();
  await expect(page.getByRole('menu')).toBeHidden();
}

/** Selects a node by its title, and presses Delete. */
export async function deleteNode(page: Page, name: RegExp): Promise<void> {
  await node(page, name).click({ position: { x: 60, y: 14 } });
  await page.keyboard.press('Delete');
  await expect(node(page, name)).toBeHidden();
}
