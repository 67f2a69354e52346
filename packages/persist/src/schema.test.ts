import { snapshot, state } from 'planflow';
import { storeOf } from 'test-support';
import { asidesIn, memoryStorage, openApp, saved } from 'test-support/storage';
import { z } from 'zod';

describe('what a schema drops', () => {
  const withNote = (note) => saved({ rows: [{ id: 1 }, { id: 2, note }] });

  test.each([
    ['Zod', z.object({ rows: z.array(z.object({ id: z.number() })) })],
    ['one that edits its input', { '~standard': { validate: (value) => (delete value.rows[1].note, { value }) } }],
  ])('is reported and set aside, once: %s', async (_, schema) => {
    const storage = memoryStorage(withNote('first'));
    const app = openApp(storage, { schema });
    storage.items.set('app', withNote('second'));
    await app.flush();
    const message = expect.stringContaining('has data.rows[1].note, which the schema drops. List it in the schema');
    expect(app.errors).toMatchObject([{ code: 'unknownField', asideKey: 'app:aside:1', message }]);
    expect([app.rows.get(2), asidesIn(storage)]).toEqual([{ id: 2 }, [withNote('first')]]);
  });

  test.each([
    ['an item of a list', [1, 2], z.array(z.number()).transform((list) => list.slice(1)), 1],
    ['a member in a map', { $: 'Map', value: [[1, { a: 1 }]] }, z.map(z.number(), z.object({})), 1],
    ['no undefined member', { a: { $: 'undefined' } }, z.object({}), 0],
    ['no value that becomes another kind', { a: 1 }, z.object({ a: z.number() }).transform(({ a }) => [a]), 0],
  ])('includes %s', (_, name, schema, reports) => {
    expect(openApp(memoryStorage(saved({ name })), { schema: z.object({ name: schema }) }).errors).toHaveLength(
      reports,
    );
  });
});

test('the output is loaded, so a transform applies to what was saved', () => {
  const schema = z.object({ count: z.number().transform((n) => n / 100) });
  expect(openApp(memoryStorage(saved({ count: 2 })), { schema }).count.value).toBe(0.02);
});

describe('an optional member', () => {
  // Like ArkType's 'nick?', an exact optional may be absent but not undefined. `due` has to be there.
  const schema = z
    .object({
      n: z.number(),
      nick: z.string().exactOptional(),
      due: z.date().optional(),
      inner: z.object({ age: z.number().exactOptional() }),
    })
    .refine((data) => 'due' in data);
  const create = (nick) =>
    storeOf({ n: state(0), nick: state(nick), due: state(undefined), inner: storeOf({ age: state(undefined) }) });

  test.each([undefined, null])('that was not saved loads as its default, %s', (nick) => {
    const { store, errors } = openApp(memoryStorage(saved({ n: 1 })), { schema }, create(nick));
    expect([snapshot(store), errors]).toEqual([{ n: 1, nick, inner: {} }, []]);
  });

  test('that was saved as undefined loads', async () => {
    const storage = memoryStorage();
    const first = openApp(storage, { schema }, create('default'));
    first.nick.next(undefined);
    await first.stop();
    const { nick, errors } = openApp(storage, { schema }, create('default'));
    expect([nick.value, errors]).toEqual([undefined, []]);
  });

  test('that was saved with a wrong value is refused', () => {
    const { errors } = openApp(memoryStorage(saved({ nick: 1 })), { schema }, create());
    expect(errors).toMatchObject([{ code: 'invalid', message: expect.stringContaining('data.nick: ') }]);
  });
});
