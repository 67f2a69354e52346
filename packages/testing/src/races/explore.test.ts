import { QueryClient } from '@tanstack/query-core';
import { state } from 'planflow';
import { explore } from 'planflow/testing';
import { config } from 'rxjs';
import { fail } from 'test-support';
import { eventsOf, failureOf, feature } from 'test-support/races';

const search =
  (options?) =>
  async ({ remote, play }) => {
    const find = remote('find', async (text) => [text]);
    const { value, act } = feature(
      [],
      async ({ dispatch, signal }, text) => dispatch({ type: 'set', to: await find(text, signal) }),
      options,
    );
    await play(
      () => act('c'),
      () => act('cat'),
    );
    expect(value.value).toEqual(['cat']);
  };

describe('planted races', () => {
  test('a stale answer is found, and "latest" mends it', async () => {
    const error = await failureOf(search());
    expect(eventsOf(error)).toEqual([
      '1. step 1 calls find("c")',
      '2. step 2 calls find("cat")',
      '3. find("cat") is handled',
      '4. find("cat") answers ["cat"]',
      '5. find("c") is handled',
      '6. find("c") answers ["c"]',
    ]);
    expect(error.cause.matcherResult).toMatchObject({ actual: ['c'], expected: ['cat'] });
    expect(await explore(search({ concurrency: 'latest' }))).toBe(10);
  });

  test('a lost update between a read and a write is found, and "queue" mends it', async () => {
    const increment =
      (options?) =>
      async ({ remote, play }) => {
        let saved = 0;
        const [read, write] = [remote('read', () => saved), remote('write', (count) => void (saved = count))];
        const { act } = feature(0, async () => write((await read()) + 1), options);
        await play(
          () => act(),
          () => act(),
        );
        expect(saved).toBe(2);
      };
    expect(eventsOf(await failureOf(increment()))).toEqual([
      '1. step 1 calls read()',
      '2. step 2 calls read() #2',
      '3. read() is handled',
      '4. read() answers 0, which leads to write(1)',
      '5. read() #2 is handled',
      '6. read() #2 answers 0, which leads to write(1) #2',
      '7. write(1) is handled',
      '8. write(1) answers',
      '9. write(1) #2 is handled',
      '10. write(1) #2 answers',
    ]);
    expect(await explore(increment({ concurrency: 'queue' }))).toBe(5);
  });

  test('a missing rollback is found, and a guess mends it', async () => {
    const like =
      (isGuess) =>
      async ({ remote, play }) => {
        let likes = 0;
        const save = remote('save', () => ++likes, { canFail: true });
        const body = async ({ dispatch, confirm }) => {
          if (!isGuess) dispatch({ type: 'add' });
          confirm({ type: 'set', to: await save() });
        };
        const { value, act } = feature(0, body, {
          onError: () => null,
          optimistic: () => (isGuess ? { type: 'add' } : null),
        });
        await play(() => act());
        expect(value.value).toBe(likes);
      };
    expect(eventsOf(await failureOf(like(false)))).toEqual([
      '1. step 1 calls save()',
      '2. save() fails without being handled',
    ]);
    expect(await explore(like(true))).toBe(2);
  });
});

describe('the number of orders', () => {
  const factorial = (n) => (n ? n * factorial(n - 1) : 1);
  /** The ways to interleave chains of these lengths, whose first events keep their order. */
  const interleavings = (lengths) =>
    lengths.reduce((ways, length, index) => {
      const rest = lengths.slice(index).reduce((sum, each) => sum + each) - 1;
      return (ways * factorial(rest)) / factorial(length - 1) / factorial(rest - length + 1);
    }, 1);

  test.each([1, 2, 3, 4])('%i steps of one call each have (3n)! / (6ⁿ n!), and each runs once', async (n) => {
    const seen = [];
    const count = await explore(async ({ remote, play }) => {
      let log = '';
      const call = remote('call', (id) => void (log += `h${id}`));
      await play(
        ...Array.from({ length: n }, (_, id) => () => ((log += `s${id}`), call(id).then(() => (log += `a${id}`)))),
      );
      seen.push(log);
    });
    const expected = factorial(3 * n) / 6 ** n / factorial(n);
    expect([count, seen.length, new Set(seen).size]).toEqual([expected, expected, expected]);
  });

  test('a call that can fail is a chain of three events or of two', async () => {
    const count = await explore(async ({ remote, play }) => {
      const call = remote('call', () => {}, { canFail: true });
      const step = () => call().catch(() => {});
      await play(step, step, step);
    });
    const chains = [2, 3].flatMap((a) => [2, 3].flatMap((b) => [2, 3].map((c) => interleavings([a, b, c]))));
    expect(count).toBe(chains.reduce((sum, ways) => sum + ways));
  });

  test('a call that follows an answer is found, however many microtasks lie between', async () => {
    const count = await explore(async ({ remote, play }) => {
      const call = remote('call', () => {});
      const twice = async () => {
        await call();
        for (let tick = 0; tick < 500; tick++) await null;
        await call();
      };
      await play(twice, call);
    });
    expect(count).toBe(interleavings([5, 3]));
  });

  test('plays multiply', async () => {
    const count = await explore(async ({ remote, play }) => {
      const call = remote('call', () => {});
      await play(call, call);
      await play();
      await play(call, call);
    });
    expect(count).toBe(10 * 10);
  });
});

describe('a failure', () => {
  test('has a replay that runs just that order', async () => {
    const error = await failureOf(search());
    const scenario = jest.fn(search());
    const again = await failureOf(scenario, { replay: error.replay });
    expect([again.message, again.replay, scenario.mock.calls.length]).toEqual([error.message, 's1 s2 h2 a2 h1 a1', 1]);
    expect(await explore(search({ concurrency: 'latest' }), { replay: error.replay })).toBe(1);
  });

  test('is as simple as can be, and is found though the scenario is over the limit', async () => {
    const error = await failureOf(async ({ remote, play }) => {
      const answers = [];
      const echo = remote('echo', (id) => id, { canFail: true });
      await play(
        ...[1, 2, 3, 4, 5, 6].map(
          (id) => () =>
            echo(id).then(
              (answer) => answers.push(answer),
              () => {},
            ),
        ),
      );
      if (answers.includes(4) && answers.indexOf(4) < answers.indexOf(3)) fail();
    });
    expect(error.replay).toBe('s1 h1 a1 s2 h2 a2 s3 s4 h4 a4 h3 a3 s5 h5 a5 s6 h6 a6');
    expect(eventsOf(error)).toHaveLength(18);
  });

  test('has no failed call if a plain race does as well', async () => {
    const error = await failureOf(async ({ remote, play }) => {
      let count = 0;
      const call = remote('call', () => {}, { canFail: true });
      await play(
        () =>
          call().then(
            () => count++,
            () => {},
          ),
        () => expect(count).toBe(1),
      );
    });
    expect(error.replay).toBe('s1 s2 h1 a1');
  });

  test('cuts long values and a long cause short, and leaves out signals', async () => {
    const error = await failureOf(async ({ remote, play }) => {
      const echo = remote('echo', (text) => text);
      await play(
        () => echo('x'.repeat(200), new AbortController().signal),
        () => echo(1, new AbortController().signal),
      );
      fail('line\n'.repeat(50));
    });
    const long = `"${'x'.repeat(79)}…`;
    expect(eventsOf(error).slice(2, 4)).toEqual([`3. echo(${long}) answers ${long}`, '4. step 2 calls echo(1)']);
    expect(error.message).toContain(`threw:\n${'  line\n'.repeat(12)}  … (the rest is in this error's cause)\nTo run`);
  });

  test('keeps the place where long values differ', async () => {
    const error = await failureOf(async ({ remote, play }) => {
      const save = remote('save', () => {});
      await play(...[1, 2].map((rev) => () => save({ body: 'x'.repeat(200), rev, title: 'y'.repeat(200) })));
      fail();
    });
    const title = (rev) => `save({ body: "${'x'.repeat(31)}…${'x'.repeat(12)}", rev: ${rev}, title: "yyyyyyyyy…)`;
    expect([eventsOf(error)[0], eventsOf(error)[3]]).toEqual([
      `1. step 1 calls ${title(1)}`,
      `4. step 2 calls ${title(2)}`,
    ]);
  });

  test("shows just the key and the page of TanStack Query's context", async () => {
    const error = await failureOf(
      async ({ remote, play }) => {
        const [client, queryFn, mutationFn] = [new QueryClient(), remote('get', () => 1), remote('put', () => 1)];
        await play(
          () => client.fetchQuery({ queryKey: ['a'], queryFn }),
          () => client.fetchInfiniteQuery({ queryKey: ['b'], queryFn, initialPageParam: 7 }),
          () => client.getMutationCache().build(client, { mutationFn }).execute('c'),
          fail,
        );
      },
      { replay: 's1 h1 a1 s2 h2 a2 s3 h3 a3 s4' },
    );
    expect(error.message.match(/(?<=calls ).*/g)).toEqual(['get(["a"])', 'get(["b"], 7)', 'put("c")']);
  });

  test('before any event can be replayed too', async () => {
    const error = await failureOf(() => Promise.reject('odd'));
    expect([error.message, error.cause]).toEqual([
      `The scenario fails before any event.\nThen the scenario threw:\n  "odd"\nTo run just this order, pass explore { replay: 'none' }.`,
      'odd',
    ]);
    expect((await failureOf(() => fail(), { replay: error.replay })).cause.message).toBe('boom');
  });

  test.each([
    ['threw', () => fail()],
    ['rejected', async () => fail()],
  ])('comes of a step that %s, even if the scenario catches it', async (verb, broken) => {
    const error = await failureOf(({ play }) =>
      play(
        function open() {},
        () => broken(),
      ).catch(() => {}),
    );
    expect(error.message).toContain(`  1. step 1 (open)\n  2. step 2\nStep 2 ${verb}:\n  boom\n`);
  });

  test('does not come of a step that never ends', async () => {
    expect(await explore(({ play }) => play(() => new Promise(() => {})))).toBe(1);
  });
});

describe.each(['real', 'fake'])('with %s timers', (kind) => {
  beforeEach(() => void (kind === 'fake' && jest.useFakeTimers()));
  afterEach(() => void jest.useRealTimers());

  const brokenSubscriber = async ({ remote, play }) => {
    const echo = remote('echo', (n) => n);
    const { value, act } = feature(0, async ({ dispatch }, n) => dispatch({ type: 'set', to: await echo(n) }));
    let highest = 0;
    value.subscribe((n) => (n < highest ? fail('It went back.') : (highest = n)));
    await play(
      () => act(1),
      () => act(2),
    );
  };

  test('a reported error fails the order that it belongs to', async () => {
    const error = await failureOf(brokenSubscriber);
    expect(error.message).toContain('An error was reported:\n  It went back.');
    expect(error.replay).toBe('s1 s2 h2 a2 h1 a1');
  });

  test("RxJS's onUnhandledError takes reported errors, if it is set", async () => {
    const handler = (config.onUnhandledError = jest.fn());
    await explore(brokenSubscriber).finally(() => (config.onUnhandledError = null));
    expect(handler).toHaveBeenCalledTimes(4); // Of the ten orders, those in which the second call answers first.
  });
});

test('afterwards, errors are reported from a timer again', async () => {
  await Promise.all([explore(search({ concurrency: 'latest' })), failureOf(search())]);
  jest.useFakeTimers();
  try {
    state(0).subscribe(() => fail());
    expect(() => jest.runAllTimers()).toThrow('boom');
  } finally {
    jest.useRealTimers();
  }
});
