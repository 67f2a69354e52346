import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, expectAccessible } from '../support/browser.js';
import { test } from './fixtures.js';

const headlines = (page) => page.getByRole('listitem');
const card = (page) => page.getByRole('region', { name: "Reader's card" });
const article = (title) => ({ id: 'new', title, body: 'More follows.' });
/** Without the data that the page carries for the browser. */
const markupOf = (html) => html.replace(/<script\b.*?<\/script>/gs, '');

function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}

/** Opens a page, and waits until its last part has hydrated, which shows in the note that was saved. */
async function open(page, url = '/') {
  await saveNote(page);
  const response = await page.goto(url);
  await expect(card(page)).toContainText('Saved note');
  return response.text();
}

/** Waits for the next page itself. In Nuxt the one that leaves follows the URL, while the next is still loading. */
async function navigate(page, action) {
  const leaving = await page.getByRole('main').elementHandle();
  await action();
  await leaving.waitForElementState('hidden');
}

const saveNote = (page) =>
  page.addInitScript(() => localStorage.setItem('reader-note', '{"planflow":1,"version":0,"data":"Saved note"}'));

test('the data is in the HTML, after one request from the server and none from the browser', async ({
  page,
  backend,
}) => {
  const markup = markupOf(await open(page));
  expect(markup).toContain('Otters return to the river');
  expect(markup).toContain('Hello, Reader guest');
  await expectAccessible(page);
  expect(backend.calls.sort()).toEqual(['server /articles', 'server /reader']);
});

test('values arrive as they were, text stays text, and a field that is not listed stays behind', async ({
  page,
  backend,
}) => {
  const title = '</script><script>console.error("ran")</script><!-- \u2028';
  backend.articles = [article(title)];
  expect(await open(page)).not.toContain('example.com');
  expect(await headlines(page).getByRole('link').textContent()).toBe(title);
  // The browser has computed these again, by the methods of a Date, a Set, a Map and a bigint.
  await expect(card(page).locator('p')).toContainText([
    'Member since 2024',
    'Follows nature and transport',
    'Has opened 2 articles',
    'Card 90,071,992,547,409,931',
  ]);
});

test('forty users at once each get only their own data', async ({ backend, baseURL }) => {
  const users = Array.from({ length: 40 }, (_, i) => `user${100 + i}`);
  const allAsked = gate();
  backend.before = () => {
    if (backend.calls.filter((call) => call === 'server /reader').length === users.length) allAsked.open();
    return allAsked;
  };
  const pages = await Promise.all(
    users.map(async (user) => (await fetch(baseURL, { headers: { cookie: `session=${user}` } })).text()),
  );
  expect(pages.map((html) => [...new Set(html.match(/user1\d\d/g))])).toEqual(users.map((user) => [user]));
  expect(pages.map((html) => /Hello, Reader (\w+)/.exec(markupOf(html))?.[1])).toEqual(users);
});

test('a boundary that hydrates after a load by persist, an edit and a running task catches up', async ({
  page,
  backend,
}) => {
  const [code, answer] = [gate(), gate()];
  backend.before = (call) => call === 'browser /newsletter' && answer;
  await page.route('**/*.js', async (route) => {
    const response = await route.fetch();
    if ((await response.text()).includes('No note')) await code;
    await route.fulfill({ response });
  });
  await saveNote(page);
  await page.goto('/', { waitUntil: 'commit' });
  await expect(page.getByLabel('Note')).toHaveValue('Saved note');
  await page.getByLabel('Note').fill('Edited note');
  await page.getByRole('button', { name: 'Get the newsletter' }).click();
  await expect.poll(() => backend.calls).toContain('browser /newsletter');
  await expect(card(page)).toContainText('No note');
  const served = await card(page).elementHandle();

  code.open();
  await expect(card(page)).toContainText('Edited noteSubscribing…');
  expect(await served.evaluate((element) => element.isConnected)).toBe(true);
  answer.open();
  await expect(card(page)).toContainText('You will get the newsletter.');
  await page.unrouteAll({ behavior: 'wait' }); // A fetch that outlived its page would throw.
});

test('navigating, going back and refreshing bring the right state', async ({ page, backend }) => {
  await open(page);
  await page.getByLabel('Note').fill('Edited note');
  await navigate(page, () => page.getByRole('link', { name: /Otters/ }).click());
  await expect(page).toHaveURL('/articles/otters');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Otters return to the river');
  expect(backend.calls.filter((call) => call.endsWith('/articles'))).toHaveLength(2);

  await navigate(page, () => page.goBack());
  await expect(page.getByRole('heading', { level: 1, name: /Otters/ })).toHaveCount(0);
  await expect(headlines(page)).toHaveCount(3);

  backend.articles = [article('A new story')];
  await page.getByRole('button', { name: 'Refresh' }).click();
  await expect(headlines(page)).toHaveText(['A new story']);
  await expect(card(page)).toContainText('Edited note');

  await navigate(page, () => headlines(page).getByRole('link').click());
  await expect(page).toHaveURL('/articles/new');
  expect(markupOf(await (await page.reload()).text())).toMatch(/<h1>A new story/);
  await expect(card(page)).toContainText('Saved note');
  await navigate(page, () => page.getByRole('link', { name: 'All news' }).click());
  await expect(headlines(page)).toHaveText(['A new story']);
});

test('a load that failed on the server runs again in the browser', async ({ page, backend }) => {
  backend.before = (call) => call === 'server /articles' && Promise.reject(new Error('Down'));
  expect(markupOf(await open(page))).toContain('The news could not be loaded.');
  await expect(headlines(page)).toHaveCount(3);
  expect(backend.calls.sort()).toEqual(['browser /articles', 'server /articles', 'server /reader']);
});

test('a streamed preload works, with the React Compiler on', async ({ page, backend }, { project }) => {
  test.skip(project.name !== 'next', 'Nuxt does not stream.');
  const answer = gate();
  backend.before = (call) => call === 'server /reader' && answer;
  await saveNote(page);
  await page.goto('/', { waitUntil: 'commit' });
  await expect(headlines(page)).toHaveCount(3);
  await expect(page.getByText('Hello')).toHaveCount(0);

  answer.open();
  await expect(page.getByRole('heading', { level: 2 })).toHaveText('Hello, Reader guest');
  await expect(card(page)).toContainText('Saved note');
  expect(backend.calls.sort()).toEqual(['server /articles', 'server /reader']);

  // A compiled component starts by asking for its cache.
  const folder = join(import.meta.dirname, '../../examples/next/.next/static/chunks');
  const chunks = readdirSync(folder).filter((name) => name.endsWith('.js'));
  const cardCode = chunks
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .find((code) => code.includes('No note'));
  expect(cardCode).toMatch(/\.c\)\(\d+\)/);
});
