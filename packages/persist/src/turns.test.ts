/** @jest-environment jsdom */
// Web Locks and lagging copies are played here, so that each order is certain. tests/browser has the real ones.
import { fail } from 'test-support';
import { asynchronous, fakeLocks, memoryStorage, openApp, saved } from 'test-support/storage';

const opened = [];
const openTab = (...args) => opened[opened.push(openApp(...args)) - 1];
const pass = (ms = 0) => jest.advanceTimersByTimeAsync(ms);
const lock = () => new Promise((held) => navigator.locks.request('planflow:turn:app', {}, () => new Promise(held)));

beforeEach(() => {
  jest.useFakeTimers();
  navigator.locks = fakeLocks();
});
afterEach(async () => {
  for (const tab of opened.splice(0)) await tab.stop();
  jest.useRealTimers();
  jest.restoreAllMocks();
});

test("a writer waits until its copy of the storage shows the last one's write", async () => {
  const [here, there] = [memoryStorage(), memoryStorage()];
  const [a, b] = [openTab(there), openTab(here)];
  a.rows.set({ id: 'a' });
  await a.flush();
  b.rows.set({ id: 'b' });
  const flushed = b.flush();
  await pass(1000);
  expect(here.setItem).not.toHaveBeenCalled();
  there.items.forEach((text, key) => here.items.set(key, text));
  await pass(10);
  expect([await flushed, here.data().rows]).toEqual([true, [{ id: 'a' }, { id: 'b' }]]);
});

test('it goes on if that write never shows, and waits for it only once', async () => {
  const here = memoryStorage();
  const [a, b] = [openTab(memoryStorage()), openTab(here)];
  a.count.next(1);
  await a.flush();
  b.count.next(2);
  b.flush();
  await pass(2010);
  b.count.next(3);
  expect([await b.flush(), here.data().count]).toEqual([true, 3]);
});

test('a load, a stop and a closing page wait for no turn, and do a waiting clear first', async () => {
  const release = await lock();
  const storage = memoryStorage(saved({ count: 1 }));
  const tab = openTab(storage);
  expect(tab.count.value).toBe(1);
  const cleared = tab.clear();
  dispatchEvent(new Event('pagehide'));
  expect(storage.items.size).toBe(0);
  tab.count.next(2);
  tab.flush();
  tab.stop();
  expect(storage.data().count).toBe(2);
  release();
  expect([await cleared, await tab.flush(), storage.data().count]).toEqual([true, true, 2]);
});

describe.each([
  ['pagehide', () => window],
  ['visibilitychange', () => document],
])("in the app's own listener for %s", (type, target) => {
  beforeEach(() => jest.spyOn(document, 'visibilityState', 'get').mockReturnValue('hidden'));

  test.each([
    ['flush', (tab) => [tab.count.next(2), tab.flush()], saved({ name: 'default', count: 2, rows: [] })],
    ['reset', (tab) => tab.reset(), undefined],
  ])('%s waits for no turn, and afterwards writes do again', async (_, act, text) => {
    const release = await lock();
    const storage = memoryStorage(saved({ count: 1 }));
    const tab = openTab(storage);
    tab.flush();
    target().addEventListener(type, () => act(tab), { once: true });
    target().dispatchEvent(new Event(type));
    expect(storage.items.get('app')).toBe(text);
    tab.count.next(3);
    tab.flush();
    await pass();
    expect(storage.items.get('app')).toBe(text);
    release();
  });
});

test.each([
  ['again if the tab whose turn it was wrote the data back', { 'app:planflow:written': '5' }, false],
  ['not what the page itself has put there since', {}, true],
])('clear has removed when it returns, and removes %s', async (_, stamp, stays) => {
  const release = await lock();
  const storage = memoryStorage(saved({ count: 1 }));
  const cleared = openTab(storage).clear();
  expect(storage.items.size).toBe(0);
  for (const entry of Object.entries({ app: saved({ count: 2 }), ...stamp })) storage.items.set(...entry);
  release();
  expect([await cleared, storage.items.has('app')]).toEqual([true, stays]);
});

test('a migration is saved in a turn', async () => {
  const release = await lock();
  const storage = memoryStorage(saved({ count: 1 }));
  openTab(storage, { version: 1, migrate: (data) => data });
  await pass();
  expect(storage.setItem).not.toHaveBeenCalled();
  release();
  await pass();
  expect(JSON.parse(storage.items.get('app')).version).toBe(1);
});

test('a reset keeps its turn through a stop, and a successor waits for it', async () => {
  const release = await lock();
  const storage = memoryStorage(saved({ name: 'secret' }));
  const first = openTab(storage);
  first.reset();
  first.stop();
  const second = openTab(storage);
  await pass();
  expect([storage.items.has('app'), second.name.value]).toEqual([true, 'default']);
  release();
  await second.ready;
  expect([storage.items.has('app'), second.name.value]).toEqual([false, 'default']);
});

test('a page that closes after a stop still does its reset', async () => {
  const release = await lock();
  const storage = memoryStorage(saved({ name: 'secret' }));
  const tab = openTab(storage);
  tab.stop();
  tab.reset();
  dispatchEvent(new Event('pagehide'));
  expect(storage.items.has('app')).toBe(false);
  release();
});

test("the stamp tells another's removal from the page's own, before any event", async () => {
  const storage = memoryStorage(saved({ name: 'token' }));
  const [a, b] = [openTab({ ...storage }), openTab({ ...storage })];
  await a.clear();
  expect([await b.flush(), b.name.value]).toEqual([true, 'default']);
  b.name.next('mine');
  await b.flush();
  storage.items.delete('app');
  expect([await b.flush(), b.name.value]).toEqual([false, 'mine']);
});

test('a turn that never comes is reported, and the next change tries again', async () => {
  const release = await lock();
  const storage = memoryStorage();
  const tab = openTab(storage);
  tab.count.next(1);
  await pass(30_050);
  expect(tab.errors).toMatchObject([{ code: 'write', message: expect.stringContaining('kept its lock for 30 s') }]);
  release();
  tab.count.next(2);
  await pass(50);
  expect(storage.data().count).toBe(2);
});

test.each([
  ['locks are denied', () => (navigator.locks.request = async () => fail())],
  [
    'the stamp does not fit',
    ({ setItem, items }) => setItem.mockImplementation((k, t) => (k === 'app' ? items.set(k, t) : fail())),
  ],
])('it saves if %s', async (_, arrange) => {
  const storage = memoryStorage();
  arrange(storage);
  const tab = openTab(storage);
  tab.count.next(1);
  expect([await tab.flush(), storage.data().count, tab.errors]).toEqual([true, 1, []]);
});

test('a storage that ignores keys keeps its data', async () => {
  let text = null;
  const tab = openTab({ getItem: () => text, setItem: (_, value) => (text = value) });
  tab.count.next(1);
  expect([await tab.flush(), JSON.parse(text).data.count]).toEqual([true, 1]);
});

test('sessionStorage, which no other tab can reach, takes no turns', () => {
  const tab = openTab(sessionStorage);
  tab.count.next(1);
  tab.flush();
  expect(Object.keys(sessionStorage)).toEqual(['app']);
});

test("a storage event ends the wait for the last one's write, with no timer", async () => {
  const [here, there] = [memoryStorage(), memoryStorage()];
  const [a, b] = [openTab(there), openTab(here)];
  a.count.next(1);
  await a.flush();
  b.name.next('b');
  b.flush();
  await pass();
  there.items.forEach((text, key) => here.items.set(key, text));
  dispatchEvent(new StorageEvent('storage', { key: 'app:planflow:written' }));
  await pass();
  expect(here.data()).toEqual({ name: 'b', count: 1, rows: [] });
});

test('a write that never showed is not waited for again while its lock is held', async () => {
  navigator.locks.request(`planflow:written:app:${Date.now()}`, {}, () => new Promise(() => {}));
  const [tab, flushed] = [openTab(memoryStorage()), jest.fn()];
  await pass();
  tab.flush().then(flushed);
  await pass(1900);
  expect(flushed).not.toHaveBeenCalled();
  await pass(110);
  tab.flush().then(flushed);
  await pass();
  expect(flushed.mock.calls).toEqual([[true], [true]]);
});

// Tabs of different releases meet on these names.
test('the last write holds a shared lock with its stamp for two seconds, and then nothing is left', async () => {
  const request = jest.spyOn(navigator.locks, 'request');
  const held = async () => (await navigator.locks.query()).held.map(({ name }) => name);
  const storage = memoryStorage();
  const tab = openTab(storage);
  for (const count of [1, 2]) {
    tab.count.next(count);
    await tab.flush();
  }
  await pass(1999);
  const name = `planflow:written:app:${storage.items.get('app:planflow:written')}`;
  expect(await held()).toEqual([name]);
  expect(request).toHaveBeenLastCalledWith(name, { mode: 'shared' }, expect.any(Function));
  await pass(1);
  expect([await held(), jest.getTimerCount()]).toEqual([[], 0]);
});

describe('the stamp', () => {
  const stampOf = ({ items }) => Number(items.get('app:planflow:written'));

  test('starts from the clock, and rises even if that was set back', async () => {
    const storage = memoryStorage();
    const tab = openTab(storage);
    tab.count.next(1);
    await tab.flush();
    expect(stampOf(storage)).toBe(Date.now());
    storage.items.set('app:planflow:written', String(Date.now() + 5000));
    tab.count.next(2);
    await tab.flush();
    expect(stampOf(storage)).toBe(Date.now() + 5001);
  });

  test.each(['v1', '1 v', '1.5'])('does not replace "%s", which is none', async (text) => {
    const storage = memoryStorage();
    storage.items.set('app:planflow:written', text);
    const tab = openTab(storage);
    tab.count.next(1);
    expect([await tab.flush(), storage.items.get('app:planflow:written')]).toEqual([true, text]);
  });

  test('is not written by a turn that changes nothing, nor to an asynchronous storage', async () => {
    const storage = memoryStorage();
    await openTab(storage).flush();
    const tab = openTab(asynchronous(storage));
    tab.count.next(1);
    await tab.flush();
    expect([...storage.items.keys()]).toEqual(['app']);
  });

  test('is written for a save that took no turn, in the next one', async () => {
    const storage = memoryStorage();
    const tab = openTab(storage);
    tab.count.next(1);
    dispatchEvent(new Event('pagehide'));
    await tab.flush();
    expect(stampOf(storage)).toBe(Date.now());
  });
});

describe('while another tab keeps the turn', () => {
  let release, storage, tab;
  beforeEach(async () => {
    release = await lock();
    storage = memoryStorage(saved({ count: 1 }));
    tab = openTab(storage);
    tab.count.next(2);
  });
  afterEach(() => release());

  test.each([
    ['hidden', 2],
    ['visible', 1],
  ])('a page that becomes %s has saved count %i', (visibility, count) => {
    jest.spyOn(document, 'visibilityState', 'get').mockReturnValue(visibility);
    document.dispatchEvent(new Event('visibilitychange'));
    expect(storage.data().count).toBe(count);
  });

  test.each([
    ['unload', 2],
    ['freeze', 2],
    ['focus', 1],
  ])('a flush in a listener for %s has saved count %i', (type, count) => {
    addEventListener(type, () => tab.flush(), { once: true });
    dispatchEvent(new Event(type));
    expect(storage.data().count).toBe(count);
  });

  test('flush gives up after 30 s, and the next event is heeded', async () => {
    dispatchEvent(new StorageEvent('storage', { key: 'app', newValue: 'text' }));
    const flushed = tab.flush();
    await pass(90_100);
    expect(await flushed).toBe(false);
    release();
    storage.items.set('app', saved({ count: 1, name: 'theirs' }));
    dispatchEvent(new StorageEvent('storage', { key: 'app', newValue: 'text' }));
    await pass();
    expect(tab.name.value).toBe('theirs');
  });

  test('any number of events ask for one turn', async () => {
    const request = jest.spyOn(navigator.locks, 'request');
    for (let n = 0; n < 5; n++) dispatchEvent(new StorageEvent('storage', { key: 'app', newValue: 'text' }));
    release();
    await pass();
    expect(request.mock.calls.filter(([name]) => name === 'planflow:turn:app')).toHaveLength(1);
  });

  test('a clear after a stop waits for nothing, and is not done again', async () => {
    await tab.stop();
    expect([await tab.clear(), storage.items.has('app')]).toEqual([true, false]);
    storage.items.set('app', saved({ count: 3 })).set('app:planflow:written', '5');
    release();
    await tab.flush();
    expect(storage.data().count).toBe(3);
  });

  test('a clear of an asynchronous storage waits, and is false if the turn does not come', async () => {
    const cleared = openTab(asynchronous(storage)).clear();
    await pass(30_010);
    expect([await cleared, storage.items.has('app')]).toEqual([false, true]);
  });

  test('a clear that has failed is reported once', async () => {
    storage.removeItem.mockImplementation(() => fail());
    const cleared = tab.clear();
    storage.items.set('app:planflow:written', '5');
    release();
    expect([await cleared, tab.codes()]).toEqual([false, ['write']]);
  });
});

test('a stopped tab does not save when the page closes, once its last turn is over', async () => {
  const storage = memoryStorage();
  const tab = openTab(storage);
  await tab.stop();
  await tab.flush();
  storage.getItem.mockClear();
  dispatchEvent(new Event('pagehide'));
  expect(storage.getItem).not.toHaveBeenCalled();
});
