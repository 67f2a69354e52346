// What the TodoMVC specification asks for and the outside suite does not check.
import { expect, test } from '../../tests/support/browser.js';
import { add, field, stored } from './page.js';

/** `toBeHidden` alone also passes for an element that is not there. */
async function expectHidden(page, ...selectors) {
  for (const selector of selectors) {
    await expect(page.locator(selector)).toBeAttached();
    await expect(page.locator(selector)).toBeHidden();
  }
}

for (const framework of ['react', 'vue']) {
  test.describe(`TodoMVC in ${framework}`, () => {
    test.beforeEach(({ page }) => page.goto(`/todomvc/${framework}/`));

    test('starts focused, with no list or footer, and ignores an empty title', async ({ page }) => {
      await expect(field(page)).toBeFocused();
      await add(page, '   ');
      await expect(page.locator('.splash')).toHaveCount(0);
      await expect(field(page)).toBeFocused();
      await expectHidden(page, '.main', '.footer', '.clear-completed');
    });

    test('takes a todo while the splash stands in for the list, and keeps what is being typed', async ({ page }) => {
      await page.goto('about:blank'); // Or the fake clock would be asked to clear the real timer of the first splash.
      await page.clock.install({ time: 0 });
      await page.clock.pauseAt(60_000);
      await page.goto(`/todomvc/${framework}/`);
      await expect(page.locator('.header + .splash')).toBeVisible();
      await expect(field(page)).toBeFocused();
      await add(page, 'early');
      await page.keyboard.type('half');
      await expectHidden(page, '.main', '.footer');

      await page.clock.runFor(1000);
      await page.clock.resume();
      await expect(page.getByTestId('todo-title')).toBeVisible();
      await expect(page.getByTestId('todo-title')).toHaveText('early');
      await expect(page.locator('.splash')).toHaveCount(0);
      await expect(field(page)).toHaveValue('half');
      await expect(field(page)).toBeFocused();
    });

    test('hides the list, the footer and its button when they are empty, and does not remove them', async ({
      page,
    }) => {
      await add(page, 'one');
      await expect(page.locator('.main')).toBeVisible();
      await expect(page.locator('.footer')).toBeVisible();
      await expectHidden(page, '.clear-completed');
      await page.getByLabel('Toggle Todo').check();
      await page.locator('.clear-completed').click();
      await expectHidden(page, '.main', '.footer', '.clear-completed');
    });

    test('trims a title, counts in the singular, and stores the bare array', async ({ page }) => {
      await add(page, '  <b>one</b>  ');
      await expect(page.getByTestId('todo-count')).toHaveText('1 item left');
      await expect(page.locator('.todo-count strong')).toHaveText('1');
      await expect(page.getByTestId('todo-title')).toHaveText('<b>one</b>');
      await expect
        .poll(() => stored(page))
        .toEqual([{ id: expect.any(String), title: '<b>one</b>', completed: false }]);
    });

    test('has a list in the storage while the first save waits for its turn', async ({ page }) => {
      await page.evaluate(() => {
        const request = navigator.locks.request.bind(navigator.locks);
        const turn = new Promise((resolve) => (window.giveTurn = resolve));
        navigator.locks.request = (...args) => turn.then(() => request(...args));
      });
      await add(page, 'one');
      expect(await stored(page)).toEqual([]);
      await page.evaluate(() => window.giveTurn());
      await expect.poll(() => stored(page)).toMatchObject([{ title: 'one' }]);
    });

    test('shows the delete button on hover, and clears toggle-all with the completed todos', async ({ page }) => {
      await add(page, 'one', 'two');
      await expect(page.locator('.main')).toBeVisible();
      const remove = page.locator('.destroy').first();
      await expect(remove).toBeHidden();
      await page.getByText('one').hover();
      await remove.click();
      await expect(page.getByTestId('todo-title')).toHaveText(['two']);
      await page.getByLabel('Mark all as complete').check();
      await page.getByText('Clear completed').click();
      await add(page, 'three');
      await expect(page.getByLabel('Mark all as complete')).not.toBeChecked();
    });

    test('keeps the filter over a reload, but not the editing, and hides a todo that leaves the filter', async ({
      page,
    }) => {
      await add(page, 'one', 'two');
      await page.getByRole('link', { name: 'Active' }).click();
      await page.getByLabel('Toggle Todo').first().click();
      await page.getByText('two').dblclick();
      await expect(page.getByLabel('Edit')).toBeFocused();
      await page.reload();
      await expect(page.getByTestId('todo-item')).toHaveText(['two']);
      await expect(page.locator('.selected')).toHaveText('Active');
      await expect(page.locator('.editing')).toHaveCount(0);
    });

    test('toggling one todo renders one row', async ({ page }) => {
      await add(page, 'one', 'two', 'three');
      // Both frameworks hang a new object on an element each time that its component renders.
      const lastRenders = () =>
        page.evaluateHandle(() =>
          [...document.querySelectorAll('.todo-list li')].map(
            (row) => row.__vnode ?? row[Object.keys(row).find((key) => key.startsWith('__reactProps'))],
          ),
        );
      const before = await lastRenders();
      await page.getByLabel('Toggle Todo').nth(1).check();
      const rendered = await page.evaluate(
        ([old, now]) => now.map((render, row) => render !== old[row]),
        [before, await lastRenders()],
      );
      expect(rendered).toEqual([false, true, false]);
    });

    test('shows its actions in the DevTools', async ({ page }) => {
      await page.addInitScript(() => {
        window.sent = [];
        const connection = { init() {}, subscribe() {}, unsubscribe() {}, send: ({ type }) => window.sent.push(type) };
        window.__REDUX_DEVTOOLS_EXTENSION__ = { connect: () => connection };
      });
      await page.reload();
      await expect(field(page)).toBeVisible();
      await expect(page.locator('.splash')).toHaveCount(0);
      await add(page, 'one');
      expect(await page.evaluate(() => window.sent)).toEqual(['splashEnded', 'added']);
    });
  });
}
