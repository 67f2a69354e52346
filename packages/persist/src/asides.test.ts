import { fail } from 'test-support';
import { asidesIn, memoryStorage, openApp, saved, storageWithQuota } from 'test-support/storage';
import { z } from 'zod';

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
  expect([storage.items.size, storage.items.get('app:planflow:copies').length < 300]).toEqual([14, true]);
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
  storage.items.set('app:planflow:copies', '[1,').set('app:aside:1', 'precious');
  await clash(storage, 12);
  expect([storage.items.get('app:aside:1'), asidesIn(storage).length]).toEqual(['precious', 11]);
});

describe('500 page loads that each set a text aside', () => {
  // The first holds the data from before the trouble, and the hundredth is the longest.
  const name = (load) => `load ${load}`.padEnd(load === 100 ? 50 : 10);

  test.each([
    ['the schema refuses', (n) => saved({ name: name(n) }), { schema: z.object({ name: z.email() }) }, 5],
    ['the schema drops from', (n) => saved({ name: { a: name(n) } }), { schema: z.object({ name: z.object({}) }) }, 5],
    ['is broken', name, {}, 15],
    ['is adopted', name, { adopt: (text) => ({ name: text }) }, 15],
  ])(
    'keep the first, the longest and the last of those that %s',
    async (_, textOf, options, count) => {
      const storage = plainStorage();
      for (let load = 1; load <= 500; load++) {
        storage.items.set('app', textOf(load));
        await openApp(storage, options).stop();
      }
      expect(asidesIn(storage)).toEqual(expect.arrayContaining([1, 100, 500].map(textOf)));
      expect([asidesIn(storage).length, storage.items.size]).toEqual([count, count + 2]);
    },
    60_000,
  );
});

describe('in a storage that fills up', () => {
  const large = saved({ rows: [{ id: 'x'.repeat(1000) }] });

  test('the oldest copies of conflicts give way to newer ones, and to the data', async () => {
    const storage = storageWithQuota(5000, large);
    storage.items.set('app:aside:1', 'precious');
    const lost = await clash(storage, 12);
    expect(asidesIn(storage).sort()).toEqual(['precious', ...lost.slice(-3)].sort());
    const app = openApp(storage);
    app.rows.set({ id: 'y'.repeat(2000) });
    expect([await app.flush(), app.errors, asidesIn(storage).sort()]).toEqual([true, [], ['precious', lost.at(-1)]]);
  });

  test('copies of refused text give way, but for the first and the last', async () => {
    const storage = storageWithQuota(3600);
    const texts = [1, 2, 3, 4, 5, 6].map((count) => saved({ count, name: 'x'.repeat(1000) }));
    for (const text of texts) {
      storage.items.set('app', text);
      expect(openApp(storage, { schema: z.object({ name: z.email() }) }).codes()).toEqual(['invalid']);
    }
    expect(asidesIn(storage)).toEqual([texts[0], texts[5]]);
  });

  async function conflictIn(storage) {
    const [a, b] = [openApp(storage), openApp(storage)];
    a.name.next('a');
    b.name.next('b');
    await a.flush();
    return b;
  }

  test('a conflict whose copy cannot fit is reported as such, and saving goes on', async () => {
    const storage = storageWithQuota(1500, large);
    const app = await conflictIn(storage);
    expect([await app.flush(), storage.data().name]).toEqual([true, 'b']);
    const message = expect.stringContaining('no room for a copy');
    expect(app.errors).toMatchObject([{ code: 'conflict', asideKey: undefined, message }]);
  });

  test('one whose copy fails for another cause waits for it', async () => {
    const storage = memoryStorage();
    const app = await conflictIn(storage);
    storage.setItem.mockImplementationOnce(() => fail());
    expect([await app.flush(), storage.data().name]).toEqual([false, 'a']);
    expect([await app.flush(), asidesIn(storage).length]).toEqual([true, 1]);
  });
});
