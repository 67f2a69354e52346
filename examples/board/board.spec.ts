import { randomUUID } from 'node:crypto';
import { test as base, expect, expectAccessible } from '../../tests/support/browser.js';

const test = base.extend({
  /** A team of its own gives each test a board of its own. */
  team: async ({ browserName: _ }, run) => run(`Team ${randomUUID().slice(0, 8)}`),
  /** A page in a second browser, for a second user. */
  otherPage: async ({ browser }, run) => {
    const context = await browser.newContext();
    const logged = [];
    context.on('weberror', (event) => logged.push(event.error().message));
    context.on('console', (message) => ['error', 'warning'].includes(message.type()) && logged.push(message.text()));
    await run(await context.newPage());
    await context.close();
    expect(logged).toEqual([]);
  },
});

const button = (page, name) => page.getByRole('button', { name, exact: true });
const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const connection = (page) => page.getByRole('status', { name: 'Connection' });
const column = (page, name) => page.getByRole('region', { name });
const tile = (page, n) => page.locator(`[data-card="PF-${n}"]`);
const grip = (page, n) => button(page, `Move PF-${n}`);
const comments = (page) => page.getByRole('region', { name: 'Comments' }).getByRole('listitem');
const shown = (page, name) =>
  column(page, name)
    .locator('[data-card]')
    .evaluateAll((tiles) => tiles.map(({ dataset }) => Number(dataset.card.slice(3))));
const expectColumn = (page, name, numbers) => expect.poll(() => shown(page, name)).toEqual(numbers);
const expectSaved = (page) => expect(page.locator('[aria-busy=true]')).toHaveCount(0);

async function logIn(page, team, user) {
  await field(page, 'Team').fill(team);
  await button(page, `Log in as ${user}`).click();
  await expect(connection(page)).toHaveText('Live');
  await page.getByLabel('Latency').selectOption('0');
}

/** Takes a card by its middle, and holds it over the top of another. */
async function dragAbove(page, n, other) {
  await tile(page, n).hover();
  await page.mouse.down();
  const { x, y } = await tile(page, other).boundingBox();
  await page.mouse.move(x + 100, y + 10, { steps: 3 });
}

/** Stops the next request to `url` that `action` causes, and returns its route for the test to go on with. */
async function hold(page, url, action) {
  let held;
  await page.route(url, (route) => (held ? route.fallback() : void (held = route)));
  await action();
  await expect.poll(() => !!held).toBe(true);
  return held;
}

for (const framework of ['react', 'vue']) {
  const home = `/board/${framework}/`;
  const enter = async (page, team, user) => {
    await page.goto(home);
    await logIn(page, team, user);
  };

  test.describe(`board in ${framework}`, () => {
    test('logs in, searches, and keeps the filter in the URL', async ({ page, team, refusals }) => {
      await page.goto(home);
      await field(page, 'Team').fill(' ');
      await button(page, 'Log in as Otter').click();
      refusals.push(422);
      await expect(page.getByRole('alert')).toHaveText('Name a team.');
      await expectAccessible(page);
      await logIn(page, team, 'Otter');
      await expect(page.getByRole('heading', { level: 2 })).toHaveText(['To do 5', 'In progress 3', 'Done 4']);
      await expectAccessible(page);

      await page.getByRole('searchbox').pressSequentially('a trip');
      await expect(page).toHaveURL(/\?q=a\+trip$/);
      await expect(page.getByRole('heading', { level: 2 })).toHaveText(['To do 2', 'In progress 0', 'Done 0']);
      await button(page, 'Heron').click();
      await expectColumn(page, 'To do', [4]);

      await page.reload();
      await expectColumn(page, 'To do', [4]);
      await expect(page.getByRole('searchbox')).toHaveValue('a trip');
      await expect(button(page, 'Heron')).toHaveAttribute('aria-pressed', 'true');
      await page.goBack();
      await expectColumn(page, 'To do', [2, 4]);
    });

    test('moves by pointer and by keyboard, retries, and takes back a refusal', async ({ page, team, refusals }) => {
      await enter(page, team, 'Otter');
      await dragAbove(page, 3, 6);
      await page.keyboard.press('Escape');
      await page.mouse.up();
      await dragAbove(page, 2, 7);
      await page.mouse.up();
      await expectColumn(page, 'In progress', [6, 2, 7, 8]);
      await expect(page.getByRole('article')).toHaveCount(0);

      await grip(page, 2).focus();
      for (const [key, name, numbers] of [
        ['ArrowDown', 'In progress', [6, 7, 2, 8]],
        ['ArrowRight', 'Done', [9, 10, 2, 11, 12]],
        ['ArrowUp', 'Done', [9, 2, 10, 11, 12]],
      ]) {
        await page.keyboard.press(key);
        await expectColumn(page, name, numbers);
        await expect(grip(page, 2)).toBeFocused();
      }
      await expectSaved(page);

      await page.getByLabel('Fail the next call').check();
      refusals.push(503);
      await grip(page, 3).press('ArrowUp');
      await expectColumn(page, 'To do', [3, 1, 4, 5]);
      await expectSaved(page);
      await expect(page.getByRole('alert')).toHaveCount(0);

      // Two moves overlap, and the first is refused: the card is Heron's.
      const first = await hold(page, '**/api/board/cards/PF-7', () => grip(page, 7).press('ArrowRight'));
      const second = await hold(page, '**/api/board/cards/PF-8', () => grip(page, 8).press('ArrowRight'));
      await expectColumn(page, 'Done', [9, 8, 7, 2, 10, 11, 12]);
      refusals.push(403);
      await first.continue();
      await expect(page.getByRole('alert')).toContainText('PF-7 was not changed. Only Heron can finish it.');
      await expectColumn(page, 'In progress', [6, 7]);
      await expect(tile(page, 8)).toContainText('Saving…');
      await second.continue();
      await expectSaved(page);
      await expectAccessible(page);
      await button(page, 'Dismiss').click();
      await expect(page.getByRole('alert')).toHaveCount(0);

      await page.reload();
      await expectColumn(page, 'To do', [3, 1, 4, 5]);
      await expectColumn(page, 'Done', [9, 8, 2, 10, 11, 12]);
    });

    test('two users see each other, lose no edit, and catch up', async ({ page, otherPage: heron, team }) => {
      await Promise.all([enter(page, team, 'Otter'), enter(heron, team, 'Heron')]);
      const edit = async (who, name, text) => {
        await button(who, 'Edit').click();
        await field(who, name).fill(text);
      };

      // A live change arrives during a move of the same card.
      const move = await hold(page, '**/api/board/cards/PF-1', () => grip(page, 1).press('ArrowRight'));
      await tile(heron, 1).getByRole('link').click();
      await edit(heron, 'Title', '<b>Accents</b>');
      await button(heron, 'Save').click();
      await expect(tile(page, 1)).toContainText('<b>Accents</b>');
      await expectColumn(page, 'In progress', [1, 6, 7, 8]);
      await expectColumn(heron, 'In progress', [6, 7, 8]);
      await move.continue();
      await expectColumn(heron, 'In progress', [1, 6, 7, 8]);

      // One arrives while a form is open.
      await tile(page, 1).getByRole('link').click();
      await edit(page, 'Description', 'Typed by Otter');
      await edit(heron, 'Title', 'Typed by Heron');
      await button(heron, 'Save').click();
      await expect(field(page, 'Title')).toHaveValue('Typed by Heron');
      await expect(field(page, 'Description')).toHaveValue('Typed by Otter');
      await button(page, 'Save').click();
      await expect(heron.getByRole('article')).toContainText('Typed by Otter');

      // The connection drops.
      const reconnection = await hold(page, '**/api/board/feed?*', () => button(page, 'Drop the connection').click());
      await expect(connection(page)).toHaveText('Connecting…');
      await heron.getByLabel('Status').selectOption('Done');
      await field(heron, 'Your comment').fill('While you were away');
      await button(heron, 'Send').click();
      await expect(comments(heron).first()).toContainText('While you were away');
      await expectSaved(heron);
      await expectColumn(page, 'Done', [9, 10, 11, 12]);
      await reconnection.continue();
      await expect(connection(page)).toHaveText('Live');
      await expectColumn(page, 'Done', [1, 9, 10, 11, 12]);
      await expect(comments(page).first()).toContainText('While you were away');
    });

    test("a card's page opens at once, pages, validates, and keeps a draft", async ({ page, team, refusals }) => {
      await enter(page, team, 'Otter');
      const firstPage = await hold(page, '**/comments?*', () => tile(page, 6).getByRole('link').click());
      await expect(page.getByRole('article').getByRole('heading').first()).toHaveText('Keep tickets for offline use');
      await expect(page.getByRole('article')).toBeFocused();
      await firstPage.continue();
      for (const count of [5, 10]) {
        await expect(comments(page)).toHaveCount(count);
        await button(page, 'Show older comments').click();
      }
      await expect(comments(page)).toHaveCount(12);
      await expect(button(page, 'Show older comments')).toHaveCount(0);

      await button(page, 'Edit').click();
      await expect(field(page, 'Title')).toBeFocused();
      await field(page, 'Title').fill('');
      await field(page, 'Title').press('Enter');
      await expect(field(page, 'Title')).toHaveAccessibleDescription('A card needs a title.');
      await expectAccessible(page);
      await field(page, 'Title').fill('Share a trip by link');
      const save = await hold(page, '**/api/board/cards/PF-6', () => field(page, 'Title').press('Enter'));
      await field(page, 'Your comment').focus();
      refusals.push(409);
      await save.continue();
      await expect(page.getByText('PF-4 already has that title.')).toBeVisible();
      await expect(field(page, 'Your comment')).toBeFocused();
      await expect(field(page, 'Title')).toHaveValue('Share a trip by link');
      await expect(tile(page, 6)).toContainText('Keep tickets for offline use');

      await field(page, 'Your comment').fill('Half a thought');
      await page.reload();
      await expect(field(page, 'Your comment')).toHaveValue('Half a thought');
      await button(page, 'Send').click();
      await expect(comments(page).first()).toContainText('Half a thought');
      await expect(field(page, 'Your comment')).toHaveValue('');
      await page.getByRole('link', { name: 'Back to the board' }).click();
      await expect(tile(page, 6).getByRole('link')).toBeFocused();
    });

    test('a logout leaves nothing, in memory, storage, another tab or a late answer', async ({
      page,
      context,
      team,
    }) => {
      // Watches one card of the first board, without keeping it in memory.
      await page.addInitScript(() => {
        const { json } = Response.prototype;
        Response.prototype.json = async function () {
          const body = await json.call(this);
          if (body?.cards) globalThis.someCard ??= new WeakRef(body.cards[0]);
          return body;
        };
      });
      const isInMemory = () => page.requestGC().then(() => page.evaluate(() => !!globalThis.someCard.deref()));
      await enter(page, team, 'Otter');
      expect(await isInMemory()).toBe(true);
      const tab = await context.newPage();
      await tab.goto(`${home}cards/PF-2?q=trip`);
      await field(tab, 'Your comment').fill('A secret');
      const stored = () => page.evaluate(() => JSON.stringify({ ...localStorage, ...sessionStorage }));
      await expect.poll(stored).toContain('A secret');

      // The server has made the change, and its answer is still under way.
      const move = await hold(page, '**/api/board/cards/PF-2', () => grip(page, 2).press('ArrowRight'));
      const response = await move.fetch();
      await expectColumn(tab, 'In progress', [2]);
      const aborted = page.waitForEvent('requestfailed', (request) => request.method() === 'PATCH');
      // The server hears of it last, or it could refuse a request of the tab that has not heard yet.
      const logout = await hold(page, '**/api/board/logins/*', () => button(page, 'Log out').click());
      await aborted;
      await expect(button(tab, 'Log in as Otter')).toBeVisible();
      await logout.continue();
      await expect(tab).toHaveURL(new RegExp(`/board/${framework}/?$`));
      await expect.poll(stored).not.toMatch(new RegExp(`A secret|Otter|${team}`));
      await expect.poll(async () => (await page.request.get('/api/board')).status()).toBe(401);
      await expect.poll(isInMemory).toBe(false);

      await logIn(page, `Not ${team}`, 'Heron');
      await move.fulfill({ response });
      await tile(tab, 2).getByRole('link').click();
      await expect(field(tab, 'Your comment')).toHaveValue('');
      for (const each of [page, tab]) await expectColumn(each, 'To do', [1, 2, 3, 4, 5]);
    });

    test('a login ends on a logout just before a reload, and when it expires', async ({ page, team, refusals }) => {
      await enter(page, team, 'Otter');
      await page.getByLabel('Latency').selectOption('2000');
      await button(page, 'Log out').click();
      await page.reload();
      await expect.poll(async () => (await page.request.get('/api/board')).status()).toBe(401);

      await logIn(page, team, 'Otter');
      const { id } = await (await page.request.get('/api/board/login')).json();
      refusals.push(401, 401); // The feed, and the question why.
      await page.request.delete(`/api/board/logins/${id}`);
      await expect(page.getByRole('alert')).toHaveText('Your login has expired. Log in again.');
      await logIn(page, team, 'Otter');
    });

    test('a hidden tab closes its feed, and catches up when it shows', async ({ page, team }) => {
      const setHidden = (value) =>
        page.evaluate((value) => {
          Object.defineProperty(document, 'hidden', { value, configurable: true });
          document.dispatchEvent(new Event('visibilitychange'));
        }, value);
      await enter(page, team, 'Otter');
      const closed = page.waitForEvent('requestfailed', (request) => request.url().includes('/feed'));
      await setHidden(true);
      await closed;
      await page.request.patch('/api/board/cards/PF-2', { data: { column: 'Done' } });

      await setHidden(false);
      await expectColumn(page, 'Done', [2, 9, 10, 11, 12]);
      await expect(connection(page)).toHaveText('Live');
    });

    test('on a phone, a drag scrolls at the edges, and a search starts at the top', async ({ page, team }) => {
      await page.setViewportSize({ width: 375, height: 560 });
      await enter(page, team, 'Otter');
      const list = column(page, 'Done').locator('.scroller');
      const { y, height } = await list.boundingBox();
      await grip(page, 2).hover();
      await page.mouse.down();
      await page.mouse.move(372, y + height / 2, { steps: 3 });
      await expect(column(page, 'Done')).toBeInViewport({ ratio: 0.99 });
      await page.mouse.move(250, y + height - 3);
      await expect(tile(page, 12)).toBeInViewport({ ratio: 0.99 });
      await page.mouse.up();
      await expectColumn(page, 'Done', [9, 10, 11, 12, 2]);

      await page.getByRole('searchbox').fill('PF');
      await expect(list).toHaveJSProperty('scrollTop', 0);
    });

    test('with 100,000 cards, renders those in view, and on a move those that moved', async ({ page, team }) => {
      test.slow();
      const expectInTime = expect.configure({ timeout: 60_000 }); // For the steps that go through all the cards.
      // Makes the card's component note each of its renders.
      await page.route(/CardTile\.(tsx|vue)/, async (route) => {
        const response = await route.fetch();
        const body = (await response.text())
          .replace(/function CardTile\(.*?\) \{/s, '$& globalThis.rendered?.add(id);')
          .replace(/function _sfc_render\(.*?\) \{/s, (head) => `${head} globalThis.rendered?.add($props.id);`);
        await route.fulfill({ response, body });
      });
      await enter(page, team, 'Otter');
      await page.getByLabel('100,000 cards').check();
      const headings = page.getByRole('heading', { level: 2 });
      await expectInTime(headings).toHaveText(['To do 33,334', 'In progress 33,333', 'Done 33,333']);
      expect(await page.locator('[data-card]').count()).toBeLessThan(40);

      await column(page, 'To do')
        .locator('.scroller')
        .evaluate((list) => (list.scrollTop = list.scrollHeight));
      await expect(tile(page, 99_999)).toBeInViewport();
      await column(page, 'To do')
        .locator('.scroller')
        .evaluate((list) => (list.scrollTop = 0));
      await expect(tile(page, 2)).toBeInViewport();

      const before = await shown(page, 'To do');
      await page.evaluate(() => (globalThis.rendered = new Set()));
      await grip(page, 2).press('ArrowRight');
      await expect(headings).toHaveText(['To do 33,333', 'In progress 33,334', 'Done 33,333']);
      await expectSaved(page);
      const cameIntoView = (await shown(page, 'To do')).filter((n) => !before.includes(n));
      expect(cameIntoView).toHaveLength(1);
      expect(await page.evaluate(() => globalThis.rendered.values().toArray().sort())).toEqual(
        ['PF-2', `PF-${cameIntoView[0]}`].sort(),
      );

      await page.getByLabel('100,000 cards').uncheck();
      await expectInTime(headings).toHaveText(['To do 4', 'In progress 4', 'Done 4']);
    });
  });
}
