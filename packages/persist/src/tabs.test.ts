/** @jest-environment jsdom */
import { snapshot } from 'planflow';
import { fail, record } from 'test-support';
import { asynchronous, memoryStorage, openApp, openModule, saved } from 'test-support/storage';

const opened = [];
const openTab = (...args) => opened[opened.push(openApp(...args)) - 1];
const announce = (key = 'app') => dispatchEvent(new StorageEvent('storage', { key }));
const rowsOf = (ids) => [...ids].map((id) => ({ id }));
const insert = (id, index) => (rows) => [rows.set({ id }), rows.move(id, index)];

afterEach(async () => {
  for (const tab of opened.splice(0)) await tab.stop();
  jest.restoreAllMocks();
  localStorage.clear();
});

test.each([
  ['pagehide', () => window],
  ['visibilitychange', () => document],
])('localStorage is the default, and is written at once on %s', (type, target) => {
  openTab().count.next(1);
  target().dispatchEvent(new Event(type));
  expect(JSON.parse(localStorage.getItem('app')).data.count).toBe(1);
});

test('where storage is blocked, that is reported and the app runs', async () => {
  jest.spyOn(window, 'localStorage', 'get').mockImplementation(() => fail('Access is denied'));
  const tab = openTab();
  tab.count.next(1);
  expect([await tab.flush(), tab.count.value, tab.errors[0].code]).toEqual([false, 1, 'read']);
});

test('another tab follows, wakes only what changed, and writes nothing back', async () => {
  const storage = memoryStorage(saved({ name: ['a'], rows: rowsOf('ab') }));
  const [a, b] = [openTab(storage), openTab(storage)];
  const logs = [b.rows.item('a'), b.rows.item('b'), b.name].map(record);
  a.rows.set({ id: 'a', done: true });
  await a.flush();
  announce('other');
  expect(b.rows.get('a').done).toBeUndefined();
  announce();
  expect(b.rows.get('a').done).toBe(true);
  await b.flush();
  expect([logs.map((log) => log.length), storage.setItem.mock.calls.length]).toEqual([[2, 1, 1], 1]);
});

test('a tab that has stopped no longer listens', async () => {
  const storage = memoryStorage();
  await openTab(storage).stop();
  storage.getItem.mockClear();
  announce();
  expect(storage.getItem).not.toHaveBeenCalled();
});

test.each([
  ['add', (rows) => rows.set({ id: 'x' }), (rows) => rows.set({ id: 'y' }), 'abcxy', []],
  ['remove', (rows) => rows.remove('a'), (rows) => rows.remove('b'), 'c', []],
  ['move, then add', (rows) => rows.move('c', 0), (rows) => rows.set({ id: 'y' }), 'caby', []],
  ['move, then remove', (rows) => rows.move('c', 0), (rows) => rows.remove('a'), 'cb', []],
  ['add, then move', (rows) => rows.set({ id: 'x' }), (rows) => rows.move('c', 0), 'cabx', []],
  ['edit, then add at the top', (rows) => rows.set({ id: 'b', n: 1 }), insert('y', 0), 'yabc', []],
  ['add at the top, then edit', insert('x', 0), (rows) => rows.set({ id: 'b', n: 1 }), 'xabc', []],
  ['add in the middle', insert('x', 1), insert('y', 2), 'axbyc', []],
  ['move, then add at the top', (rows) => rows.move('c', 0), insert('y', 0), 'ycab', []],
  ['add at the top, then move', insert('x', 0), (rows) => rows.move('c', 0), 'xcab', []],
  ['remove, then add before that', (rows) => rows.remove('b'), insert('y', 1), 'ayc', []],
  ['edit, then remove', (rows) => rows.set({ id: 'a', n: 1 }), (rows) => rows.remove('a'), 'bc', ['conflict']],
  ['remove, then edit', (rows) => rows.remove('c'), (rows) => rows.set({ id: 'c', n: 1 }), 'abc', ['conflict']],
])('two tabs that %s merge, even with no event between them', async (_, first, second, ids, codes) => {
  const storage = memoryStorage(saved({ rows: rowsOf('abc') }));
  const [a, b] = [openTab(storage), openTab(storage)];
  first(a.rows);
  a.count.next(1);
  second(b.rows);
  b.name.next('b');
  for (const tab of [a, b, a]) await tab.flush();
  expect([b.rows.ids.value.join(''), b.count.value, b.name.value, b.codes()]).toEqual([ids, 1, 'b', codes]);
  expect(snapshot(a.store)).toEqual(snapshot(b.store));
});

test('an old tab does not overwrite what a newer version has saved since', async () => {
  const storage = memoryStorage(saved({ count: 1 }));
  const oldTab = openTab(storage);
  await openTab(storage, { version: 1, migrate: (data) => data }).flush();
  oldTab.count.next(2);
  expect([await oldTab.flush(), oldTab.codes(), storage.data().count]).toEqual([false, ['newer'], 1]);
});

describe('a removal', () => {
  const user = saved({ name: 'token', count: 1, rows: rowsOf('a') });

  test.each([
    ['an event', (storage) => ({ ...storage }), () => announce()],
    ['the event of a whole storage that is emptied', (storage) => ({ ...storage }), () => announce(null)],
    ['no event, on an asynchronous storage', asynchronous, () => {}],
    ['no event, in the same page', (storage) => storage, () => {}],
  ])('by another is followed, and unsaved changes are kept: %s', async (_, view, tell) => {
    const storage = memoryStorage(user);
    const [a, b] = [openTab(view(storage)), openTab(view(storage))];
    await Promise.all([a.ready, b.ready]);
    b.rows.set({ id: 'y' });
    a.name.next('default');
    await a.clear();
    tell();
    b.count.next(2);
    const expected = { name: 'default', count: 2, rows: rowsOf('y') };
    expect([await b.flush(), snapshot(b.store), storage.data(), b.errors]).toEqual([true, expected, expected, []]);
  });

  test('is followed when its event comes after a read, and nothing is written back', async () => {
    localStorage.setItem('app', user);
    const tab = openTab();
    localStorage.removeItem('app');
    await tab.flush();
    announce();
    expect([tab.name.value, await tab.flush(), localStorage.length]).toEqual(['default', true, 0]);
  });

  test('by the page itself leaves the target alone, and unsaved until it changes', async () => {
    localStorage.setItem('app', user);
    const tab = openTab();
    localStorage.clear();
    expect([await tab.flush(), await tab.flush(), tab.name.value, localStorage.length]).toEqual([
      false,
      false,
      'token',
      0,
    ]);
    tab.count.next(2);
    expect([await tab.flush(), JSON.parse(localStorage.getItem('app')).data.name]).toEqual([true, 'token']);
  });
});

test('a reset is followed even if the storage was emptied before this tab could read it', () => {
  const tab = openTab();
  tab.name.next('unsaved');
  dispatchEvent(new StorageEvent('storage', { key: 'app:planflow:reset', newValue: String(Date.now()) }));
  expect([tab.name.value, localStorage.length]).toEqual(['default', 0]);
});

test('a stopped module follows a reset even if the storage was emptied', async () => {
  const tab = openModule();
  opened.push(tab);
  tab.module.start();
  tab.module.stop();
  tab.name.next('unsaved');
  dispatchEvent(new StorageEvent('storage', { key: 'app:planflow:reset', newValue: String(Date.now()) }));
  tab.module.start();
  expect([await tab.flush(), tab.name.value, localStorage.length]).toEqual([true, 'default', 0]);
});

test('a reset finds every copy in localStorage, and leaves other keys alone', async () => {
  for (const key of ['app:aside:500', 'app:other', 'apple:aside:1']) localStorage.setItem(key, 'text');
  await openTab().reset();
  expect(Object.keys(localStorage).sort()).toEqual(['app:other', 'app:planflow:reset', 'apple:aside:1']);
});
