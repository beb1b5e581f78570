import type { Locator, Page } from '@playwright/test';

/** A node by its title and what it says: "Group by city", "Source sales", "Result summary". */
export function node(page: Page, name: string | RegExp): Locator {
  return page.locator('.react-flow__node').and(page.getByRole('group', { name, exact: true }));
}

/** The bottom port, or a side port by its label. */
export function port(of: Locator, label = 'next step'): Locator {
  return of.getByRole('button', { name: `Port: ${label}`, exact: true });
}

/** A step in the palette. */
export function tile(page: Page, title: string): Locator {
  return page.getByRole('region', { name: 'Add a step' }).getByRole('button', { name: title, exact: true });
}

/** The label on the wire that enters a node. */
export async function wireInto(target: Locator): Promise<Locator> {
  return target.page().locator(`[data-wire="${await target.getAttribute('data-id')}"]`);
}

/** Picks these options, one list after another. */
export async function pick(page: Page, ...labels: (string | RegExp)[]): Promise<void> {
  for (const name of labels) await page.getByRole('option', { name, exact: true }).click();
}
