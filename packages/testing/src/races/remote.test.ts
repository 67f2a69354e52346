import assert from 'node:assert';
import { explore } from 'planflow/testing';
import { Subject } from 'rxjs';
import { fail, nextTurn } from 'test-support';

/** What the caller gets of `value`. */
async function received(value) {
  let answer;
  await explore(async ({ remote }) => (answer = await remote('get', () => value)()));
  return answer;
}

describe('copies', () => {
  test.each([
    ['a plain', (value) => value],
    ['an async', async (value) => value],
  ])('the answer of %s function is as it was when that ran', async (_, give) => {
    const answers = new Set();
    await explore(async ({ remote, play }) => {
      const rows = ['old'];
      const list = remote('list', () => give(rows));
      let [answer, answeredLast] = [undefined, false];
      await play(
        () => list().then((got) => ([answer, answeredLast] = [got, rows.length > 1])),
        () => rows.push('new'),
      );
      if (answeredLast) answers.add(answer.join());
    });
    expect(answers).toEqual(new Set(['old', 'old,new']));
  });

  test('arguments are as they were at the call, and the far side cannot change the originals', async () => {
    await explore(async ({ remote, play }) => {
      const [draft, saved] = [{ tags: ['a'] }, []];
      const save = remote('save', ({ tags }) => saved.push(...tags.splice(0)));
      await play(
        () => save(draft),
        () => draft.tags.push('b'),
      );
      expect([saved, draft.tags]).toEqual([['a'], ['a', 'b']]);
    });
  });

  test.each([
    ['a date', new Date(5)],
    ['a URL', new URL('https://example.com/a')],
    ['search parameters', new URLSearchParams('a=1')],
    ['a typed array', new Float32Array([1.5])],
    ['an array buffer', new Uint8Array([1]).buffer],
    ['an object with no prototype', Object.assign(Object.create(null), { a: 1 })],
    ['an object with a key named __proto__', JSON.parse('{ "__proto__": { "a": 1 } }')],
  ])('%s is copied', async (_, value) => {
    const copy = await received(value);
    expect(copy).toStrictEqual(value);
    expect(copy).not.toBe(value);
  });

  test('a copy goes all the way down, and keeps cycles and shared parts', async () => {
    const money = { cents: { amount: 2 } };
    const value = { map: new Map([[money, money]]), set: new Set([money]), bytes: Buffer.from([1]) };
    value.self = value;
    const copy = await received(Object.freeze(value));
    const [own] = copy.set;
    money.cents.amount = value.bytes[0] = 9;
    expect([own.cents.amount, copy.bytes[0], copy.map.get(own) === own, copy.self === copy]).toEqual([
      2,
      1,
      true,
      true,
    ]);
    expect(Reflect.set(copy, 'self', null)).toBe(true);
  });

  class Secret {
    name = 'secret';
    #code = 7;
    code() {
      return this.#code;
    }
  }

  test.each([
    ['a function', () => {}],
    ['an error', Object.assign(new Error('No'), { status: 404 })],
    ['a signal', new AbortController().signal],
    ['a subject', new Subject()],
    ['an instance with private fields', new (class extends Secret {})()],
    ['an instance with public fields', Object.assign(new (class {})(), { id: 1 })],
    ...[Map, Set, Array, Date].map((Base) => [
      `an instance of a subclass of ${Base.name}`,
      new (class extends Base {})(),
    ]),
  ])('%s is passed on', async (_, value) => {
    expect((await received({ value })).value).toBe(value);
  });
});

describe("a remote's function", () => {
  const refusal = new Error('Sold out.\nSorry.');

  test.each([
    [
      'throws',
      () => {
        throw refusal;
      },
    ],
    ['rejects', () => Promise.reject(refusal)],
  ])('that %s has its error arrive as an answer would', async (_, fn) => {
    const scenario = ({ remote, play }) => {
      const buy = remote('buy', fn);
      return play(() => buy(1));
    };
    const error = await explore(scenario).catch((error) => error);
    expect(error.cause).toBe(refusal);
    expect(error.message).toContain('2. buy(1) is handled\n  3. buy(1) answers with an error: Sold out.\nStep 1');
  });

  const absorbing = (fn) => (context) => {
    const save = context.remote('save', fn);
    return context.play(() => save().catch(() => {}));
  };

  test.each([
    ['has a typo', () => storred],
    ['fails an expect', async () => expect(1).toBe(2)],
    ['fails an expect of a promise', () => expect(Promise.resolve(1)).resolves.toBe(2)],
    ['fails an assert', () => assert.ok(false)],
  ])('that %s fails the order, though the feature absorbs errors', async (_, fn) => {
    await expect(explore(absorbing(fn))).rejects.toThrow('The function of the remote "save" threw:');
  });

  test.each([refusal, new TypeError('Failed to fetch'), 404, null])('may reject with %p', async (error) => {
    expect(await explore(absorbing(() => Promise.reject(error)))).toBe(1);
  });

  test('that takes real time is one moment', async () => {
    const count = await explore(async ({ remote, play }) => {
      const log = [];
      const slow = remote('slow', async () => void (log.push('in'), await nextTurn(), log.push('out')));
      await play(slow, slow);
      expect(log).toEqual(['in', 'out', 'in', 'out']);
    });
    expect(count).toBe(10);
  });

  test('can call a remote, whose moments are explored too', async () => {
    const outcomes = new Set();
    const count = await explore(async ({ remote, play }) => {
      let saved = 0;
      const read = remote('read', () => saved);
      const increment = remote('increment', async () => (saved = (await read()) + 1));
      await play(increment, increment);
      outcomes.add(saved);
    });
    // Two chains of five events: 10! / (5! 5! 2).
    expect([count, outcomes]).toEqual([126, new Set([1, 2])]);
  });

  test('runs for a call that was aborted', async () => {
    const aborted = [];
    await explore(async ({ remote, play }) => {
      const controller = new AbortController();
      const save = remote('save', (signal) => aborted.push(signal.aborted));
      await play(
        () => save(controller.signal),
        () => controller.abort(),
      );
    });
    expect(aborted.sort()).toEqual([false, false, true]);
  });

  test('does not run for a call that fails', async () => {
    const outcomes = [];
    await explore(async ({ remote, play }) => {
      const fn = jest.fn(() => 'saved');
      const save = remote('save', fn, { canFail: true });
      await play(() =>
        save()
          .catch(({ message }) => message)
          .then((text) => outcomes.push([text, fn.mock.calls.length])),
      );
    });
    expect(outcomes).toEqual([
      ['saved', 1],
      ['The call of "save" failed on its way.', 0],
    ]);
  });
});

test('outside play, a call answers at once and never fails', async () => {
  const count = await explore(async ({ remote, play }) => {
    let calls = 0;
    const next = remote('next', () => ++calls, { canFail: true });
    const other = remote('other', () => {});
    void next().then(next); // The set-up need not be awaited.
    await play(() => (calls === 2 ? other() : fail()));
    expect(await next()).toBe(3);
  });
  expect(count).toBe(1);
});

test("what is left of one order reaches neither its far side nor the next order's events", async () => {
  const fn = jest.fn();
  let leftover;
  const count = await explore(async ({ remote, play }) => {
    const call = remote('call', fn);
    const late = leftover;
    leftover = () => call('late').then(fail);
    await play(() => (late?.(), call()), call);
  });
  expect(count).toBe(10);
  expect(fn).not.toHaveBeenCalledWith('late');
});
