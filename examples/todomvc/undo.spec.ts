import { expect, expectAccessible, test } from '../../tests/support/browser.js';
import { add, field, stored } from './page.js';

const button = (page, name) => page.getByRole('button', { name });
const row = (page, title) => page.getByTestId('todo-item').filter({ hasText: title });
const toggle = (page, title) => row(page, title).getByLabel('Toggle Todo').click();

/** A completed todo is written with a tick after its title. */
const expectList = (page, ...todos) =>
  expect
    .poll(() =>
      page
        .getByTestId('todo-item')
        .evaluateAll((rows) => rows.map((li) => li.textContent.trim() + (li.matches('.completed') ? ' ✓' : ''))),
    )
    .toEqual(todos);

async function rename(page, title, text) {
  await page.getByText(title, { exact: true }).dblclick();
  await page.getByLabel('Edit').fill(text);
  await page.getByLabel('Edit').press('Enter');
}

async function remove(page, title) {
  await row(page, title).hover();
  await row(page, title).getByLabel('Delete').click();
}

for (const framework of ['react', 'vue']) {
  test.describe(`Undo in TodoMVC in ${framework}`, () => {
    test.beforeEach(({ page }) => page.goto(`/todomvc/${framework}/`));

    async function openTab(context) {
      const tab = await context.newPage();
      await tab.goto(`/todomvc/${framework}/`);
      return tab;
    }

    test('the buttons walk back and forth through every kind of change', async ({ page }) => {
      const steps = [
        [() => add(page, 'a'), ['a']],
        [() => add(page, 'b'), ['a', 'b']],
        [() => add(page, 'c'), ['a', 'b', 'c']],
        [() => toggle(page, 'b'), ['a', 'b ✓', 'c']],
        [() => rename(page, 'a', 'z'), ['z', 'b ✓', 'c']],
        [() => rename(page, 'z', ''), ['b ✓', 'c']],
        [() => page.getByLabel('Mark all as complete').check(), ['b ✓', 'c ✓']],
        [() => remove(page, 'b'), ['c ✓']],
        [() => button(page, 'Clear completed').click(), []],
      ];
      const lists = [[], ...steps.map(([, list]) => list)];
      await expect(button(page, 'Undo')).toBeDisabled();
      for (const [act, list] of steps) {
        await act();
        await expectList(page, ...list);
      }
      await expect(button(page, 'Redo')).toBeDisabled();

      for (const [name, way] of [
        ['Undo', lists.toReversed()],
        ['Redo', lists],
      ]) {
        for (const list of way.slice(1)) {
          await button(page, name).click();
          await expectList(page, ...list);
        }
        await expect(button(page, name)).toBeDisabled();
        await expect(button(page, name)).toBeFocused();
      }
    });

    test('the keys work right after adding, and on a checkbox', async ({ page }) => {
      await add(page, 'a', 'b');
      for (const [undo, redo] of [
        ['Control+z', 'Control+Shift+Z'],
        ['Meta+z', 'Meta+Shift+z'],
        ['Control+z', 'Control+y'],
      ]) {
        await page.keyboard.press(undo);
        await expectList(page, 'a');
        await expect(field(page)).toHaveValue('');
        await page.keyboard.press(redo);
        await expectList(page, 'a', 'b');
      }
      await toggle(page, 'a');
      for (const other of ['z', 'Control+Alt+z']) await page.keyboard.press(other);
      await expectList(page, 'a ✓', 'b');
      await page.keyboard.press('Control+z');
      await expectList(page, 'a', 'b');
      await page.dispatchEvent('body', 'keydown', { key: 'я', code: 'KeyZ', ctrlKey: true });
      await expectList(page, 'a');
    });

    test('a text field that is being edited keeps its own undo, even when emptied', async ({ page }) => {
      await add(page, 'a');
      await page.keyboard.type('x');
      await page.keyboard.press('ControlOrMeta+z');
      await expect(field(page)).toHaveValue('');
      await page.keyboard.press('ControlOrMeta+Shift+z');
      await expect(field(page)).toHaveValue('x');

      await page.getByText('a', { exact: true }).dblclick();
      await page.keyboard.press('End');
      await page.keyboard.press('Backspace');
      await expect(page.getByLabel('Edit')).toHaveValue('');
      await page.keyboard.press('ControlOrMeta+z');
      await expect(page.getByLabel('Edit')).toHaveValue('a');
      await page.keyboard.press('Enter');
      await expectList(page, 'a');

      // An edit that changed nothing is no step.
      await page.keyboard.press('ControlOrMeta+z');
      await expectList(page);
    });

    test('an undone change comes back into the filter, in its place, and is saved', async ({ page }) => {
      await add(page, 'a', 'b', 'c');
      await page.getByRole('link', { name: 'Active' }).click();
      await toggle(page, 'b');
      await expectList(page, 'a', 'c');
      await expect.poll(async () => (await stored(page))?.[1]?.completed).toBe(true);
      await button(page, 'Undo').click();
      await expectList(page, 'a', 'b', 'c');
      await expect(page.getByTestId('todo-count')).toHaveText('3 items left');
      await page.reload();
      await expectList(page, 'a', 'b', 'c');
      await expect(button(page, 'Undo')).toBeDisabled();
    });

    test("leaves another tab's changes alone", async ({ page, context }) => {
      await add(page, 'a', 'b');
      await page.getByLabel('Mark all as complete').check();
      const other = await openTab(context);
      await expectList(other, 'a ✓', 'b ✓');
      await expect(button(other, 'Undo')).toBeDisabled();
      await rename(other, 'a', 'theirs');
      await add(other, 'new');
      await expectList(page, 'theirs ✓', 'b ✓', 'new');

      for (const [tab, name, ...list] of [
        [page, 'Undo', 'theirs ✓', 'b', 'new'],
        [page, 'Undo', 'theirs ✓', 'new'],
        [page, 'Undo', 'theirs ✓', 'new'],
        [page, 'Redo', 'theirs ✓', 'b', 'new'],
        [other, 'Undo', 'theirs ✓', 'b'],
        [other, 'Undo', 'a ✓', 'b'],
      ]) {
        await button(tab, name).click();
        for (const each of [page, other]) await expectList(each, ...list);
      }
    });

    test('a todo that another tab removes in mid-edit, and brings back, is whole', async ({ page, context }) => {
      await add(page, 'a', 'b');
      const other = await openTab(context);
      await expectList(other, 'a', 'b');
      await page.getByText('a', { exact: true }).dblclick();
      await remove(other, 'a');
      await expectList(page, 'b');
      await button(other, 'Undo').click();
      await expectList(page, 'a', 'b');
      await expect(page.locator('.editing')).toHaveCount(0);
    });

    test('is accessible, empty and filled', async ({ page }) => {
      await expect(page.locator('.splash')).toHaveCount(0);
      await expectAccessible(page);
      await add(page, 'Buy milk', 'Walk the dog');
      await toggle(page, 'Buy milk');
      await expectAccessible(page);
    });
  });
}
