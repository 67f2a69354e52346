import { snapshot, state, undoHistory } from 'planflow';
import { persist } from 'planflow/persist';
import { fail, isCollected, nextTurn, record, storeOf } from 'test-support';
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
  expect([await done, await app.flush(), [...storage.items.keys()]]).toEqual([true, true, ['app:planflow:reset']]);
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

  test.each([
    ['is stopped', (tab) => [tab.module.start(), tab.module.stop()]],
    ['has never started', () => {}],
  ])("a tab that %s drops the user's changes at once, and keeps the next user's", async (_, before) => {
    const storage = memoryStorage(user);
    const [a, b] = [openApp(view(storage)), openModule(view(storage))];
    before(b);
    await nextTurn();
    b.rows.set({ id: 'unsaved secret' });
    await a.reset();
    await nextTurn();
    expect(snapshot(b.store)).toEqual(defaults);
    b.name.next('bob');
    b.module.start();
    expect([await b.flush(), storage.data()]).toEqual([true, { ...defaults, name: 'bob' }]);
  });

  test('a load with a slow migration shows and copies nothing from before it', async () => {
    const storage = memoryStorage(user);
    const a = openApp(view(storage));
    const b = openApp(view(storage), { version: 1, migrate: (data) => a.reset().then(() => data) });
    const counts = record(b.count);
    b.name.next('clash');
    await b.ready;
    expect([await b.flush(), counts, secretsIn(storage)]).toEqual([true, [0], []]);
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

describe('undo histories', () => {
  function openEditor(storage) {
    const app = openApp(storage, {}, storeOf({ inner: storeOf({ text: state(''), history: undoHistory() }) }));
    return { ...app, ...app.inner };
  }

  test('are cleared in every tab', async () => {
    const storage = memoryStorage(saved({ inner: { text: 'secret' } }));
    const tabs = [openEditor(storage), openEditor(storage)];
    for (const { history, text } of tabs) history.record(() => text.next(''));
    await tabs[0].reset();
    for (const { history } of tabs) history.undo();
    expect(tabs.map(({ text }) => text.value)).toEqual(['', '']);
  });

  test('lose the step in which it is called, too', async () => {
    const { history, text, reset } = openEditor(memoryStorage(saved({ inner: { text: 'secret' } })));
    let done;
    history.record(() => void (done = reset()));
    expect([await done, history.canUndo.value, text.value]).toEqual([true, false, '']);
  });
});

describe('one that a tab has not heard of', () => {
  const resetElsewhere = ({ items }, time) => [items.delete('app'), items.set('app:planflow:reset', String(time))];

  test('drops its changes at the next read, with flush false, and the copies that it made', async () => {
    const storage = memoryStorage('broken secret');
    const app = openApp(storage);
    app.name.next('secret');
    resetElsewhere(storage, Date.now());
    expect([await app.flush(), app.name.value, secretsIn(storage)]).toEqual([false, 'default', []]);
    expect(await app.flush()).toBe(true);
  });

  test.each([
    ['after persist was called', 10_000, 'default'],
    ['before that', -10_000, 'early'],
    ['by a clock that was set back since', 3_600_000, 'early'],
  ])('counts at the first start only if it was made after persist: %s', (_, offset, name) => {
    const storage = memoryStorage();
    const app = openModule(storage);
    app.name.next('early');
    resetElsewhere(storage, Date.now() + offset);
    const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 20_000);
    app.module.start();
    clock.mockRestore();
    expect(app.name.value).toBe(name);
  });
});

test('it leaves alone a target that was stopped for good, one in another storage, and keys of the app', async () => {
  const storage = memoryStorage(user);
  storage.items.set('app:reset', 'mine').set('app:conflicts', 'mine');
  const others = [openApp(storage), openApp(memoryStorage(user))];
  await others[0].stop();
  await openApp(storage).reset();
  for (const other of others) await other.flush();
  expect(others.map(({ name }) => name.value)).toEqual(['secret', 'secret']);
  expect([storage.items.get('app:reset'), storage.items.get('app:conflicts')]).toEqual(['mine', 'mine']);
});

test('a stopped module that waits to hear of one can be collected', async () => {
  const reference = ((storage) => {
    const { module } = openModule(storage);
    module.start();
    module.stop();
    return new WeakRef(storage);
  })({ getItem() {} });
  expect(await isCollected(reference)).toBe(true);
});

test('its stamp rises above one from a clock that was ahead, and above its own after the storage was emptied', async () => {
  const [storage, ahead] = [memoryStorage(), Date.now() + 60_000];
  const app = openApp(storage);
  storage.items.set('app:planflow:reset', String(ahead));
  for (const stamp of [ahead + 1, ahead + 2]) {
    await app.reset();
    expect(storage.items.get('app:planflow:reset')).toBe(String(stamp));
    storage.items.clear();
  }
});

test('one that drops nothing leaves flush true', async () => {
  const storage = memoryStorage(saved({ name: 'secret' }));
  const app = openApp(storage);
  storage.items.delete('app');
  storage.items.set('app:planflow:reset', String(Date.now()));
  expect([await app.flush(), app.name.value]).toEqual([true, 'default']);
});

test('an undo step that is recorded right after it stays', async () => {
  const store = storeOf({ count: state(0) });
  store.history = undoHistory(store.count);
  const done = openApp(memoryStorage(), {}, store).reset();
  store.history.record(() => store.count.next(1));
  await done;
  expect(store.history.canUndo.value).toBe(true);
});
