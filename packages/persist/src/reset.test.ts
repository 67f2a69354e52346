import { snapshot, state } from 'planflow';
import { persist } from 'planflow/persist';
import { fail, nextTurn, record } from 'test-support';
import { asynchronous, holdNext, memoryStorage, openApp, openModule, saved } from 'test-support/storage';

const defaults = { name: 'default', count: 0, rows: [] };
const user = saved({ name: 'secret', count: 1, rows: [{ id: 'secret' }], stray: 'secret' });
const secretsIn = ({ items }) => [...items].filter(([, text]) => text.includes('secret'));

test('it puts the defaults back at once, and removes the data and every copy', async () => {
  const storage = memoryStorage(user);
  for (const number of [1, 2, 9]) storage.items.set(`app:aside:${number}`, `secret ${number}`);
  const app = openApp(storage);
  const done = app.reset();
  expect(snapshot(app.store)).toEqual(defaults);
  expect([await done, await app.flush(), [...storage.items.keys()]]).toEqual([true, true, ['app:reset']]);
  app.count.next(2);
  expect([await app.flush(), storage.data()]).toEqual([true, { ...defaults, count: 2 }]);
});

test('defaults survive edits in place, and a field that is at its default wakes nobody', async () => {
  const list = state([]);
  const { reset, stop } = persist(list, { key: 'app', storage: memoryStorage() });
  for (const item of [1, 2]) {
    list.value.push(item);
    await reset();
  }
  const seen = record(list);
  await Promise.all([reset(), stop()]);
  expect(seen).toEqual([[]]);
});

describe.each([
  ['synchronous', (storage) => ({ ...storage })],
  ['asynchronous', asynchronous],
])('with a storage that is %s', (_, view) => {
  test.each([
    ['runs', () => {}, (tab) => tab.flush()],
    ['stops afterwards', () => {}, async ({ module }) => [module.stop(), await nextTurn(), module.start()]],
    ['is stopped meanwhile', ({ module }) => module.stop(), ({ module }) => module.start()],
    ['is flushed while stopped', ({ module }) => module.stop(), async (tab) => [await tab.flush(), tab.module.start()]],
  ])("a tab that %s drops its unsaved changes, and loads the next user's data", async (_, before, after) => {
    const storage = memoryStorage(user);
    const [a, b] = [openApp(view(storage)), openModule(view(storage))];
    b.module.start();
    await Promise.all([a.ready, b.ready]);
    before(b);
    await nextTurn();
    b.rows.set({ id: 'unsaved secret' });
    await a.reset();
    a.count.next(5);
    await a.flush();
    await after(b);
    await b.flush();
    expect([snapshot(b.store), secretsIn(storage)]).toEqual([{ ...defaults, count: 5 }, []]);
  });

  test('a change after it is kept, and a later page load is no second reset', async () => {
    const storage = memoryStorage(user);
    const app = openApp(view(storage));
    app.reset();
    app.count.next(2);
    await app.stop();
    const next = openModule(view(storage));
    next.name.next('early');
    next.module.start();
    await next.flush();
    expect(storage.data()).toEqual({ name: 'early', count: 2, rows: [] });
  });

  test('a reset and a stop in one subscriber save nothing', async () => {
    const storage = memoryStorage(user);
    const app = openApp(view(storage));
    await app.ready;
    state(0).subscribe(() => [app.reset(), app.stop()]);
    await nextTurn();
    expect([snapshot(app.store), secretsIn(storage)]).toEqual([defaults, []]);
  });

  test('it works while the module is stopped', async () => {
    const storage = memoryStorage(user);
    const app = openModule(view(storage));
    app.module.start();
    await app.ready;
    app.module.stop();
    expect([await app.reset(), snapshot(app.store), secretsIn(storage)]).toEqual([true, defaults, []]);
    app.count.next(1);
    app.module.start();
    expect([await app.flush(), storage.data()]).toEqual([true, { ...defaults, count: 1 }]);
  });
});

test('a slow read that was under way loads nothing', async () => {
  const storage = memoryStorage(user);
  const release = holdNext(storage.getItem);
  const app = openApp(storage);
  const names = record(app.name);
  const done = app.reset();
  release();
  expect([await done, names, secretsIn(storage)]).toEqual([true, ['default'], []]);
});

test('a slow write that was under way is removed', async () => {
  const storage = memoryStorage();
  const release = holdNext(storage.setItem);
  const app = openApp(storage);
  app.name.next('secret');
  app.flush();
  const done = app.reset();
  release();
  expect([await done, snapshot(app.store), secretsIn(storage)]).toEqual([true, defaults, []]);
});

test('one that fails is reported, loads nothing, and is tried again', async () => {
  const storage = memoryStorage(saved({ name: 'secret' }));
  storage.removeItem.mockImplementationOnce(fail);
  const app = openApp(storage);
  expect([await app.reset(), app.codes(), app.name.value]).toEqual([false, ['write'], 'default']);
  expect([await app.flush(), secretsIn(storage)]).toEqual([true, []]);
});

test("it removes a newer version's data too", async () => {
  const storage = memoryStorage(saved({ name: 'secret' }, 1));
  expect([await openApp(storage).reset(), secretsIn(storage)]).toEqual([true, []]);
});
