import { snapshot } from 'planflow';
import { fail } from 'test-support';
import { asidesIn, memoryStorage, openApp, saved } from 'test-support/storage';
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
