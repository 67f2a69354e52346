// Real tabs, each in a process of its own, that save under one key. They need no server.
import { buildSync } from 'esbuild';
import { expect, test } from '../support/browser.js';
import { closableTab } from '../support/closable-tab.js';

let script;
const byId = (rows) => rows.toSorted((a, b) => a.id.localeCompare(b.id));
const rowsIn = (tab) => tab.evaluate(() => window.app.rows.all.value);
const errorsIn = (tab) => tab.evaluate(() => window.app.errors);

test.beforeAll(() => {
  const entryPoints = ['tests/browser/saved-tab.ts'];
  script = buildSync({ entryPoints, bundle: true, write: false, tsconfig: 'tsconfig.json' }).outputFiles[0].text;
});
test.beforeEach(async ({ context }) => {
  await context.addInitScript(stretchLongWaits);
  await context.route('**/*', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
});

async function openApp(tab, kind) {
  await tab.goto('/');
  await tab.addScriptTag({ content: script });
  await tab.evaluate((name) => window.openApp(name), kind);
  return tab;
}
const openTabs = (context, kind, length) =>
  Promise.all(Array.from({ length }, async () => openApp(await context.newPage(), kind)));

/** Tabs wait 2 s for a write to `localStorage` to reach them, which a stalled machine can outlast. This makes it 20 s. */
function stretchLongWaits() {
  const [now, start] = [performance.now.bind(performance), setTimeout];
  performance.now = () => now() / 10;
  window.setTimeout = (callback, delay) => start(callback, delay >= 1000 ? delay * 10 : delay);
}

for (const kind of ['localStorage', 'IndexedDB', 'a custom format']) {
  test(`two tabs, and then four, that add, edit and remove rows lose none: ${kind}`, async ({ context }) => {
    const [tabs, expected] = [[], []];
    const work = (tab, name) => tab.evaluate((name) => window.work(name, 40), name);
    async function expectAgreement() {
      for (const tab of tabs) await expect.poll(async () => byId(await rowsIn(tab))).toEqual(byId(expected));
      const inOwnOrder = async () => (await Promise.all(tabs.map(rowsIn))).map((rows) => JSON.stringify(rows));
      await expect.poll(async () => new Set(await inOwnOrder()).size).toBe(1);
      for (const tab of tabs) expect(await errorsIn(tab)).toEqual([]);
    }

    for (const round of [10, 20]) {
      tabs.push(...(await openTabs(context, kind, 2)));
      expected.push(...(await Promise.all(tabs.map((tab, i) => work(tab, round + i)))).flat());
      await expectAgreement();
    }

    // Three flush and close, one after another, while the rest go on.
    const leave = async (tab, i) => {
      const [rows, saved, errors] = await tab.evaluate(
        async (i) => [await window.work(30 + i, 8 * (i + 1)), await window.app.flush(), window.app.errors],
        i,
      );
      await tab.close();
      expect([saved, errors]).toEqual([true, []]);
      return rows;
    };
    expected.push(...(await Promise.all([...tabs.splice(1).map(leave), work(tabs[0], 40)])).flat());
    await expectAgreement();

    // A closing page cannot wait for IndexedDB.
    if (kind === 'IndexedDB') expect(await tabs[0].evaluate(() => window.app.flush())).toBe(true);
    await tabs[0].reload();
    await tabs[0].addScriptTag({ content: script });
    await tabs[0].evaluate((name) => window.openApp(name), kind);
    await expectAgreement();
    const keys = await tabs[0].evaluate(async () => (await window.app.stored()).map(([key]) => key).sort());
    expect(keys).toEqual(kind === 'IndexedDB' ? ['app'] : ['app', 'app:planflow:written']);
  });
}

for (const kind of ['localStorage', 'IndexedDB']) {
  test(`a logout in one tab holds in all: ${kind}`, async ({ context }) => {
    const tabs = await openTabs(context, kind, 3);
    const [leaving, busy, stopped] = tabs;
    const tokenIn = (tab) => tab.evaluate(() => window.app.token.value);
    async function logIn() {
      await leaving.evaluate(() => window.app.token.next('secret'));
      for (const tab of tabs) await expect.poll(() => tokenIn(tab)).toBe('secret');
    }

    await logIn();
    await leaving.evaluate(() => (window.app.token.next(null), window.app.clear()));
    await busy.evaluate(() => (window.app.rows.set({ id: 'theme' }), window.app.flush()));
    for (const tab of tabs) await expect.poll(() => rowsIn(tab)).toEqual([{ id: 'theme' }]);
    expect(await Promise.all(tabs.map(tokenIn))).toEqual([null, null, null]);

    await logIn();
    await stopped.evaluate(() => (window.app.module.stop(), window.app.flush()));
    await stopped.evaluate(() => window.app.rows.set({ id: 'unsaved secret' }));
    // This tab adds the user's rows for as long as it takes them to be logged in.
    await busy.evaluate(() => {
      const { token, rows } = window.app;
      setInterval(() => token.value && rows.set({ id: `secret ${rows.size.value}` }), 5);
    });
    await expect.poll(async () => (await rowsIn(leaving)).length).toBeGreaterThan(3);
    expect(await leaving.evaluate(() => window.app.reset())).toBe(true);
    for (const tab of [busy, stopped]) await expect.poll(() => tokenIn(tab)).toBe(null);
    await stopped.evaluate(() => window.app.module.start());

    for (const tab of tabs) {
      const held = await tab.evaluate(async () => {
        const { flush, token, rows, errors, stored } = window.app;
        return [await flush(), token.value, rows.all.value, errors, JSON.stringify(await stored())];
      });
      expect(held).toEqual([true, null, [], [], expect.not.stringContaining('secret')]);
    }
  });
}

for (const type of ['pagehide', 'visibilitychange']) {
  test(`the app's own ${type} listener saves a last change`, async ({ context }) => {
    const [opener, watcher] = [await context.newPage(), await context.newPage()];
    for (const tab of [opener, watcher]) await tab.goto('/');
    const ways = { reload: (tab) => tab.reload(), close: (tab) => tab.close({ runBeforeUnload: true }) };
    for (const [way, leave] of Object.entries(ways)) {
      const tab = await openApp(await closableTab(opener), 'localStorage');
      await tab.evaluate(
        ([type, way]) => addEventListener(type, () => (window.app.token.next(way), window.app.flush())),
        [type, way],
      );
      await leave(tab);
      await expect.poll(() => watcher.evaluate(() => localStorage.getItem('app'))).toContain(way);
    }
  });
}

test("with no Web Locks, running and stopped tabs follow a logout, and keep the next user's login", async ({
  context,
}) => {
  await context.addInitScript(() => delete Navigator.prototype.locks);
  const [leaving, running, stopped] = await openTabs(context, 'IndexedDB', 3);
  await stopped.evaluate(() => (window.app.module.stop(), window.app.flush()));
  for (const tab of [running, stopped]) {
    await tab.evaluate(() => (window.app.rows.set({ id: 'alice' }), window.app.flush()));
  }
  expect(await leaving.evaluate(() => window.app.reset())).toBe(true);

  for (const tab of [running, stopped]) await expect.poll(() => rowsIn(tab)).toEqual([]);
  for (const [id, tab] of [running, stopped].entries()) {
    const saved = await tab.evaluate(
      (id) => (window.app.rows.set({ id }), window.app.module.start(), window.app.flush()),
      id,
    );
    expect(saved).toBe(true);
  }
  expect(await rowsIn(stopped)).toEqual([{ id: 0 }, { id: 1 }]);
});
