import { expect, expectAccessible, test } from '../../tests/support/browser.js';
import { closableTab } from '../../tests/support/closable-tab.js';

const click = (page, name) => page.getByRole('button', { name, exact: true }).click();
const rows = (page) => page.getByRole('listitem');

async function enter(page, label, text) {
  await page.getByLabel(label).fill(text);
  await page.getByLabel(label).press('Enter');
}
async function addTrip(page, name) {
  await enter(page, 'New trip', name);
  await expect(rows(page).last()).toContainText(name);
}

for (const data of ['local', 'indexeddb', 'http']) {
  test(`plans a trip, which survives a reload (${data})`, async ({ page }) => {
    await page.goto(`/trips/?data=${data}`);
    await expect(page.getByText('No trips yet.')).toBeVisible();
    await addTrip(page, 'Doomed');
    await addTrip(page, 'Summer');
    // Each change is awaited, since one that shows in the middle of a click moves its target away.
    await click(page, 'Delete Doomed');
    await expect(rows(page)).toHaveCount(1);
    await page.getByRole('link', { name: 'Summer' }).click();
    await enter(page, 'Name', '<Autumn>');
    await expect(page.getByRole('heading')).toHaveText('<Autumn>');
    for (const [index, query] of ['paris', 'zurich', 'rom', 'lyon'].entries()) {
      await click(page, 'Add a waypoint');
      await enter(page, 'City', query);
      await expect(rows(page)).toHaveCount(index + 1);
    }
    await click(page, 'Edit Rome');
    await page.getByLabel('City').fill('ber');
    await expectAccessible(page);
    await click(page, 'Berlin');
    await click(page, 'Move Berlin up');
    await expect(rows(page).nth(1)).toContainText('Berlin');
    await click(page, 'Remove Lyon');
    await expect(rows(page)).toHaveCount(3);
    await click(page, 'Edit Paris');
    await click(page, 'Cancel');

    const route = [/Paris Start/, /Berlin 877 km/, /Zürich 669 km/];
    await expect(rows(page)).toHaveText(route);
    // A closing page cannot wait for IndexedDB.
    if (data === 'indexeddb') {
      await expect.poll(() => page.evaluate(readIndexedDb)).toMatch(/^(?!.*Lyon).*Berlin.*Zürich/);
    }
    await page.reload();
    await expect(rows(page)).toHaveText(route);
    await expect(page.getByRole('img', { name: 'The route' }).locator('circle')).toHaveCount(3);
    await page.getByRole('link', { name: 'All trips' }).click();
    await expect(rows(page)).toHaveText([/<Autumn>3 stops · 1,546 km/]);
    await expectAccessible(page);
  });
}

async function readIndexedDb() {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await result(indexedDB.open('keyval-store'));
  return result(database.transaction('keyval').objectStore('keyval').get('trips'));
}

test('an edit survives a close right after it', async ({ context, page: opener }) => {
  await opener.goto('/');
  const page = await closableTab(opener);
  // With no timers, only the page's last moment can save it.
  await page.goto('/trips/');
  await expect(page.getByText('No trips yet.')).toBeVisible();
  await page.evaluate(() => (window.setTimeout = () => 0));
  await addTrip(page, 'Last minute');
  expect(await page.evaluate(() => localStorage.getItem('trips'))).toBeNull();
  await page.close();
  const next = await context.newPage();
  await next.goto('/trips/');
  await expect(rows(next)).toHaveText([/Last minute/]);
});

test('two tabs stay in step', async ({ context, page }) => {
  const other = await context.newPage();
  for (const tab of [page, other]) await tab.goto('/trips/');
  await addTrip(page, 'One');
  await expect(rows(other)).toHaveText([/One/]);
  await addTrip(other, 'Two');
  await expect(rows(page)).toHaveText([/One/, /Two/]);
  await click(page, 'Delete One');
  await expect(rows(other)).toHaveText([/Two/]);
});

test('a full storage is reported, and the trip is saved once there is room', async ({ page }) => {
  await page.goto('/trips/');
  await page.evaluate(() => {
    for (let size = 2 ** 22, index = 0; size >= 1; index++) {
      try {
        localStorage.setItem(`filler ${index}`, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await addTrip(page, 'Tight');
  await expect(page.getByRole('alert')).toContainText('Could not write "trips"');
  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await expect(rows(page)).toHaveText([/Tight/]);
});

test('corrupt storage is reported, and its text is kept', async ({ page }) => {
  const text = '{"planflow":1,"version":0,"data":[{"id":"a","na';
  await page.goto('/');
  await page.evaluate((broken) => localStorage.setItem('trips', broken), text);
  await page.goto('/trips/');
  await expect(page.getByRole('alert')).toContainText('The saved text is kept in "trips:aside:1".');
  await addTrip(page, 'Fresh');
  await page.reload();
  await expect(rows(page)).toHaveText([/Fresh/]);
  expect(await page.evaluate(() => localStorage.getItem('trips:aside:1'))).toBe(text);
});

test('over HTTP, a failed load can be retried, and a failed save keeps what was typed', async ({ page, refusals }) => {
  refusals.push(503, 503, 503);
  await page.setExtraHTTPHeaders({ 'x-fail': 'yes' });
  await page.goto('/trips/?data=http'); // StrictMode starts the module twice, so the load fails twice.
  await expect(page.getByRole('alert')).toHaveText('The server failed, as asked.');
  await page.setExtraHTTPHeaders({});
  await click(page, 'Try again');
  await expect(page.getByText('No trips yet.')).toBeVisible();
  await page.setExtraHTTPHeaders({ 'x-fail': 'yes' });
  await enter(page, 'New trip', 'Kept');
  await expect(page.getByRole('alert')).toHaveText('The server failed, as asked.');
  await expect(page.getByLabel('New trip')).toHaveValue('Kept');
});
