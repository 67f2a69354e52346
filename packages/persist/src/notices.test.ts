/** @jest-environment jsdom */
// The other tab is played here, by its messages. Tabs of different releases meet on the names of these channels.
import { nextTurn } from 'test-support';
import { fakeLocks, memoryStorage, openApp, saved } from 'test-support/storage';

const channels = new Set();

class FakeChannel {
  constructor(name) {
    this.name = name;
    channels.add(this);
  }

  postMessage(data) {
    if (!channels.has(this)) throw new Error('The channel is closed.');
    const others = [...channels].filter((other) => other !== this && other.name === this.name);
    for (const other of others) void Promise.resolve().then(() => other.onmessage?.({ data }));
  }

  close() {
    channels.delete(this);
  }
}

const opened = [];
const openTab = (...args) => opened[opened.push(openApp(...args)) - 1];
const openNames = () => [...channels].map(({ name }) => name).sort();
const sendEvent = (key, newValue) => dispatchEvent(new StorageEvent('storage', { key, newValue }));

function listenOn(name) {
  const heard = [];
  new FakeChannel(name).onmessage = ({ data }) => heard.push(data);
  return heard;
}

beforeEach(() => {
  globalThis.BroadcastChannel = FakeChannel;
  navigator.locks = fakeLocks();
});
afterEach(async () => {
  for (const tab of opened.splice(0)) await tab.stop();
  channels.clear();
  localStorage.clear();
  sessionStorage.clear();
});

describe('a storage with no events', () => {
  test("has its writes announced, and another tab's are followed", async () => {
    const [storage, heard] = [memoryStorage(), listenOn('planflow:app')];
    const [a, b] = [openTab({ ...storage }), openTab({ ...storage })];
    for (const count of [1, 2]) {
      a.count.next(count);
      await a.flush();
      await nextTurn();
      expect([b.count.value, heard.length]).toEqual([count, count]);
    }
  });

  test('has the write of a stop announced, and leaves no channel open', async () => {
    const heard = listenOn('planflow:app');
    const tab = openTab(memoryStorage());
    tab.count.next(1);
    await tab.stop();
    expect([heard.length, openNames()]).toEqual([1, ['planflow:app']]);
  });

  test('is the only one with a channel of its own', () => {
    openTab();
    openTab(sessionStorage, { key: 'private' });
    openTab(memoryStorage(), { key: 'custom' });
    expect(openNames()).toEqual(['planflow-resets', 'planflow:custom']);
  });
});

describe('a reset in another tab', () => {
  let storage, tab;
  beforeEach(() => {
    storage = memoryStorage(saved({ name: 'secret' }));
    tab = openTab(storage);
    storage.items.clear();
    storage.items.set('app:planflow:reset', String(Date.now()));
  });

  const show = (persisted) => dispatchEvent(Object.assign(new Event('pageshow'), { persisted }));

  test.each([
    ['is followed on a message with its key', () => new FakeChannel('planflow-resets').postMessage('app'), 'default'],
    ['is followed on a return from the back/forward cache', () => show(true), 'default'],
    ['is followed on the event of a key with a prefix', () => sendEvent('shop/app:planflow:reset', '1'), 'default'],
    [
      'is not looked for on a message with another key',
      () => new FakeChannel('planflow-resets').postMessage('b'),
      'secret',
    ],
    ['is not looked for on a first showing', () => show(false), 'secret'],
    ['is not looked for on the event of another key', () => sendEvent('other', '1'), 'secret'],
    ['is not looked for when this page resets another key', () => openTab(storage, { key: 'b' }).reset(), 'secret'],
  ])('%s', async (_, tell, name) => {
    await tell();
    await nextTurn();
    expect(tab.name.value).toBe(name);
  });

  test('is still heard after a neighbour has stopped', async () => {
    await openTab(memoryStorage()).stop();
    show(true);
    expect(tab.name.value).toBe('default');
  });
});

test('a reset is announced with its key', async () => {
  const heard = listenOn('planflow-resets');
  await openTab().reset();
  await nextTurn();
  expect(heard).toEqual(['app']);
});

test.each([
  ['another key', () => undefined, 'other:planflow:reset'],
  ['the same key in another storage', () => sessionStorage, 'app:planflow:reset'],
])('the reset of %s takes nothing away', async (_, storage, key) => {
  const tab = openTab(storage());
  tab.name.next('mine');
  sendEvent(key, String(Date.now()));
  expect([await tab.flush(), tab.name.value]).toEqual([true, 'mine']);
});

test("the page's own removal is not taken for another's because that one wrote before", async () => {
  const tab = openTab();
  tab.name.next('mine');
  await tab.flush();
  localStorage.removeItem('app');
  sendEvent('app', 'text');
  expect([await tab.flush(), tab.name.value]).toEqual([false, 'mine']);
});

test('with no WeakRef, as on some edge runtimes, a reset is heard all the same', () => {
  const { WeakRef } = globalThis;
  try {
    globalThis.WeakRef = undefined;
    const tab = openTab();
    tab.name.next('secret');
    sendEvent('app:planflow:reset', String(Date.now()));
    expect(tab.name.value).toBe('default');
  } finally {
    globalThis.WeakRef = WeakRef;
  }
});
