import { snapshot } from 'planflow';
import { fail } from 'test-support';
import { memoryStorage, openApp, saved } from 'test-support/storage';
import { z } from 'zod';

const defaults = { name: 'default', count: 0, rows: [] };
const withName = (json) => `{"planflow":1,"version":0,"data":{"count":1,"name":${json}}}`;
const bare = { encode: ({ data }) => JSON.stringify(data), decode: (text) => ({ data: JSON.parse(text) }) };
const schemaOf = (validate) => ({ '~standard': { validate } });

test.each([
  ['truncated JSON', saved(defaults).slice(0, -5), 'JSON'],
  ['an empty text', '', 'JSON'],
  ['what is no text', { count: 1 }, 'the storage gave object, not text.'],
  ...['null', '[]', '{"version":0,"data":{}}', '{"planflow":1,"data":{}}', '{"planflow":1,"version":0}'].map((text) => [
    text,
    text,
    'it is not in the form { "planflow": 1, "version": …, "data": … }.',
  ]),
  ['a version in words', saved({}, 'one'), 'its version is not a number.'],
  ['a list for a store', saved([]), 'data should be an object of fields, but is Array.'],
  ['a number for a collection', saved({ count: 1, rows: 3 }), 'data.rows should be an array of rows, but is Number.'],
  ['a row with no key', saved({ rows: [{ id: 1 }, {}] }), 'data.rows[1] has no key of its own.'],
  ['a missing row', saved({ rows: [null] }), 'data.rows[0] has no key of its own.'],
  ['two rows with one key', saved({ rows: [{ id: 1 }, { id: 1 }] }), 'data.rows[1] has no key of its own.'],
  ['a __proto__ key', withName('[{"__proto__":{"admin":true}}]'), 'data.name[0] has the key "__proto__".'],
  ['a __proto__ key in any format', '{"name":{"__proto__":1}}', 'data.name has the key "__proto__".', { format: bare }],
  [
    'absurd nesting',
    withName('['.repeat(100_000) + ']'.repeat(100_000)),
    '[0][0][… is nested more than 100 levels deep.',
  ],
  ...[
    '{"$":"Regex"}',
    ...['"NaN"', 'null', '"2026-01-02T03:04:05.006Z"', '{}'].map((value) => `{"$":"Other","value":${value}}`),
    '{"$":"BigInt","value":"1x1"}',
    '{"$":"BigInt","value":1}',
    '{"$":"Number","value":"-0NaN"}',
    '{"$":"Date","value":"soon"}',
    '{"$":"Set","value":"ab"}',
    '{"$":"Map","value":[[1,2],[1]]}',
    '{"$":"Object","value":1}',
    '{"$":"Dictionary","value":[]}',
  ].map((tag) => [tag, withName(tag), `${tag} is no value of this format.`]),
  ['old data with no migrate', saved({}), 'it has version 0. Pass migrate to upgrade it to 1.', { version: 1 }],
  ['a migration that throws', saved({}), 'boom.', { version: 1, migrate: async () => fail() }],
  ['a migration with no result', saved({}), 'migrate returned nothing for version 0.', { version: 1, migrate() {} }],
  [
    'what the schema refuses',
    saved({ count: 'one' }),
    'data.count: Invalid input',
    { schema: z.object({ count: z.number() }) },
  ],
  [
    'many issues',
    saved({}),
    'loaded: data: a; data.rows.0: b; data: c. The',
    {
      schema: schemaOf(async () => ({
        issues: [...'abcd'].map((message) => ({ message, path: message === 'b' ? [{ key: 'rows' }, 0] : undefined })),
      })),
    },
  ],
])('%s is reported, the app starts with its defaults, and the text is kept', async (_, text, detail, options = {}) => {
  const storage = memoryStorage(text);
  const app = openApp(storage, options);
  await app.flush();
  expect([snapshot(app.store), storage.items.get('app')]).toEqual([defaults, text]);
  app.count.next(7);
  expect([await app.flush(), storage.items.get('app:aside:1')]).toEqual([true, text]);
  expect(app.errors).toMatchObject([{ code: 'invalid', message: expect.stringContaining(detail) }]);
  expect(app.errors[0].message).toMatch(
    /^The data in "app" was not loaded: .+ The saved text is kept in "app:aside:1"\.$/,
  );
});

test('what was set aside is never overwritten, nor copied twice', () => {
  const storage = memoryStorage();
  for (const text of ['first', 'second', 'first']) openApp(storage, storage.items.set('app', text));
  expect(Object.fromEntries(storage.items)).toEqual({ app: 'first', 'app:aside:1': 'first', 'app:aside:2': 'second' });
  expect(storage.setItem).toHaveBeenCalledTimes(2);
});

test('text that cannot be set aside is not overwritten until it can', async () => {
  const storage = memoryStorage('broken');
  storage.setItem.mockImplementationOnce(fail).mockImplementationOnce(fail);
  const app = openApp(storage);
  app.count.next(1);
  expect([await app.flush(), storage.items.get('app'), app.codes()]).toEqual([
    false,
    'broken',
    ['invalid', 'write', 'write'],
  ]);
  expect([await app.flush(), storage.data().count, app.errors[3].asideKey]).toEqual([true, 1, 'app:aside:1']);
});

test('fields that the store lacks are reported and kept aside, and the rest loads', () => {
  const app = openApp(memoryStorage(saved({ count: 1, a: 1, b: 2 })));
  const message =
    'The data in "app" has data.a, data.b, which the store lacks. Raise version, and drop or rename it in migrate.';
  expect(app.errors).toMatchObject([
    { code: 'unknownField', asideKey: 'app:aside:1', message: expect.stringContaining(message) },
  ]);
  expect(app.count.value).toBe(1);
});

test.each([
  ['app', saved({ count: 1 }, 1)],
  ['format', '{"planflow":2,"payload":"…"}'],
])('data from a newer %s is reported once, and neither loaded nor overwritten', async (_, text) => {
  const storage = memoryStorage(text);
  const app = openApp(storage);
  app.name.next('new');
  expect([await app.flush(), app.count.value, [...storage.items.values()]]).toEqual([false, 0, [text]]);
  expect(app.errors).toMatchObject([{ code: 'newer', message: expect.stringMatching(/newer version, .+ Reload/) }]);
  storage.items.delete('app');
  expect([await app.flush(), storage.data().name, app.codes()]).toEqual([true, 'new', ['newer']]);
});

test('data migrates across two versions, step by step or at once, and only once', async () => {
  const steps = [({ title }) => ({ name: title }), (data) => ({ ...data, rows: [{ id: data.name }] })];
  const release = (version) => ({
    version,
    migrate: jest.fn((data, from) => steps.slice(from, version).reduce((d, step) => step(d), data)),
  });
  for (const versions of [[1, 2], [2]]) {
    const storage = memoryStorage(saved({ title: 'old' }));
    for (const version of versions) await openApp(storage, release(version)).stop();
    const options = release(2);
    expect(snapshot(openApp(storage, options).store)).toEqual({ name: 'old', count: 0, rows: [{ id: 'old' }] });
    expect([options.migrate.mock.calls, storage.setItem.mock.calls.length]).toEqual([[], versions.length]);
  }
});

test('a schema sees defaults for new fields, its output is loaded, and a field that it omits is not lost', () => {
  const schema = z.object({ name: z.string().trim(), count: z.number().transform((n) => n + 1) });
  const app = openApp(memoryStorage(saved({ name: ' a ', rows: [{ id: 1 }] })), { schema });
  expect([snapshot(app.store), app.errors]).toEqual([{ name: 'a', count: 0, rows: [{ id: 1 }] }, []]);
});

test('a format decides the text, and with no version the data is current', async () => {
  const storage = memoryStorage('{"count":1}');
  const app = openApp(storage, { format: bare, version: 3 });
  app.name.next('new');
  await app.flush();
  expect(storage.items.get('app')).toBe('{"name":"new","count":1,"rows":[]}');
});

test('a format that gives no text saves nothing', async () => {
  const app = openApp(memoryStorage(), { format: { encode() {} } });
  app.count.next(1);
  expect([await app.flush(), app.errors[0].message]).toEqual([
    false,
    expect.stringContaining('encode returned undefined, not text'),
  ]);
});
