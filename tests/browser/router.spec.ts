// What only a real browser can show: where a link leads, and what the address bar does to a path.
import { resolve } from 'node:path';
import { expect, test } from '../support/browser.js';

const routes = { home: '/', product: '/p/:id', fresh: '/p/new', menu: '/café/[today]' };

/** Opens a page with `head` and one link, and gives it a router. */
async function open(page, history, head = '') {
  await page.route('**/router/**', (route) =>
    route.request().isNavigationRequest()
      ? route.fulfill({ contentType: 'text/html', body: `<link rel="icon" href="data:,">${head}<a>Link</a>` })
      : route.fallback(),
  );
  await page.goto('/router/page?keep=1');
  await page.evaluate(
    async ([entry, routes, history]) => {
      const planflow = await import(location.origin + entry);
      window.router = planflow.createRouter(routes, planflow[history]('/router'));
    },
    [`/@fs${resolve('packages/router/src/index.ts')}`, routes, history],
  );
}

const current = (page) => page.evaluate(() => window.router.current.value);

test('a hash link stays on its page under <base href>', async ({ page, baseURL }) => {
  await open(page, 'hashHistory', '<base href="/assets/">');
  for (const id of ['7', '8']) {
    await page.evaluate((id) => (document.querySelector('a').href = window.router.href('product', { id })), id);
    await page.getByText('Link').click();
    await expect(page).toHaveURL(`${baseURL}/router/page?keep=1#/p/${id}`);
    expect(await current(page)).toEqual({ name: 'product', params: { id }, query: {} });
  }
});

test('a link to a path keeps its origin under <base href>', async ({ page, baseURL }) => {
  const href = () => page.evaluate(() => window.router.href('fresh'));
  await open(page, 'browserHistory', '<base href="/assets/">');
  expect(await href()).toBe('/router/p/new');
  await page.evaluate(() => (document.querySelector('base').href = `http://localhost:${location.port}/`));
  expect(await href()).toBe(`${baseURL}/router/p/new`);
});

for (const history of ['browserHistory', 'hashHistory']) {
  test(`${history} reads back what the address bar makes of a path`, async ({ page }) => {
    await open(page, history);
    await page.evaluate(() => window.router.push('product', { id: 'new' }));
    expect(await current(page)).toEqual({ name: 'product', params: { id: 'new' }, query: {} });

    const typed = `${history === 'hashHistory' ? '#' : '/router'}${routes.menu}`;
    await page.evaluate((url) => window.history.pushState(null, '', url), typed);
    expect(await current(page)).toMatchObject({ name: 'menu' });
  });
}
