import { expect, expectAccessible, test } from '../../tests/support/browser.js';

async function fillIn(page, username, password = 'planflow') {
  await page.getByLabel('Username').fill(username);
  await page.getByLabel('Password').fill(password);
}
async function signIn(page, ...credentials) {
  await fillIn(page, ...credentials);
  await page.keyboard.press('Enter');
}

for (const framework of ['React', 'Vue']) {
  test.describe(`login in ${framework}`, () => {
    test.beforeEach(async ({ page }) => {
      await page.goto('/');
      await page.getByRole('link', { name: `Login in ${framework}` }).click();
      await page.getByLabel('Username').waitFor();
    });

    test('signs in, renames and signs out, by keyboard', async ({ page }) => {
      await expectAccessible(page);
      await signIn(page, 'demo');
      await expect(page.getByRole('heading', { name: 'Hello, Demo user' })).toBeFocused();
      await page.keyboard.press('Tab');
      await page.keyboard.type('<b>Me</b>\n');
      await expect(page.getByRole('status')).toHaveText('Saved.');
      await expect(page.getByRole('heading')).toHaveText('Hello, <b>Me</b>');
      await expectAccessible(page);
      await page.getByRole('button', { name: 'Sign out' }).press('Enter');
      await expect(page.getByLabel('Password')).toHaveValue('');
    });

    test('shows loading, and sends one request for a double click', async ({ page }) => {
      const held = [];
      await page.route('**/api/session', (route) => held.push(route));
      await fillIn(page, 'demo');
      await page.getByRole('button').dblclick();
      await expect(page.getByRole('button')).toHaveText('Signing in…');
      await expect.poll(() => held.length).toBeGreaterThan(0);
      await held[0].continue();
      await expect(page.getByRole('heading')).toHaveText('Hello, Demo user');
      expect(held).toHaveLength(1);
    });

    test('shows a wrong password, then a server error with a retry', async ({ page, refusals }) => {
      refusals.push(401, 503);
      await signIn(page, 'demo', 'wrong');
      await expect(page.getByRole('alert')).toHaveText('Wrong username or password.');
      await expect(page.getByRole('button')).toHaveText('Sign in');
      await signIn(page, 'flaky');
      await expect(page.getByRole('alert')).toHaveText('The server is busy.');
      await page.getByRole('button', { name: 'Try again' }).click();
      await expect(page.getByRole('heading')).toHaveText('Hello, Patient user');
    });

    test('shows a name that the server refuses', async ({ page, refusals }) => {
      refusals.push(422);
      await signIn(page, 'demo');
      await page.getByLabel('Display name').fill('x'.repeat(41));
      await page.keyboard.press('Enter');
      await expect(page.getByRole('alert')).toHaveText('A name has at most 40 characters.');
    });

    test('keeps the caret in place during an edit in mid-text', async ({ page }) => {
      const field = page.getByLabel('Username');
      await field.fill('do');
      await field.press('ArrowLeft');
      await page.keyboard.type('em');
      await expect(field).toHaveValue('demo');
      expect(await field.evaluate((input) => input.selectionStart)).toBe(3);
    });
  });
}
