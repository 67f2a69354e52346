import fc from 'fast-check';
import { collection, snapshot, state } from 'planflow';
import { fail, storeOf } from 'test-support';
import { asidesIn, memoryStorage, openApp, saved } from 'test-support/storage';
import { z } from 'zod';
import { jsonFormat } from './json-format.js';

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

describe('fields that the store lacks', () => {
  test('are reported once and carried along, and the rest loads', async () => {
    const storage = memoryStorage(saved({ count: 1, a: 1, b: 2 }));
    const app = openApp(storage);
    const message =
      'The data in "app" has data.a, data.b, which the store lacks. Raise version, and drop or rename it in migrate.';
    expect(app.count.value).toBe(1);
    app.count.next(2);
    await app.flush();
    expect(app.errors).toMatchObject([{ code: 'unknownField', message }]);
    expect([storage.data(), storage.items.size]).toEqual([{ ...defaults, count: 2, a: 1, b: 2 }, 1]);
  });

  test('survive an old tab, at any depth, with no copy', async () => {
    const storage = memoryStorage();
    const release = (fields) => openApp(storage, {}, storeOf({ inner: storeOf({ n: state(0), ...fields }) }));
    const [oldTab, newTab] = [release({}), release({ seen: state(null) })];
    for (let n = 1; n <= 150; n++) {
      newTab.inner.seen.next(new Date(n));
      await newTab.flush();
      oldTab.inner.n.next(n);
      await oldTab.flush();
    }
    expect(snapshot(release({ seen: state(null) }).store)).toEqual({ inner: { n: 150, seen: new Date(150) } });
    expect([oldTab.codes(), newTab.codes(), storage.items.size]).toEqual([['unknownField'], [], 1]);
  });

  test.each([
    ['the version rises', saved({ a: 1 }), { version: 1, migrate: (data) => data }],
    ['the format leaves them out', '{"a":1}', { format: { ...bare, encode: ({ data }) => `{"count":${data.count}}` } }],
    ['the format refuses them', '{"a":1}', { format: { ...bare, encode: ({ data }) => (data.a ? fail() : '{}') } }],
  ])('are set aside when %s', async (_, text, options) => {
    const storage = memoryStorage(text);
    const app = openApp(storage, options);
    app.count.next(1);
    expect([await app.flush(), storage.items.get('app').includes('"a"')]).toEqual([true, false]);
    expect([app.codes(), storage.items.get(app.errors[0].asideKey)]).toEqual([['unknownField'], text]);
  });

  test('that the format leaves out are reported once, and copied again only when a write drops them', async () => {
    const storage = memoryStorage();
    const app = openApp(storage, { format: { ...bare, encode: ({ data }) => `{"count":${data.count}}` } });
    for (let n = 1; n <= 150; n++) {
      storage.items.set('app', `{"a":${n}}`);
      await app.flush();
    }
    expect(asidesIn(storage)).toEqual(['{"a":1}']);
    app.count.next(1);
    expect([await app.flush(), asidesIn(storage)]).toEqual([true, ['{"a":1}', '{"a":150}']]);
    expect(app.codes()).toEqual(['unknownField']);
  });

  test('stay in the store that had them', async () => {
    const storage = memoryStorage(saved({ a: 1, inner: { b: 2 } }));
    const app = openApp(storage, {}, storeOf({ inner: storeOf({ n: state(0) }) }));
    app.inner.n.next(1);
    await app.flush();
    expect(storage.data()).toEqual({ a: 1, inner: { n: 1, b: 2 } });
  });

  test.each([
    ['keeps them', (data) => data, []],
    ['needs every field, and keeps them', (data) => ({ ...data, name: data.name.trim() }), []],
    ['keeps only one', (data) => ({ ...data, b: undefined }), ['{"a":1,"b":1}']],
    ['changes one', (data) => ({ ...data, b: 2 }), ['{"a":1,"b":1}']],
  ])('need a copy only if the format would lose something: it %s', (_, change, asides) => {
    const storage = memoryStorage('{"a":1,"b":1}');
    const app = openApp(storage, { format: { ...bare, encode: ({ data }) => JSON.stringify(change(data)) } });
    expect([asidesIn(storage), app.errors]).toMatchObject([
      asides,
      [{ code: 'unknownField', message: expect.stringContaining('data.a, data.b') }],
    ]);
  });

  test('are written again by a tab that has them, if another left them out', async () => {
    const storage = memoryStorage(saved({ name: 'kept', count: 1 }));
    const app = openApp(storage);
    storage.items.set('app', saved({ count: 2 }));
    expect([await app.flush(), storage.data()]).toEqual([true, { name: 'kept', count: 2, rows: [] }]);
  });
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

test('damaged text never throws into the app, and is replaced only once it is loaded or set aside', async () => {
  const rows = [
    { id: 1, due: { $: 'Date', value: '2026-01-02T03:04:05.006Z' } },
    { id: 2, tags: { $: 'Set', value: ['a'] }, size: { $: 'BigInt', value: '7' } },
  ];
  const whole = saved({ name: { $: 'Map', value: [['a', { $: 'undefined' }]] }, count: 1, rows });
  const placesIn = (parent) =>
    Object.entries(parent).flatMap(([key, item]) => [[parent, key], ...(Object(item) === item ? placesIn(item) : [])]);
  const edit = (change) => (pick, other) => {
    const json = JSON.parse(whole);
    const places = placesIn(json);
    change(...places[pick % places.length], other);
    return JSON.stringify(json);
  };
  const tags = ['undefined', 'Number', 'BigInt', 'Date', 'Map', 'Set', 'Object', 'Dictionary', 'Regex'];
  const damage = fc.constantFrom(
    (pick) => whole.slice(0, pick % whole.length),
    (pick) => whole.slice(0, pick % whole.length) + whole.slice((pick % whole.length) + 1),
    edit((parent, key, other) => (parent[key] = other)),
    edit((parent, key) => delete parent[key]),
    edit((parent, key) => ((parent[`${key}2`] = parent[key]), delete parent[key])),
    ...tags.map((tag) => edit((parent, key) => (parent[key] = { $: tag, value: parent[key]?.value ?? parent[key] }))),
  );
  const outcomes = { invalid: 0, newer: 0, loaded: 0 };

  const property = fc.asyncProperty(
    damage,
    fc.nat(10_000),
    fc.jsonValue({ maxDepth: 2 }),
    async (harm, pick, other) => {
      const text = harm(pick, other);
      const storage = memoryStorage(text);
      const app = openApp(storage);
      app.rows.set({ id: 'new' });
      await app.stop();
      const outcome = app.codes().find((code) => code in outcomes) ?? 'loaded';
      outcomes[outcome]++;

      const writes = storage.setItem.mock.calls;
      if (outcome === 'newer') expect(writes).toEqual([]);
      else if (outcome === 'invalid') {
        expect(writes).toEqual([
          ['app:aside:1', text],
          ['app:planflow:replaced', expect.any(String)],
          ['app', saved({ ...defaults, rows: [{ id: 'new' }] })],
        ]);
      } else {
        // All that it held is in what replaced it.
        const { data } = jsonFormat.decode(text);
        const expected = { ...defaults, ...data, rows: [...(data.rows ?? []), { id: 'new' }] };
        expect([jsonFormat.decode(storage.items.get('app')).data, asidesIn(storage)]).toEqual([expected, []]);
      }
    },
  );
  await fc.assert(property, { seed: 20261220, numRuns: 1000 });
  expect(Math.min(outcomes.invalid, outcomes.loaded)).toBeGreaterThan(100);
}, 60_000);

test('a format may leave out a field on purpose, which causes no write', async () => {
  const storage = memoryStorage('{"name":"kept","count":1}');
  const app = openApp(storage, { format: bare });
  storage.items.set('app', '{"count":2}');
  expect([await app.flush(), app.count.value, storage.items.get('app')]).toEqual([true, 2, '{"count":2}']);
});

test('a change that the format does not write counts as saved', async () => {
  const app = openApp(memoryStorage('{}'), { format: { ...bare, encode: () => '{}' } });
  app.count.next(1);
  expect(await app.flush()).toBe(true);
});

test('a state that was saved as undefined may stay so in a migration', () => {
  const options = { version: 1, migrate: (data) => data };
  const { store, errors } = openApp(memoryStorage(saved({ $: 'undefined' })), options, state(1));
  expect([store.value, errors]).toEqual([undefined, []]);
});

describe('after a write by a tab that could not load the text', () => {
  const create = () => {
    const store = storeOf({ name: state('default'), rows: collection((row) => row.id) });
    store.rows.setAll([{ id: 'a' }, { id: 'b' }]);
    return store;
  };

  test('its default rows undo no edit, and its own edits arrive', async () => {
    const storage = memoryStorage(saved({ name: 'old', rows: [{ id: 'a', n: 1 }, { id: 'b' }] }));
    const reader = openApp(storage, {}, create());
    storage.items.set('app', 'broken');
    const writer = openApp(storage, {}, create());
    writer.rows.set({ id: 'b', n: 2 });
    writer.name.next('new');
    await writer.flush();
    await reader.flush();
    const rows = [
      { id: 'a', n: 1 },
      { id: 'b', n: 2 },
    ];
    expect([snapshot(reader.store), reader.errors]).toEqual([{ name: 'new', rows }, []]);
  });
});
