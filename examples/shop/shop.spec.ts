import { expect, expectAccessible, test } from '../../tests/support/browser.js';

const region = (page, name) => page.getByRole('region', { name });
const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const tiles = (page) => region(page, 'Catalogue').getByRole('listitem');
const addToCart = (page, name) => button(tiles(page).filter({ hasText: name }), 'Add to cart').click();
const failNext = (page) => page.getByLabel('Fail the next call').check();

/** Holds the calls to `url`. `next(how)` lets the oldest one go, as it is or to be refused. */
async function hold(page, url) {
  const held = [];
  await page.route(url, (route) => held.push(route));
  return async (how) => {
    await expect.poll(() => held.length).toBeGreaterThan(0);
    const route = held.shift();
    const headers = { ...route.request().headers(), ...(how === 'refuse' && { 'x-fail': 'yes' }) };
    await route.continue({ headers });
  };
}

for (const framework of ['react', 'vue']) {
  test.describe(`shop in ${framework}`, () => {
    const base = `/shop/${framework}`;
    async function open(page, path = '/') {
      await page.goto(base + path);
      await expect(page.getByText('0 in the cart')).toBeVisible();
      await page.getByLabel('Latency').selectOption('0');
    }

    test('searches, and the latest query wins', async ({ page }) => {
      await open(page);
      await expect(tiles(page)).toHaveCount(6);
      await hold(page, /q=mug$/);
      const sent = page.waitForRequest(/q=mug$/);
      const aborted = page.waitForEvent('requestfailed', (request) => request.url().endsWith('q=mug'));
      await page.getByLabel('Search').fill('mug');
      await sent;
      await expect(region(page, 'Catalogue')).toContainText('Loading…');
      await page.getByLabel('Search').fill('tea');
      await aborted;
      await expect(tiles(page)).toHaveText([/Teapot/]);
      await page.getByLabel('Search').fill('<&?#>');
      await expect(page.getByText('Nothing matches your search.')).toBeVisible();
    });

    test('rates and wishes on a product page, and home shows it after going back', async ({ page }) => {
      await open(page);
      await page.getByLabel('Search').fill('lamp');
      await expect(tiles(page)).toHaveText([/Table lamp/]); // Or the link could move in the middle of the click.
      await page.getByRole('link', { name: 'Table lamp' }).click();
      await expect(page).toHaveURL(`${base}/products/lamp`);
      await expect(page.getByRole('article')).toContainText('2 in stock');
      await button(page, '4 stars').click();
      await button(page, 'Add to wish list').click();
      await button(page, 'Add to cart').click();
      await expect(page.getByText('1 on the wish list · 1 in the cart')).toBeVisible();
      await expectAccessible(page);

      await page.goBack();
      await expect(page.getByLabel('Search')).toHaveValue('lamp');
      await expect(region(page, 'Cart')).toContainText('Table lamp');
      await button(region(page, 'Wish list'), 'Remove').click();
      await expect(page.getByText('Your wish list is empty.')).toBeVisible();

      await page.goForward();
      await expect(button(page, '4 stars')).toHaveAttribute('aria-pressed', 'true');
      await expect(button(page, 'Add to wish list')).toBeVisible();
    });

    test('opens a deep link, an unknown product and an unknown page', async ({ page, refusals }) => {
      refusals.push(404);
      await open(page, '/products/mug');
      await expect(page.getByRole('heading', { name: 'Stoneware mug' })).toBeVisible();
      await open(page, '/products/no.such.thing');
      await expect(page.getByText('There is no such product.')).toBeVisible();
      await open(page, '/nowhere');
      await expect(page.getByText('There is no such page.')).toBeVisible();
      await page.getByRole('link', { name: 'All products' }).click();
      await expect(tiles(page)).toHaveCount(6);
    });

    test('names what blocks the checkout, then checks out', async ({ page }) => {
      await open(page);
      for (const name of ['mug', 'mug', 'Wall clock']) await addToCart(page, name);
      const cart = region(page, 'Cart');
      await expect(cart).toContainText('€71.00');
      await button(cart, 'Check out').click();
      await expect(cart.getByRole('alert')).toHaveText('Wall clock is out of stock.');
      await expectAccessible(page);
      await button(cart, 'One fewer').last().click();
      await expect(cart).toContainText('€29.00');
      await expect(cart).not.toContainText('out of stock');
      await button(cart, 'Check out').click();
      await expect(cart).toContainText('Thank you for your order.');
      await expect(cart).toContainText('Your cart is empty.');
      await expect(tiles(page).first()).toContainText('10 in stock');
    });

    test('every call can fail and be tried again', async ({ page, refusals }) => {
      await open(page);
      const steps = [
        [() => page.getByLabel('Search').fill('mug'), tiles(page), 'Stoneware mug'],
        [() => addToCart(page, 'mug'), region(page, 'Cart'), '€14.50'],
        [() => button(page, 'Check out').click(), region(page, 'Cart'), 'Thank you'],
        [() => tiles(page).getByRole('link').click(), page.getByRole('article'), '11 in stock'],
        [() => button(page, '2 stars').click(), page.getByRole('group', { name: 'Your rating' }), /★\s*★\s*☆/],
      ];
      for (const [act, where, outcome] of steps) {
        refusals.push(503);
        await failNext(page);
        await act();
        await expect(page.getByText('The request failed.')).toBeVisible();
        await button(page, 'Try again').click();
        await expect(where).toContainText(outcome);
        await expect(page.getByText('The request failed.')).toBeHidden();
      }
    });

    test('results stay during the next search, but do not come back once it has failed', async ({ page, refusals }) => {
      refusals.push(503);
      await open(page);
      await expect(tiles(page)).toHaveCount(6);
      const next = await hold(page, /q=mug$/);
      await page.getByLabel('Search').fill('mug');
      await expect(region(page, 'Catalogue')).toContainText('Loading…');
      await expect(tiles(page)).toHaveCount(6);
      await next('refuse');
      await button(page, 'Try again').click();
      await expect(region(page, 'Catalogue')).toContainText('Loading…');
      await expect(tiles(page)).toHaveCount(0);
      await next('accept');
      await expect(tiles(page)).toHaveText([/Stoneware mug/]);
    });

    test('a page that appears sends its request once, also under StrictMode', async ({ page }) => {
      await open(page);
      const sent = [];
      page.on('request', (request) => request.url().endsWith('/api/products/mug') && sent.push(request.method()));
      await page.getByRole('link', { name: 'Stoneware mug' }).click();
      await expect(page.getByRole('article')).toContainText('12 in stock');
      expect(sent).toEqual(['GET']);
    });

    test('overlapping changes show at once, and only the refused one is taken back', async ({ page, refusals }) => {
      refusals.push(503);
      await open(page);
      const next = await hold(page, /api\/(cart|wishes)\//);
      const cart = region(page, 'Cart');
      for (const name of ['mug', 'lamp', 'mug']) await addToCart(page, name);
      await page.getByRole('link', { name: 'Teapot' }).click();
      await button(page, 'Add to wish list').click();
      await page.goBack();
      await expect(page.getByText('1 on the wish list · 3 in the cart')).toBeVisible();
      await expect(cart.getByRole('listitem')).toHaveText([/mug.*−\s*2/, /lamp.*−\s*1/]);
      await expect(button(cart, 'Check out')).toBeDisabled();

      await next('refuse');
      await expect(page.getByText('The request failed.')).toBeVisible();
      const rest = [/lamp.*−\s*1/, /mug.*−\s*1/];
      await expect(cart.getByRole('listitem')).toHaveText(rest);
      await expect(region(page, 'Wish list')).toContainText('Teapot');

      for (let i = 0; i < 3; i++) await next('accept');
      await expect(button(cart, 'Check out')).toBeEnabled();
      await expect(cart.getByRole('listitem')).toHaveText(rest);
      await page.reload();
      await expect(page.getByText('1 on the wish list · 2 in the cart')).toBeVisible();
    });

    test('a rating shows at once, and a refused one gives way to the one before', async ({ page, refusals }) => {
      refusals.push(503);
      await open(page, '/products/mug');
      const next = await hold(page, '**/rating');
      const chosen = page.getByRole('button', { pressed: true });
      for (const stars of ['2 stars', '5 stars']) await button(page, stars).click();
      await expect(chosen).toHaveAccessibleName('5 stars');
      await next('accept');
      await next('refuse');
      await expect(chosen).toHaveAccessibleName('2 stars');
      await expect(page.getByText('The request failed.')).toBeVisible();
    });

    test('going back shows each screen without waiting for the server', async ({ page }) => {
      await open(page);
      await page.getByRole('link', { name: 'Table lamp' }).click();
      await expect(page.getByRole('article')).toContainText('2 in stock');
      await hold(page, /api\/products/);
      await page.goBack();
      await expect(tiles(page)).toHaveCount(6);
      await expect(page.getByText('Loading…')).toBeHidden();
      await page.goForward();
      await expect(page.getByRole('article')).toContainText('2 in stock');
    });

    test('a change whose answer is lost is sent again, and counts once', async ({ page, refusals }) => {
      refusals.push('Failed to load resource: net::ERR_FAILED');
      await open(page);
      await page.route('**/api/cart/*', (route) => route.fetch().then(() => route.abort()), { times: 1 });
      await addToCart(page, 'mug');
      await expect(button(page, 'Check out')).toBeEnabled();
      await expect(page.getByText('1 in the cart')).toBeVisible();
    });

    test('leaving a screen in mid-request aborts the request', async ({ page }) => {
      await open(page);
      await hold(page, '**/api/products/mug');
      const pending = new Set();
      page.on('request', (request) => request.url().includes('/api/products/mug') && pending.add(request));
      page.on('requestfailed', (request) => pending.delete(request));
      await page.getByRole('link', { name: 'Stoneware mug' }).click();
      await expect.poll(() => pending.size).toBe(1);
      await page.goBack();
      await expect.poll(() => pending.size).toBe(0);
    });

    test('changes the language, the prices and the theme', async ({ page }) => {
      await open(page);
      await addToCart(page, 'mug');
      await page.getByLabel('Dark theme').check();
      await page.getByLabel('Language').selectOption('de');
      await expect(region(page, 'Warenkorb')).toContainText(/Steinzeugbecher.*14,50\s€/);
      await expect(page.locator('html')).toHaveAttribute('lang', 'de');
      await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(19, 22, 30)');
      await expectAccessible(page);
    });
  });
}
