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
    ['an item of a set', { $: 'Set', value: [1] }, z.set(z.number()).transform(() => new Set()), 1],
    ['no date that is replaced', { $: 'Date', value: null }, z.any().transform(() => new Date(0)), 0],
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

describe('a value that the schema refuses', () => {
  const schema = z.object({ name: z.string().max(10) });
  const long = 'x'.repeat(11);
  async function saveNames(app, names) {
    for (const name of names) {
      app.name.next(name);
      expect(await app.flush()).toBe(true);
    }
  }

  test('is saved, and reported to the writer once for each run of them', async () => {
    const app = openApp(memoryStorage(), { schema });
    await saveNames(app, [long, `${long}x`, 'short', long]);
    const error = { code: 'invalid', message: expect.stringMatching(/just saved to "app" will not load: data.name/) };
    expect(app.errors).toMatchObject([error, error]);
  });

  test('costs the writer no check in production', async () => {
    const env = jest.replaceProperty(process.env, 'NODE_ENV', 'production');
    const validate = jest.fn();
    const app = openApp(memoryStorage(), { schema: { '~standard': { validate } } });
    env.restore();
    await saveNames(app, [long]);
    expect(validate).not.toHaveBeenCalled();
  });

  test.each(['before', 'after'])('takes nothing off any screen when a tab that opened %s it saves', async (when) => {
    const storage = memoryStorage(saved({ count: 1, rows: [{ id: 1 }, { id: 2 }] }));
    const open = () => openApp(storage, { schema });
    const [writer, bystander, early] = [open(), open(), open()];
    writer.rows.remove(2);
    writer.rows.set({ id: 3 });
    await saveNames(writer, [long]);
    const other = when === 'before' ? early : open();
    for (const id of [4, 5]) {
      other.rows.set({ id });
      await other.flush();
    }
    for (const tab of [bystander, writer]) await tab.flush();
    expect(bystander.rows.ids.value.toSorted()).toEqual([1, 2, 4, 5]);
    expect([writer.rows.ids.value.toSorted(), writer.name.value, writer.count.value]).toEqual([[1, 3, 4, 5], long, 1]);

    await saveNames(writer, ['short']);
    for (const tab of [other, bystander]) await tab.flush();
    for (const tab of [other, bystander]) expect(snapshot(tab.store)).toEqual(snapshot(writer.store));
    other.rows.remove(1);
    for (const tab of [other, writer]) await tab.flush();
    expect(writer.rows.get(1)).toBeUndefined();
  });
});
