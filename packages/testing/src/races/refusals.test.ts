// The ways in which explore would otherwise pass after trying only a part.
import { explore } from 'planflow/testing';
import { fail } from 'test-support';

const calls =
  (count) =>
  async ({ remote, play }) => {
    const call = remote('call', () => {});
    await play(...Array(count).fill(call));
  };

test('over the limit it fails, and at the limit it passes', async () => {
  const scenario = jest.fn(calls(2));
  await expect(explore(scenario, { limit: 9 })).rejects.toThrow('more orders than the limit of 9. That many passed');
  expect(scenario).toHaveBeenCalledTimes(9);
  expect([await explore(scenario, { limit: 10 }), await explore(scenario, { limit: Infinity })]).toEqual([10, 10]);
});

describe('a scenario that does not repeat itself', () => {
  test.each([
    ['takes more steps', (run) => calls(run ? 3 : 2), 'in one run: step 1 of 2 (s1)\n  in another: step 1 of 3 (s1)'],
    ['ends early', (run) => calls(run ? 0 : 2), 'in another: the end'],
    [
      'calls another remote',
      (run) =>
        ({ remote, play }) =>
          play(
            remote(run ? 'cached' : 'load', () => {}),
            () => {},
          ),
      'event 2 could be\n  in one run: load is handled (h1), step 2 of 2 (s2)\n  in another: cached is handled (h1)',
    ],
    [
      'fails by chance',
      (run) => (context) => calls(2)(context).then(() => run === 1 && fail()),
      'passed when it was run again',
    ],
    [
      'fails on what earlier runs left',
      (run) => (context) => calls(2)(context).then(() => run && fail()),
      'failed when it was run again',
    ],
  ])('because it %s', async (_, scenarioOf, evidence) => {
    let runs = 0;
    const { message } = await explore((context) => scenarioOf(runs++)(context)).catch((error) => error);
    expect(message).toMatch(/^The scenario does not repeat itself/);
    expect(message).toContain(evidence);
  });

  test('is not one whose arguments differ, as ids do', async () => {
    let id = 0;
    const count = await explore(async ({ remote, play }) => {
      const save = remote('save', () => {});
      await play(
        () => save(id++),
        () => save(id++),
      );
    });
    expect(count).toBe(10);
  });
});

describe('a remote that is never called', () => {
  test('is named, also beside one of the same name', async () => {
    const scenario = (context) => (['idle', 'call'].forEach((name) => context.remote(name, fail)), calls(1)(context));
    await expect(explore(scenario)).rejects.toThrow('never called, in any order:\n  idle\n  call\nHand each');
  });

  test('is not one that only some orders call', async () => {
    const count = await explore(({ remote, play }) => {
      const [save, undo] = [remote('save', () => {}, { canFail: true }), remote('undo', () => {})];
      return play(() => save().catch(undo));
    });
    expect(count).toBe(2);
  });

  test('is as bad as a play whose calls all wait for a timer', async () => {
    const scenario = async ({ remote, play }) => {
      const find = remote('find', () => {});
      await find();
      await play(() => setTimeout(find, 60_000).unref());
    };
    await expect(explore(scenario)).rejects.toThrow('No remote was called during play');
  });
});

test.each([
  ['with no play', (call) => Promise.all([call(), call()])],
  ['before an empty play', (call, play) => (call(), call(), play())],
])('it refuses calls that are made side by side %s', async (_, body) => {
  const scenario = ({ remote, play }) =>
    body(
      remote('call', () => {}),
      play,
    );
  await expect(explore(scenario)).rejects.toThrow('No remote was called during play');
});

test('calls that are made one by one with no play have one order', async () => {
  const scenario = async ({ remote }) => {
    const call = remote('call', () => {});
    await call();
    await call();
  };
  expect(await explore(scenario)).toBe(1);
});

test.each([
  [5, 'The options of explore cannot be 5.\nPass { limit, replay }, or nothing.'],
  [null, 'The options of explore cannot be null.'],
  [{ limt: 5 }, 'explore has no option "limt".'],
])('it refuses the options %p', async (options, message) => {
  await expect(explore(calls(1), options)).rejects.toThrow(message);
});

test.each([
  [
    'misspells an option',
    ({ remote }) => remote('a', fail, { canfail: true }),
    'no option "canfail".\nPass { canFail }',
  ],
  ['gives a remote true for options', ({ remote }) => remote('a', fail, true), 'options of remote cannot be true'],
  ['does not await play', ({ play }) => void play(() => {}), 'Write await before play'],
  ['asserts without awaiting play', ({ play }) => (play(() => {}), fail()), 'Write await before play'],
  [
    'plays after its end',
    ({ play }) =>
      void Promise.resolve()
        .then()
        .then()
        .then()
        .then(() => void play()),
    'Write await before play',
  ],
  ['plays twice at once', ({ play }) => Promise.all([play(), play()]), 'Await each play before the next.'],
  ['plays in a step', ({ play }) => play(() => play()), 'Await each play before the next.'],
  ['takes a step itself', ({ play }) => play(() => {}, Promise.resolve()), 'argument 2 of play is not'],
  ['catches a refusal', ({ play }) => play(1).catch(() => new Promise(() => {})), 'argument 1 of play is not'],
  ['gives a remote no name', ({ remote }) => remote(() => {}), 'remote takes a name and a function'],
  [
    'has a far side that never ends',
    ({ remote, play }) => play(remote('hang', () => new Promise(() => {}))),
    'has not ended after 1000 ms:\n  hang\n',
  ],
  [
    'polls for ever',
    ({ remote, play }) => {
      const poll = remote('poll', () => {});
      return play(async () => {
        for (;;) await poll();
      });
    },
    'has not ended after 1000 events. The next could be:\n  poll answers',
  ],
  ['is no function', undefined, 'A scenario is a function, and explore got undefined.'],
])('it refuses a scenario that %s', async (_, scenario, message) => {
  await expect(explore(scenario)).rejects.toThrow(message);
});

test.each([0, -1, 1.5, NaN, '10', null])('it refuses a limit of %p', async (limit) => {
  await expect(explore(fail, { limit })).rejects.toThrow(/^limit cannot be .*\nPass a whole number/);
});

test.each(['', 'first', 's1,h1', 7, null])('it refuses a replay of %p', async (replay) => {
  await expect(explore(fail, { replay })).rejects.toThrow(/^replay cannot be .*\nPass the text that a failure gave/);
});

test.each([
  ['s1 f1', 'Its event 2 is: f1\n  The scenario offers: call is handled (h1)'],
  ['s1 h1', 'Its event 3 is: the end\n  The scenario offers: call answers (a1)'],
  ['s1 h1 a1 s2', 'Its event 4 is: s2\n  The scenario offers: the end'],
])('it refuses the replay %p, which is no order of the scenario', async (replay, evidence) => {
  await expect(explore(calls(1), { replay })).rejects.toThrow(evidence);
});
