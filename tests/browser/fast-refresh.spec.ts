// Edits a view under a real dev server. It works on a copy of the examples, so the checkout is never touched.
import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createServer } from 'vite';
import { expect, test } from '../support/browser.js';

const copy = resolve('.tmp/fast-refresh');
let server;

test.beforeAll(async () => {
  rmSync(copy, { recursive: true, force: true });
  // Once installed, those two have tens of thousands of files.
  const filter = (path) => !/^examples[\\/](next|nuxt)$/.test(path);
  cpSync('examples', `${copy}/examples`, { recursive: true, filter });
  symlinkSync(resolve('packages'), `${copy}/packages`, 'junction');
  const configFile = `${copy}/examples/vite.config.ts`;
  server = await createServer({ configFile, cacheDir: `${copy}/cache`, logLevel: 'error', server: { port: 0 } });
  await server.listen();
});
test.afterAll(() => server.close());

for (const [framework, file] of [
  ['react', 'HomePage.tsx'],
  ['vue', 'HomePage.vue'],
]) {
  test(`a cosmetic edit in ${framework} keeps the state, and doubles no subscription`, async ({ page }) => {
    await page.goto(`${server.resolvedUrls.local[0]}shop/${framework}/`);
    const click = (name) => page.getByRole('button', { name }).first().click();
    const thanks = page.getByText('Thank you for your order.');
    await page.getByLabel('Latency').selectOption('0');
    await click('Add to cart');
    await click('Check out');
    await expect(page.getByText('11 in stock')).toBeVisible();

    const path = `${copy}/examples/shop/views/${framework}/${file}`;
    writeFileSync(path, readFileSync(path, 'utf8').replace('"home"', '"home edited"'));
    await expect(page.locator('.edited')).toBeVisible();
    await expect(thanks).toBeVisible(); // Only the edited component's module knows of the order.

    // Each subscription to the cart's orders reloads the catalogue.
    await click('Add to cart');
    await expect(page.getByText('Loading…')).toBeHidden();
    await page.evaluate(() => {
      const send = window.fetch;
      window.searches = 0;
      window.fetch = (url, options) => ((window.searches += url.includes('/products?')), send(url, options));
    });
    await click('Check out');
    await expect(page.getByText('10 in stock')).toBeVisible();
    expect(await page.evaluate(() => window.searches)).toBe(1);
  });
}
