import { batch, Interactor, snapshot, state } from 'planflow';
import { persist } from 'planflow/persist';
import { filter, take } from 'rxjs';
import { deferred, record, scripted } from 'test-support';
import { asynchronous, holdNext, memoryStorage, openApp, openModule, saved } from 'test-support/storage';

const defaults = { name: 'default', count: 0, rows: [] };
const user = { name: 'Ada', count: 5, rows: [{ id: 'saved' }] };

/** Guesses one more in the count, and a row. `confirm` makes the same writes for good. */
function guess({ count, rows }) {
  const writes = jest.fn(() => [count.next(count.value + 1), rows?.set({ id: 'guessed' })]);
  const [action, answer] = [{ type: 'added', run: writes }, deferred()];
  const task = new Interactor(scripted().presenter).task(({ confirm }) => answer.then(() => confirm(action)), {
    optimistic: () => action,
  });
  const run = task();
  cancels.push(task.cancel);
  return { writes, cancel: task.cancel, confirm: () => (answer.resolve(), run) };
}
const withGuess = (data) => ({ ...data, count: data.count + 1, rows: [...data.rows, { id: 'guessed' }] });
const written = ({ setItem }) =>
  setItem.mock.calls.filter(([key]) => key === 'app').map(([, text]) => JSON.parse(text).data);
const aWhile = () => jest.advanceTimersByTimeAsync(1000);

const cancels = [];
beforeEach(() => jest.useFakeTimers());
afterEach(() => cancels.splice(0).forEach((cancel) => cancel()));

describe.each([
  ['synchronous', (storage) => ({ ...storage })],
  ['asynchronous', asynchronous],
])('with a storage that is %s', (_, view) => {
  async function open(storage = memoryStorage(saved(user))) {
    const app = openApp(view(storage));
    await app.ready;
    await aWhile();
    return { storage, ...app };
  }

  describe('a guess is not saved', () => {
    test.each([
      ['after the delay', aWhile],
      ['by flush', (app) => app.flush()],
      ['by stop', (app) => app.stop()],
      ['by stop in a batch', (app) => batch(app.stop)],
    ])('%s, while the change beneath it is', async (_, save) => {
      const app = await open();
      guess(app);
      app.count.next(7);
      await save(app);
      expect(written(app.storage)).toEqual([{ ...user, count: 7 }]);
      expect(snapshot(app.store)).toEqual(withGuess({ ...user, count: 7 }));
    });

    test.each(['flush', 'stop'])('by %s from a subscriber that hears it', async (method) => {
      const app = await open();
      app.name.next('Grace');
      app.count
        .pipe(
          filter((count) => count === 6),
          take(1),
        )
        .subscribe(app[method]);
      guess(app);
      await aWhile();
      expect(written(app.storage)).toEqual([{ ...user, name: 'Grace' }]);
      expect(snapshot(app.store)).toEqual(withGuess({ ...user, name: 'Grace' }));
    });

    test.each(['flush', 'stop'])('by %s from a translator', async (method) => {
      const app = await open();
      guess(app);
      scripted().act(() => [app.name.next('Grace'), app[method]()]);
      await aWhile();
      expect(written(app.storage)).toEqual([{ ...user, name: 'Grace' }]);
    });

    test('as a default', async () => {
      const { store } = openModule(memoryStorage());
      const { cancel } = guess(store);
      await openApp(view(memoryStorage()), {}, store).reset();
      cancel();
      expect(snapshot(store)).toEqual(defaults);
    });

    test('by a module that stops and starts again', async () => {
      const storage = memoryStorage();
      const app = openModule(view(storage));
      guess(app);
      for (const count of [2, 3]) {
        app.module.start();
        await aWhile();
        app.count.next(count);
        app.module.stop();
        await aWhile();
      }
      expect(written(storage)).toEqual([2, 3].map((count) => ({ ...defaults, count })));
    });
  });

  test('a confirmation is saved, though nothing visible changes', async () => {
    const [storage, count] = [memoryStorage(), state(0)];
    persist(count, { key: 'app', storage: view(storage) });
    const { confirm } = guess({ count });
    await aWhile();
    const seen = record(count);
    await confirm();
    await aWhile();
    expect([seen, written(storage)]).toEqual([[1], [1]]);
  });

  test('a change that a guess hides is saved', async () => {
    const app = await open();
    guess(app);
    await aWhile();
    app.rows.set({ id: 'guessed', real: true });
    await aWhile();
    expect(app.rows.get('guessed')).toEqual({ id: 'guessed' });
    expect(written(app.storage)).toEqual([{ ...user, rows: [...user.rows, { id: 'guessed', real: true }] }]);
  });

  test('a load applies beneath a guess, with no conflict', async () => {
    const storage = memoryStorage(saved(user));
    const app = openModule(view(storage));
    const { cancel } = guess(app);
    app.module.start();
    await aWhile();
    expect(snapshot(app.store)).toEqual(withGuess(user));
    cancel();
    await aWhile();
    expect([snapshot(app.store), written(storage), app.errors]).toEqual([user, [], []]);
  });

  test("another tab's change applies beneath a guess, which that tab never sees", async () => {
    const here = await open();
    const there = await open(here.storage);
    const { cancel } = guess(here);
    const changed = { ...user, count: 20, rows: [...user.rows, { id: 'theirs' }] };
    batch(() => [there.count.next(20), there.rows.set({ id: 'theirs' })]);
    for (const tab of [there, here, there]) await tab.flush();
    expect([snapshot(here.store), snapshot(there.store)]).toEqual([withGuess(changed), changed]);
    cancel();
    await aWhile();
    expect([snapshot(here.store), written(here.storage), here.errors]).toEqual([changed, [changed], []]);
  });

  test.each([
    ['the app', (app) => app.reset()],
    ['a subscriber', (app) => app.name.pipe(take(1)).subscribe(app.reset)],
    ['another tab', async (app) => [await (await open(app.storage)).reset(), await app.flush()]],
  ])('a reset by %s puts the defaults beneath a guess', async (_, reset) => {
    const app = await open();
    const { cancel } = guess(app);
    await reset(app);
    await aWhile();
    expect(snapshot(app.store)).toEqual(withGuess(defaults));
    cancel();
    await aWhile();
    expect([snapshot(app.store), written(app.storage), app.storage.items.has('app')]).toEqual([defaults, [], false]);
  });

  test('a pending guess causes no write, leaves no timer and is not applied again, in two targets', async () => {
    const apps = [await open(), await open()];
    const guesses = apps.map(guess);
    await aWhile();
    expect(jest.getTimerCount()).toBe(0);
    expect(guesses.map(({ writes }) => writes.mock.calls.length)).toEqual([1, 1]);
    for (const { cancel } of guesses) cancel();
    await aWhile();
    expect([jest.getTimerCount(), apps.flatMap(({ storage }) => written(storage))]).toEqual([0, []]);
  });
});

test('a guess made during a slow read does not count as a change to keep', async () => {
  const storage = memoryStorage(saved(user));
  const release = holdNext(storage.getItem);
  const app = openApp(storage);
  guess(app);
  release();
  await aWhile();
  expect([snapshot(app.store), written(storage), app.errors]).toEqual([withGuess(user), [], []]);
});
