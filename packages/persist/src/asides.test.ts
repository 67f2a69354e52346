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

describe.each([
  [25, 13],
  [500, 100],
])('%i page loads that each set a text aside', (loads, longest) => {
  // The first holds the data from before the trouble.
  const name = (load) => `load ${load}`.padEnd(load === longest ? 50 : 10);

  test.each([
    ['the schema refuses', (n) => saved({ name: name(n) }), { schema: z.object({ name: z.email() }) }, 5],
    ['the schema drops from', (n) => saved({ name: { a: name(n) } }), { schema: z.object({ name: z.object({}) }) }, 5],
    ['is broken', name, {}, 15],
    ['is adopted', name, { adopt: (text) => ({ name: text }) }, 15],
  ])(
    'keep the first, the longest and the last of those that %s',
    async (_, textOf, options, count) => {
      const storage = plainStorage();
      for (let load = 1; load <= loads; load++) {
        storage.items.set('app', textOf(load));
        await openApp(storage, options).stop();
      }
      expect(asidesIn(storage)).toEqual(expect.arrayContaining([1, longest, loads].map(textOf)));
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

const refusing = { schema: z.object({ name: z.email() }) };
const refused = (count, length = 1) => saved({ count, name: 'x'.repeat(length) });
const writesOfCopies = ({ setItem }) => setItem.mock.calls.filter(([key]) => key.includes(':aside:')).length;

function loadEach(storage, texts, options) {
  return texts.map((text) => (storage.items.set('app', text), openApp(storage, options)));
}

test.each([
  ['is broken', 'broken', {}],
  ['the schema refuses', refused(1), refusing],
])('text that %s is copied once, and reported at each load', (_, text, options) => {
  const storage = memoryStorage();
  const [first] = loadEach(storage, [text], options);
  storage.setItem.mockClear();
  const [second] = loadEach(storage, [text], options);
  for (const { errors } of [first, second]) {
    expect(errors).toMatchObject([{ code: 'invalid', asideKey: 'app:aside:1' }]);
  }
  expect(storage.setItem).not.toHaveBeenCalled();
});

test.each([
  ['it cannot be migrated', { version: 1 }, false],
  ['the schema refuses it', refusing, true],
])("a conflict's copy is not written again when %s", async (_, options, hasList) => {
  const storage = memoryStorage();
  const [app] = loadEach(storage, await clash(storage, 1), options);
  expect([app.errors[0].asideKey, writesOfCopies(storage)]).toEqual(['app:aside:1', 1]);
  expect(storage.items.has('app:planflow:copies')).toBe(hasList);
});

test('each reason has a limit of its own, and a new copy takes the number of the one that goes', async () => {
  const storage = memoryStorage();
  const lost = await clash(storage, 7);
  const texts = [refused(1), refused(2, 200), ...[3, 4, 5, 6, 7].map((count) => refused(count))];
  const keys = loadEach(storage, texts, refusing).map(({ errors }) => errors[0].asideKey);
  expect(keys).toEqual([8, 9, 10, 11, 12, 10, 11].map((number) => `app:aside:${number}`));
  expect(asidesIn(storage).sort()).toEqual([...lost, ...texts.slice(0, 2), ...texts.slice(4)].sort());
});

test('a copy is found behind a gap in the numbers', () => {
  const storage = memoryStorage();
  loadEach(
    storage,
    [1, 2, 3, 4].map((count) => refused(count)),
    refusing,
  );
  storage.items.delete('app:aside:1');
  expect(loadEach(storage, [refused(3)], refusing)[0].errors[0].asideKey).toBe('app:aside:3');
});

test('while nothing can be copied, the first and the last text of each reason wait', async () => {
  const storage = memoryStorage('first');
  const write = storage.setItem.getMockImplementation();
  storage.setItem.mockImplementation(() => fail());
  const app = openApp(storage, refusing);
  for (const text of [refused(1), 'second', 'third', 'last']) {
    storage.items.set('app', text);
    await app.flush();
  }
  storage.setItem.mockImplementation(write);
  await app.flush();
  expect(asidesIn(storage)).toEqual(['first', refused(1), 'last']);
});

test("a conflict's copy does not push out those of refused text", async () => {
  const texts = [1, 2, 3, 4].map((count) => refused(count, 500));
  const storage = storageWithQuota(3300);
  loadEach(storage, texts, refusing);
  storage.items.set('app', refused(0, 500));
  const [a, b] = [openApp(storage), openApp(storage)];
  a.count.next(1);
  b.count.next(2);
  a.rows.set({ id: 1 });
  await a.flush();
  expect([await b.flush(), b.codes(), asidesIn(storage)]).toEqual([true, ['conflict'], texts]);
});

describe('a copy that fails', () => {
  const failOn = (method, name) => {
    const act = method.getMockImplementation();
    method.mockImplementation((key, text) => (key === name ? fail() : act(key, text)));
  };

  test('at a read is reported as a failed read', () => {
    const storage = memoryStorage('broken');
    failOn(storage.getItem, 'app:aside:1');
    expect(openApp(storage).codes()).toEqual(['invalid', 'read']);
  });

  test('is reported as the failed write, even if no spare one can be removed', async () => {
    const storage = memoryStorage();
    await clash(storage, 1);
    failOn(storage.setItem, 'app:aside:2');
    storage.removeItem.mockImplementation(() => fail('not removed'));
    const [app] = loadEach(storage, ['broken']);
    expect(app.errors[1]).toMatchObject({ code: 'write', message: expect.stringContaining('aside: boom') });
  });
});

describe('a reset', () => {
  test('finds the copies behind gaps, by the list and by searching', async () => {
    const storage = memoryStorage();
    await clash(storage, 1);
    const { items } = storage;
    items.set('app:planflow:copies', items.get('app:planflow:copies').replace(':1:', ':500:'));
    items.set('app:aside:500', 'listed').set('app:aside:21', 'after the longest gap');
    expect([await openApp(storage).reset(), asidesIn(storage)]).toEqual([true, []]);
  });

  test('that fails halfway leaves no gap to hide a copy behind', async () => {
    const storage = memoryStorage();
    for (const number of [15, 30, 45]) storage.items.set(`app:aside:${number}`, 'secret');
    const remove = storage.removeItem.getMockImplementation();
    storage.removeItem.mockImplementation((key) => (key === 'app:aside:30' ? fail() : remove(key)));
    const app = openApp(storage);
    expect(await app.reset()).toBe(false);
    storage.removeItem.mockImplementation(remove);
    expect([await app.flush(), asidesIn(storage)]).toEqual([true, []]);
  });
});
