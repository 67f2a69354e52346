/** @jest-environment @stryker-mutator/jest-runner/jest-env/jsdom */
import { snapshot } from 'planflow';
import { fail, record } from 'test-support';
import { memoryStorage, openApp, saved } from 'test-support/storage';

const opened = [];
const openTab = (...args) => opened[opened.push(openApp(...args)) - 1];
const announce = (key = 'app') => dispatchEvent(new StorageEvent('storage', { key }));
const rowsOf = (ids) => [...ids].map((id) => ({ id }));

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
