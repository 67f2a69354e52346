import { asidesIn, memoryStorage, openApp, saved } from 'test-support/storage';

/** A `memoryStorage` without spies, which would record some 50,000 calls here. */
function plainStorage(text) {
  const { items, data } = memoryStorage(text);
  return { items, data, getItem: (key) => items.get(key), setItem: (key, value) => items.set(key, value) };
}

/** Makes two tabs type in one field, and returns the texts that lost. */
async function clash(storage, times) {
  const [a, b] = [openApp(storage), openApp(storage)];
  const lost = [];
  for (let n = 0; n < times; n++) {
    await a.flush();
    a.name.next(`a${n}`);
    b.name.next(`b${n}`);
    await a.flush();
    lost.push(storage.items.get('app'));
    await b.flush();
    expect(storage.items.get(b.errors.at(-1).asideKey)).toBe(lost.at(-1));
  }
  await Promise.all([a.stop(), b.stop()]);
  return lost;
}

test('of 1,000 conflicts the newest ten are kept, beside the other copies', async () => {
  const storage = plainStorage('broken');
  const lost = await clash(storage, 1000);
  expect(asidesIn(storage).sort()).toEqual(['broken', ...lost.slice(-10)].sort());
  expect([storage.items.size, storage.items.get('app:conflicts').length < 150]).toEqual([13, true]);
}, 60_000);

test('500 page loads, each with a conflict and a field that the store lacks, keep ten copies', async () => {
  const storage = plainStorage(saved({ stray: 1 }));
  for (let load = 1; load <= 500; load++) {
    const app = openApp(storage);
    app.count.next(load);
    storage.items.set('app', saved({ ...storage.data(), count: -load }));
    await app.stop();
  }
  expect([storage.data().stray, asidesIn(storage).length, storage.items.size]).toEqual([1, 10, 12]);
}, 60_000);

test("a text that has taken the number of a conflict's copy is not replaced", async () => {
  const storage = memoryStorage();
  await clash(storage, 3);
  storage.items.set('app:aside:2', 'precious');
  await clash(storage, 30);
  expect([storage.items.get('app:aside:2'), asidesIn(storage).length]).toEqual(['precious', 11]);
});

test("a conflict's copy stays if its text is set aside for another reason too", async () => {
  const storage = memoryStorage();
  const [text] = await clash(storage, 1);
  storage.items.set('app', text);
  openApp(storage, { version: 1 });
  storage.items.set('app', saved({ count: 1 }));
  await clash(storage, 12);
  expect(asidesIn(storage)).toContain(text);
});

test('a damaged list of conflicts costs no copy', async () => {
  const storage = memoryStorage();
  storage.items.set('app:conflicts', '[1,').set('app:aside:1', 'precious');
  await clash(storage, 12);
  expect([storage.items.get('app:aside:1'), asidesIn(storage).length]).toEqual(['precious', 11]);
});
