import { channel, collection, derive, Presenter, snapshot, state } from 'planflow';
import { persist } from 'planflow/persist';
import { BehaviorSubject } from 'rxjs';
import { fail, isCollected, nextTurn, record, scripted, storeOf, unhandledErrors } from 'test-support';
import { asynchronous, holdNext, memoryStorage, openApp, openModule, saved } from 'test-support/storage';

const old = { name: 'saved', count: 1, rows: [{ id: 1 }, { id: 2 }] };

afterEach(() => jest.useRealTimers());

describe('loading', () => {
  test('from a synchronous storage is done at once, in one change, and writes nothing', async () => {
    const storage = memoryStorage(saved(old));
    const store = storeOf({ name: state(''), count: state(0), rows: collection((row) => row.id) });
    const seen = record(derive([store.name, store.rows.size], (...values) => values.join()));
    const app = openApp(storage, {}, store);
    expect([snapshot(store), seen]).toEqual([old, [',0', 'saved,2']]);
    expect([await app.flush(), storage.setItem.mock.calls, app.errors]).toEqual([true, [], []]);
  });

  test.each([
    ['a state', () => state(0), 1, (target) => target.value],
    ['a plain BehaviorSubject', () => new BehaviorSubject(0), 1, (target) => target.value],
    ['a collection', () => collection((row) => row), [1], (target) => target.all.value],
    [
      "a presenter's store",
      () =>
        new Presenter(storeOf({ inner: storeOf({ n: state(0) }), events: channel(), none: null }), { translate() {} })
          .store,
      { inner: { n: 1 } },
      snapshot,
    ],
  ])('works for %s', async (_, create, data, read) => {
    const [storage, target] = [memoryStorage(saved(data)), create()];
    await persist(target, { key: 'app', storage, version: 1, migrate: (same) => same }).flush();
    expect([read(target), storage.items.get('app')]).toEqual([data, saved(data, 1)]);
  });

  test('leaves a field that was not saved at its default', () => {
    const app = openApp(memoryStorage(saved({ name: 'saved' })));
    expect([snapshot(app.store), app.errors]).toEqual([{ name: 'saved', count: 0, rows: [] }, []]);
  });

  test('does not bring back a default row that was removed', () => {
    const rows = collection((row) => row.id);
    rows.set({ id: 'sample' });
    persist(rows, { key: 'app', storage: memoryStorage(saved([{ id: 1 }])) });
    expect(rows.ids.value).toEqual([1]);
  });

  test('from inside a subscriber does not take the defaults for a change', async () => {
    const storage = memoryStorage(saved(old));
    let app;
    state(0).subscribe(() => (app = openApp(storage)));
    await app.flush();
    expect([snapshot(app.store), storage.setItem.mock.calls]).toEqual([old, []]);
  });

  test('that fails is reported, writes nothing, and is tried again', async () => {
    const storage = memoryStorage(saved(old));
    storage.getItem.mockRejectedValueOnce(new Error('Busy.')).mockImplementationOnce(() => fail());
    const app = openApp(storage);
    await app.ready;
    app.rows.set({ id: 3 });
    expect([await app.flush(), storage.setItem.mock.calls, app.codes()]).toEqual([false, [], ['read', 'read']]);
    expect(app.errors[0]).toMatchObject({
      name: 'PersistError',
      key: 'app',
      cause: new Error('Busy.'),
      message: 'Could not read "app": Busy. Nothing is saved until a read succeeds; the next change tries again.',
    });
    expect([await app.flush(), storage.data()]).toEqual([true, { ...old, rows: [...old.rows, { id: 3 }] }]);
  });
});

describe('a change before a slow read ends', () => {
  async function race(change) {
    const storage = memoryStorage(saved(old));
    const release = holdNext(storage.getItem);
    const app = openApp(storage);
    change(app);
    const flushed = app.flush();
    await nextTurn();
    expect(storage.setItem).not.toHaveBeenCalled();
    release();
    expect(await flushed).toBe(true);
    return { ...app, storage };
  }

  test('loses no saved field, and collections merge by key', async () => {
    const { store, storage, errors } = await race(({ rows, count }) => [rows.set({ id: 3 }), count.next(1)]);
    const merged = { ...old, rows: [...old.rows, { id: 3 }] };
    expect([snapshot(store), storage.data(), errors]).toEqual([merged, merged, []]);
  });

  test('wins over a saved value, which is set aside and reported', async () => {
    const { storage, errors } = await race(({ name, rows }) => [name.next('new'), rows.set({ id: 2, n: 1 })]);
    expect(storage.data()).toEqual({ name: 'new', count: 1, rows: [{ id: 1 }, { id: 2, n: 1 }] });
    expect(storage.items.get('app:aside:1')).toBe(saved(old));
    const message = `Both "app" and this page changed data.name, data.rows. This page's change wins. The saved text is kept in "app:aside:1".`;
    expect(errors).toMatchObject([{ code: 'conflict', asideKey: 'app:aside:1', message }]);
  });

  test('is saved by stop, which leaves the store alone', async () => {
    const { store, storage } = await race(({ rows, stop }) => [rows.set({ id: 3 }), stop()]);
    expect([storage.data().rows.length, storage.data().name, store.name.value]).toEqual([3, 'saved', 'default']);
  });
});

describe('saving', () => {
  test('makes one write of a burst, and hears nothing of it after the first change', () => {
    jest.useFakeTimers();
    const storage = memoryStorage();
    const { count } = openApp(storage);
    for (const burst of [1, 2]) {
      for (let n = 1; n <= 100; n++) count.next(burst * n);
      expect(count.observed).toBe(false);
      jest.advanceTimersByTime(49);
      expect(storage.setItem).toHaveBeenCalledTimes(burst - 1);
      jest.advanceTimersByTime(1);
      expect([storage.setItem.mock.calls.length, storage.data().count, jest.getTimerCount()]).toEqual([
        burst,
        burst * 100,
        0,
      ]);
    }
  });

  test('never lands out of order', async () => {
    const storage = memoryStorage();
    const release = holdNext(storage.setItem);
    const { count, flush } = openApp(storage);
    const flushes = [1, 2].map((n) => (count.next(n), flush()));
    await nextTurn();
    release();
    expect([await Promise.all(flushes), storage.data().count]).toEqual([[true, true], 2]);
  });

  test('to a full storage is reported, the action applies, and a later write succeeds', async () => {
    const storage = memoryStorage();
    storage.setItem.mockImplementationOnce(() => fail('Quota exceeded'));
    const app = openApp(storage);
    app.count.next(1);
    expect([await app.flush(), app.count.value]).toEqual([false, 1]);
    const message =
      'Could not write "app": Quota exceeded. If the storage is full, free some; the next change tries again.';
    expect(app.errors).toMatchObject([{ code: 'write', message }]);
    expect([await app.flush(), storage.data().count]).toEqual([true, 1]);
  });

  test('that landed although it reported failure does not undo a later change', async () => {
    const storage = memoryStorage();
    storage.setItem.mockImplementationOnce(async (key, text) => fail(storage.items.set(key, text)));
    const app = openApp(storage);
    app.count.next(1);
    await app.flush();
    app.count.next(0);
    await app.flush();
    expect([app.count.value, storage.data().count]).toEqual([0, 0]);
  });

  test.each([
    ['nothing', undefined, asynchronous],
    ['its older text', saved({ count: 0 }), asynchronous],
    ['nothing, and is synchronous', undefined, (storage) => storage],
  ])('to a storage that keeps %s gives false, and leaves the target alone', async (_, text, view) => {
    const app = openModule(view({ ...memoryStorage(text), setItem() {} }));
    app.module.start();
    app.name.next('mine');
    await app.flush();
    app.module.stop();
    app.module.start();
    app.count.next(1);
    expect([await app.flush(), app.name.value, app.count.value]).toEqual([false, 'mine', 1]);
  });

  test('sees a value that was edited in place', async () => {
    const [storage, list] = [memoryStorage(saved([1])), new BehaviorSubject([])];
    const { flush } = persist(list, { key: 'app', storage });
    list.value.push(2);
    await flush();
    expect(storage.data()).toEqual([1, 2]);
  });

  test.each([
    ['a date', () => new Date(0), (date) => date.setTime(1)],
    ['a set', () => new Set(), (set) => set.add(1)],
    ['a map', () => new Map([[1, []]]), (map) => map.get(1).push(1)],
  ])('sees %s that was edited in place', async (_, create, edit) => {
    const storage = memoryStorage();
    const app = openApp(storage);
    app.name.next(create());
    await app.flush();
    edit(app.name.value);
    await app.flush();
    expect(openApp(storage).name.value).toEqual(app.name.value);
  });

  test('follows a field from a list to something else, and back', async () => {
    const storage = memoryStorage();
    const app = openApp(storage);
    for (const name of [[1], null, [2], 'text']) {
      app.name.next(name);
      expect([await app.flush(), storage.data().name]).toEqual([true, name]);
    }
  });

  test('leaves an instance to the format, with whatever is inside it', async () => {
    class Money {
      self = this;
      toJSON = () => '1 EUR';
    }
    const storage = memoryStorage();
    const app = openApp(storage, { format: { encode: ({ data }) => JSON.stringify(data.name) } });
    app.name.next(new Money());
    expect([await app.flush(), storage.items.get('app')]).toEqual([true, '"1 EUR"']);
  });

  test('reports nesting that would overflow the stack', async () => {
    const app = openApp(memoryStorage());
    app.name.next(Array.from({ length: 20_000 }).reduce((inner) => [inner], 0));
    expect([await app.flush(), app.errors[0].message]).toEqual([false, expect.stringContaining('100 levels deep')]);
  });

  test('sees a row that was edited in place, wherever it has moved', async () => {
    const storage = memoryStorage(saved({ rows: [{ id: 1, tags: ['a'] }] }));
    const { rows, flush } = openApp(storage);
    rows.setAll([{ id: 0 }, ...rows.all.value]);
    await flush();
    rows.get(1).tags.push('b');
    await flush();
    expect(storage.data().rows).toEqual([{ id: 0 }, { id: 1, tags: ['a', 'b'] }]);
  });

  test('from a translator saves nothing that is undone', async () => {
    const storage = memoryStorage();
    const { count, flush } = openApp(storage);
    expect(() => scripted().act(() => [count.next(1), flush(), fail()])).toThrow('boom');
    expect([await flush(), storage.setItem.mock.calls]).toEqual([true, []]);
  });
});

describe('clear', () => {
  test('removes the data and what was pending, and the next change saves all', async () => {
    const storage = memoryStorage(saved(old));
    const { count, clear, flush } = openApp(storage);
    count.next(2);
    expect([await clear(), await flush(), storage.items.size]).toEqual([true, true, 0]);
    count.next(3);
    await flush();
    expect(storage.data()).toEqual({ ...old, count: 3 });
  });

  test.each([
    [false, undefined],
    [true, saved({ ...old, count: 5 })],
  ])('during a slow read saves only if there is a later change (%s)', async (changes, text) => {
    const storage = memoryStorage(saved(old));
    const release = holdNext(storage.removeItem);
    holdNext(storage.getItem)();
    const { count, clear, flush, ready } = openApp(storage);
    clear();
    await ready;
    if (changes) count.next(5);
    release();
    await flush();
    expect(storage.items.get('app')).toBe(text);
  });

  test('that fails is reported', async () => {
    const storage = memoryStorage(saved(old));
    storage.removeItem.mockRejectedValue(undefined);
    const app = openApp(storage);
    expect([await app.clear(), app.codes()]).toEqual([false, ['write']]);
  });
});

describe('stop', () => {
  test('saves, then leaves no timer and no subscription', async () => {
    jest.useFakeTimers();
    const storage = memoryStorage();
    const { count, stop, flush } = openApp(storage);
    count.next(1);
    expect([await stop(), jest.getTimerCount(), count.observed]).toEqual([true, 0, false]);
    count.next(2);
    await Promise.all([stop(), flush()]);
    expect(storage.data().count).toBe(1);
  });

  test('in a subscriber has written when it returns', async () => {
    const storage = memoryStorage();
    const { count, stop } = openApp(storage);
    let written;
    count.subscribe((n) => n && (stop(), (written = storage.data().count), storage.removeItem('app')));
    count.next(1);
    await nextTurn();
    expect([written, storage.items.size]).toEqual([1, 0]);
  });

  test('in a subscriber that a load has called has written when it returns, too', async () => {
    const storage = memoryStorage();
    const { name, count, stop, flush } = openApp(storage);
    let written;
    name.subscribe((text) => text === 'theirs' && (stop(), (written = storage.data()), storage.removeItem('app')));
    count.next(1);
    storage.items.set('app', saved({ name: 'theirs' }));
    await flush();
    expect([written, storage.items.size]).toEqual([{ name: 'theirs', count: 1, rows: [] }, 0]);
  });

  test('lets all be collected while the target lives on', async () => {
    const count = state(0);
    const reference = ((storage) => (persist(count, { key: 'app', storage }).stop(), new WeakRef(storage)))({
      getItem() {},
    });
    expect([await isCollected(reference), count.value]).toEqual([true, 0]);
  });

  test('waits for a slow write that is under way', async () => {
    const storage = memoryStorage();
    const app = openApp(storage);
    const release = holdNext(storage.setItem);
    app.count.next(1);
    app.flush();
    app.count.next(2);
    const stopped = app.stop();
    release();
    expect([await stopped, storage.data().count, app.errors]).toEqual([true, 2, []]);
  });

  test('is waited for by a successor, so that a restart does not load older data', async () => {
    const storage = memoryStorage(saved(old));
    const release = holdNext(storage.setItem);
    const first = openApp(storage);
    first.count.next(2);
    first.stop();
    const second = openApp(storage, {}, first.store);
    release();
    await second.ready;
    expect(first.count.value).toBe(2);
    await nextTurn();
    expect(openApp(storage).count.value).toBe(2);
    second.stop();
    expect(openApp(storage).count.value).toBe(2);
  });
});

test('on a server, it does nothing and says that nothing is saved', async () => {
  const app = openApp(undefined);
  app.count.next(1);
  await app.ready;
  expect([await app.flush(), app.errors, app.count.observed]).toEqual([false, [], false]);
  expect([await app.reset(), app.count.value]).toEqual([false, 0]);
});

test('problems go to the console by default, and an onError that throws harms nothing', async () => {
  const log = jest.spyOn(console, 'error').mockImplementation(() => {});
  persist(state(0), { key: 'app', storage: memoryStorage('{') });
  expect(log.mock.calls).toMatchObject([[{ code: 'invalid' }]]);
  const errors = await unhandledErrors(async () => {
    expect(await openApp(memoryStorage('{'), { onError: () => fail() }).flush()).toBe(true);
  });
  expect(errors).toEqual([new Error('boom')]);
});

test.each([
  [() => persist({}, { key: 'app' }), 'persist got Object as its target. Pass a store, a state or a collection.'],
  [() => persist(state(0).asObservable(), { key: 'app' }), 'persist got ObservableValue as its target.'],
  [() => persist(state(0)), "persist needs a storage key. Pass { key: '…' }."],
  [() => persist(state(0), { key: '' }), 'persist needs a storage key.'],
  [() => persist(state(0), { key: 1 }), 'persist needs a storage key.'],
  [() => persist(state(0), { key: 'app', version: 1.5 }), 'persist got the version 1.5. Pass a whole number.'],
  [() => persist(state(0), { key: 'app', version: -1 }), 'persist got the version -1.'],
  [() => persist(state(0), { key: 'app', scope: {} }), 'as its scope. Pass the one that defineModule gives.'],
  [() => persist(state(0), { key: 'app', scope: null }), 'persist got null as its scope.'],
  [() => persist(state(0), { key: 'app', adopt: true }), 'persist got true as adopt. Pass a function'],
])('misuse is refused (%#)', (misuse, message) => expect(misuse).toThrow(message));
