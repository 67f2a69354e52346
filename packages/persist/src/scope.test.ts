import { snapshot } from 'planflow';
import { fail, nextTurn } from 'test-support';
import { asidesIn, asynchronous, memoryStorage, openApp, openModule, saved } from 'test-support/storage';

const old = { name: 'old', count: 1, rows: [{ id: 1 }] };

test('nothing is read before the first start, which ready waits for', async () => {
  const storage = memoryStorage(saved(old));
  const app = openModule(storage);
  const onReady = jest.fn();
  app.ready.then(onReady);
  await nextTurn();
  expect([onReady.mock.calls, storage.getItem.mock.calls, app.name.observed]).toEqual([[], [], false]);
  app.module.start();
  expect(snapshot(app.store)).toEqual(old);
  await app.ready;
  app.count.next(2);
  app.module.stop();
  expect([storage.data().count, app.name.observed]).toEqual([2, false]);
});

describe.each([
  ['synchronous', (storage) => storage],
  ['asynchronous', asynchronous],
])('with a storage that is %s', (_, view) => {
  /** A module that has loaded `old`, and a function that saves a change as another tab would. */
  async function started() {
    const storage = memoryStorage(saved(old));
    const app = openModule(view(storage));
    app.module.start();
    await app.ready;
    return {
      ...app,
      storage,
      elsewhere: (change) => storage.items.set('app', saved({ ...storage.data(), ...change })),
    };
  }
  const stop = ({ module }) => (module.stop(), nextTurn());
  const start = ({ module }) => (module.start(), nextTurn());

  test('a row that is added before the first start is kept', async () => {
    const storage = memoryStorage(saved(old));
    const app = openModule(view(storage));
    app.rows.set({ id: 2 });
    await start(app);
    const expected = { ...old, rows: [{ id: 1 }, { id: 2 }] };
    expect([snapshot(app.store), storage.data(), app.errors]).toEqual([expected, expected, []]);
  });

  test('what changes while it is stopped, here and elsewhere, is merged at the next start', async () => {
    const app = await started();
    await stop(app);
    app.name.next('new');
    app.elsewhere({ count: 2 });
    await start(app);
    const expected = { ...old, name: 'new', count: 2 };
    expect([snapshot(app.store), app.storage.data(), app.errors]).toEqual([expected, expected, []]);
  });

  test.each([0, 1, 3, 6, 10, 15, 100])('what a stop brought in reaches the target, %i ticks later', async (ticks) => {
    const app = await started();
    app.rows.set({ id: 3 });
    app.elsewhere({ rows: [{ id: 1 }, { id: 2 }] });
    for (const id of [4, 5]) {
      app.module.stop();
      app.rows.set({ id });
      for (let tick = 0; tick < ticks; tick++) await null;
      app.module.start();
    }
    await app.flush();
    expect([app.rows.ids.value, app.storage.data(), app.errors]).toEqual([[1, 2, 3, 4, 5], snapshot(app.store), []]);
  });

  test('a change that clashes with what a stop brought in is a conflict', async () => {
    const app = await started();
    app.elsewhere({ name: 'theirs' });
    await stop(app);
    expect(app.name.value).toBe('old');
    app.name.next('mine');
    await start(app);
    expect([app.storage.data().name, app.codes()]).toEqual(['mine', ['conflict']]);
    expect(asidesIn(app.storage)).toEqual([saved({ ...old, name: 'theirs' })]);
  });

  test('what a stop could not save is saved at the next start', async () => {
    const app = await started();
    app.storage.setItem.mockImplementationOnce(fail);
    app.count.next(2);
    await stop(app);
    await start(app);
    expect([app.storage.data().count, app.codes()]).toEqual([2, ['write']]);
  });

  test('flush saves while it is stopped', async () => {
    const app = await started();
    await stop(app);
    app.count.next(2);
    expect([await app.flush(), app.storage.data().count]).toEqual([true, 2]);
  });

  test('a removal while it is stopped brings back the first defaults', async () => {
    const app = await started();
    await stop(app);
    await openApp({ ...app.storage }).clear();
    await start(app);
    expect([snapshot(app.store), app.storage.items.size]).toEqual([{ name: 'default', count: 0, rows: [] }, 0]);
  });

  test("the result's stop is for good", async () => {
    const app = await started();
    await app.stop();
    app.count.next(2);
    await stop(app);
    await start(app);
    await app.flush();
    expect([app.storage.data().count, app.count.observed]).toEqual([1, false]);
  });
});

test('a module that has never started can be stopped for good, and cleared', async () => {
  const storage = memoryStorage(saved({ count: 1 }));
  const app = openModule(storage);
  expect([await app.stop(), await app.clear(), storage.items.size]).toEqual([true, true, 0]);
});
