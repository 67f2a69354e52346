// What the browser tests do on a page.
import type { Page } from '@playwright/test';

export const field = (page: Page) => page.getByPlaceholder('What needs to be done?');
export const stored = (page: Page) => page.evaluate(() => JSON.parse(localStorage.getItem('todos-planflow') ?? 'null'));

export async function add(page: Page, ...titles: string[]): Promise<void> {
  for (const title of titles) {
    await field(page).fill(title);
    await field(page).press('Enter');
  }
}
