import { expect, expectAccessible, test } from '../../tests/support/browser.js';

test('news fails, retries, opens an article and goes back', async ({ page, refusals }) => {
  refusals.push(503);
  await page.route('**/api/articles', (route) => route.continue({ headers: { 'x-fail': 'yes' } }), { times: 1 });
  await page.goto('/news/');
  await expect(page.getByRole('status')).toHaveText('The news could not be loaded.');
  await page.getByRole('button', { name: 'Try again' }).click();
  await page.getByRole('link', { name: /Otters/ }).click();
  await expect(page).toHaveURL('/news/articles/otters');
  await page.reload();
  await expect(page.getByRole('heading')).toHaveText('Otters return to the river');
  await page.goBack();
  await expect(page.getByRole('listitem')).toHaveCount(3);
  await expectAccessible(page);
});
