import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { collection, restore, snapshot, state } from 'planflow';
import { storeOf } from 'test-support';
import { memoryStorage, openApp, saved } from 'test-support/storage';

async function save(value) {
  const storage = memoryStorage();
  const app = openApp(storage);
  app.name.next(value);
  await app.stop();
  return { storage, errors: app.errors };
}
const roundTrip = async (value) => openApp((await save(value)).storage).name.value;
const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, undefined);

// Users have this text in their browsers. The file must never change, and every release must open it.
test('the stored sample of format 1 opens, and is what gets written', async () => {
  const text = readFileSync(`${__dirname}/fixtures/format-1.json`, 'utf8').trim();
  const create = () =>
    storeOf({ title: state(''), rows: collection((row) => row.id), nested: storeOf({ misc: state([]) }) });
  const { store, errors } = openApp(memoryStorage(text), { version: 3 }, create());
  const { title, rows, nested } = snapshot(store);
  expect([errors, title]).toEqual([[], 'Grüße "quoted" \ud800']);
  expect(rows).toStrictEqual([
    { id: 1, due: new Date(Date.UTC(2026, 0, 2, 3, 4, 5, 6)) },
    { id: 2, due: undefined },
  ]);
  expect(nested.misc.map((value) => (value instanceof Date ? String(value) : value))).toEqual([
    ...[null, true, 1.5, -12345678901234567890n, NaN, -0, -Infinity, 'Invalid Date'],
    ...[new Map([['a', new Set([1, 2])]]), { $: 'Date' }, { a: 1 }],
  ]);
  expect(Object.getPrototypeOf(nested.misc.at(-1))).toBeNull();

  const storage = memoryStorage();
  const writer = openApp(storage, { version: 3 }, create());
  restore(writer.store, snapshot(store));
  await writer.stop();
  expect(storage.items.get('app')).toBe(text);
});

test('random values come back as they went in', async () => {
  const key = fc.oneof(
    fc.constantFrom('$', 'value', 'constructor', 'toJSON', 'then'),
    fc.string().filter((text) => text !== '__proto__'),
  );
  const values = [
    fc.string({ unit: 'binary' }),
    fc.double(),
    fc.boolean(),
    fc.constantFrom(null, undefined, 'Date'),
    fc.bigInt(),
    fc.date({ noInvalidDate: true }),
  ];
  const anything = fc.anything({ key, values, withMap: true, withSet: true, withNullPrototype: true, maxDepth: 4 });
  const property = fc.asyncProperty(anything, async (value) => expect(await roundTrip(value)).toEqual(value));
  await fc.assert(property, { seed: 20261220, numRuns: 500 });
});

test.each([
  ['arrays', (inner) => [inner]],
  ['sets', (inner) => new Set([inner])],
  ['objects that look like tags', (inner) => ({ $: inner })],
])('the deepest nesting of %s that is saved can be read', async (_, wrap) => {
  expect(await roundTrip(nest(99, wrap))).toEqual(nest(99, wrap));
  expect((await save(nest(100, wrap))).errors[0].message).toContain('nested more than 100 levels deep');
});

test('numbers that JSON lacks come back as members', async () => {
  const members = { zero: 0, negative: -0, none: NaN, far: Infinity, big: 1n, missing: undefined };
  expect(await roundTrip(members)).toStrictEqual(members);
});

test('infinity comes back', async () => expect(await roundTrip(Infinity)).toBe(Infinity));

test('an object that is used twice is no cycle', async () => {
  const shared = { n: 1 };
  expect(await roundTrip([shared, shared])).toEqual([shared, shared]);
});

test.each([
  [{ run() {} }, 'data.name.run is a function, which would not come back as it is'],
  [[Symbol()], 'data.name[0] is a symbol'],
  [new Map([['a', /x/]]), 'data.name[0][1] is an instance of RegExp'],
  [new (class Money {})(), 'data.name is an instance of Money'],
  [new (class Stack extends Array {})(), 'data.name is an instance of Stack'],
  [new (class Map {})(), 'data.name is an instance of Map'],
  [((map) => map.set(1, JSON.parse('{"__proto__":1}')))(new Map()), 'data.name[0][1] has the key "__proto__"'],
  [{ [Symbol()]: 1 }, 'data.name is an object with a symbol key'],
  [Array(2), 'data.name is an Array with holes or extra properties'],
  [Object.assign(Array(2), { 0: 1, extra: 1 }), 'data.name is an Array with holes or extra properties'],
  [Object.assign([1], { extra: 1 }), 'data.name is an Array with holes or extra properties'],
  [Object.assign(new Date(), { zone: 'UTC' }), 'data.name is a Date with extra properties'],
  [JSON.parse('{"__proto__":1}'), 'data.name has the key "__proto__"'],
  [((list) => (list.push(new Map([[1, list]])), list))([]), 'data.name[0][0][1] is a circular reference'],
])('what would not come back is refused, with its path (%#)', async (value, detail) => {
  const { storage, errors } = await save(value);
  expect([storage.items.size, errors]).toMatchObject([
    0,
    [{ code: 'unsaveable', message: expect.stringContaining(detail) }],
  ]);
  expect(errors[0].message).toMatch(/^Nothing was saved to "app": .+\. Keep plain data there, or pass a format\.$/);
});

test.each([
  ['a long path', saved({ name: nest(300, (inner) => [inner]) })],
  ['a long tag', saved({ name: { $: 'x'.repeat(1000) } })],
])('%s is cut short in the message', (_, text) => {
  expect(openApp(memoryStorage(text)).errors[0].message.length).toBeLessThan(250);
});
