import { snapshot } from 'planflow';
import { fail } from 'test-support';
import { asidesIn, memoryStorage, openApp, saved, storageWithQuota } from 'test-support/storage';
import { z } from 'zod';

const foreign = '{"state":{"count":1}}';
const adopt = (text) => JSON.parse(text).state;

test.each([adopt, async (text) => adopt(text)])('adopted data is current, set aside and saved (%#)', async (adopt) => {
  const storage = memoryStorage(foreign);
  const app = openApp(storage, { adopt, version: 2, migrate: fail });
  await app.flush();
  const data = { name: 'default', count: 1, rows: [] };
  expect([snapshot(app.store), app.errors]).toEqual([data, []]);
  expect(storage.setItem.mock.calls).toEqual([
    ['app:aside:1', foreign],
    ['app', saved(data, 2)],
  ]);
});

test('the text stays where it is until it can be set aside', () => {
  const storage = memoryStorage(foreign);
  storage.setItem.mockImplementationOnce(fail);
  expect([openApp(storage, { adopt }).codes(), [...storage.items.values()]]).toEqual([['write'], [foreign]]);
});

describe('text too large to be there twice', () => {
  const large = JSON.stringify({ state: { name: 'x'.repeat(600) } });

  test('is reported with the remedies, of which one is clear', async () => {
    const storage = storageWithQuota(1000, large);
    const app = openApp(storage, { adopt });
    const message = expect.stringMatching(/^Could not set the text in "app" aside: .+ larger storage, or call clear/);
    expect([app.errors, storage.items.get('app')]).toMatchObject([[{ code: 'write', message }], large]);
    await app.clear();
    app.count.next(1);
    expect([await app.flush(), storage.data().name.length]).toEqual([true, 600]);
  });

  test('moves to a larger storage that falls back on the first', async () => {
    const [small, roomy] = [storageWithQuota(1000, large), memoryStorage()];
    const getItem = async (key) => roomy.getItem(key) ?? small.getItem(key);
    const removeItem = async (key) => [roomy.removeItem(key), small.removeItem(key)];
    const app = openApp({ ...roomy, getItem, removeItem }, { adopt });
    expect([await app.flush(), roomy.data().name.length, app.errors]).toEqual([true, 600, []]);
    expect([await app.reset(), small.items.size]).toEqual([true, 0]);
  });
});

test.each([
  ['gives undefined', { adopt() {} }, 'it is not in the form'],
  ['throws', { adopt: () => fail() }, 'boom'],
  ['gives the wrong shape', { adopt: () => [] }, 'data should be an object'],
  ['gives what is unsafe', { adopt: () => JSON.parse('{"name":{"__proto__":1}}') }, '"__proto__"'],
  ['gives what the schema refuses', { adopt, schema: z.object({ count: z.string() }) }, 'data.count'],
])('if it %s, the text is invalid', (_, options, detail) => {
  const storage = memoryStorage(foreign);
  const app = openApp(storage, options);
  expect(app.errors).toMatchObject([{ code: 'invalid', message: expect.stringContaining(detail) }]);
  expect([app.count.value, asidesIn(storage)]).toEqual([0, [foreign]]);
});

test.each([saved({ count: 1 }), saved({ count: { $: 'Regex' } }), saved({}).slice(0, -1), '{"planflow":2}'])(
  'it is not asked about our own text: %s',
  (text) => {
    const spy = jest.fn(JSON.parse);
    openApp(memoryStorage(text), { adopt: spy });
    expect(spy).not.toHaveBeenCalled();
  },
);

test.each([
  ['our own text is not offered, however it is spaced', ' {\n  "planflow" : 1,', {}, 0],
  ['text that only has ours inside is offered', '[{"planflow":1}]', {}, 1],
  ['with another format, ours is offered too', saved({}), { format: { encode: () => '', decode: () => fail() } }, 1],
])('%s', (_, text, options, count) => {
  const app = openApp(memoryStorage(text), { ...options, adopt: () => ({ count: 1 }) });
  expect(app.count.value).toBe(count);
});
