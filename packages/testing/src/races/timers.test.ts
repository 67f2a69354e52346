import { pbkdf2 } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { state } from 'planflow';
import { explore } from 'planflow/testing';
import { timeoutProvider } from 'rxjs/internal/scheduler/timeoutProvider';
import { fail } from 'test-support';
import { failureOf, feature } from 'test-support/races';

afterEach(() => void jest.useRealTimers());

const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));
const forever = () => new Promise(() => {});
const LATE = 'led to a call of "find" after it';

function withOwnClock({ remote, play }) {
  jest.useFakeTimers();
  const call = remote('call', () => {});
  return play(call, () => {});
}

describe('a call after play', () => {
  test.each([
    ['a debounce', { debounce: 500 }],
    ['a retry', { retry: { times: 1, delay: () => 500 }, onError: () => null }],
  ])('is refused if %s on a real timer makes it', async (_, options) => {
    const error = await failureOf(async ({ remote, play }) => {
      const find = remote('find', () => {}, { canFail: true });
      const { act, settled } = feature(0, () => find(), options);
      await play(() => void act());
      await settled();
    });
    expect(error.message).toContain(LATE);
  });

  test.each([
    ['timers/promises', () => delay(5)],
    ['setImmediate', () => new Promise(setImmediate)],
    ['a job of crypto', () => promisify(pbkdf2)('secret', 'salt', 100, 8, 'sha256')],
  ])('is refused if a task makes it after waiting for %s', async (_, hop) => {
    const error = await failureOf(async ({ remote, play }) => {
      const find = remote('find', () => {});
      let isPlayed = false;
      const { act, settled } = feature(0, async () => {
        while (!isPlayed) await hop();
        await find();
      });
      await play(find, act);
      isPlayed = true;
      await settled();
    });
    expect(error.message).toContain(LATE);
  });

  test("is legal if the scenario makes it after a step's I/O", async () => {
    const count = await explore(async ({ remote, play }) => {
      const find = remote('find', () => 'found');
      const { act, settled } = feature(0, () => delay(5));
      await play(find, act);
      await settled();
      expect(await find()).toBe('found');
    });
    expect(count).toBe(3);
  });

  test.each(['runAllTimers', 'runAllTimersAsync'])('is refused if %s leads to it', async (drain) => {
    jest.useFakeTimers();
    const error = await failureOf(async ({ remote, play }) => {
      const find = remote('find', () => {});
      const { act, settled } = feature(0, () => find(), { debounce: 200 });
      await play(find, act);
      await jest[drain]();
      await settled();
    });
    expect(error.message).toContain(LATE);
  });

  test("is legal if the scenario makes it, also beside a feed and right after a step's timer", async () => {
    jest.useFakeTimers();
    const count = await explore(async ({ remote, play }) => {
      const find = remote('find', () => 'found');
      const quiet = feature(0, () => {}, { debounce: 200 });
      const search = feature(0, () => find(), { debounce: 200 });
      await play(forever, quiet.act, find);
      jest.runAllTimers();
      await quiet.settled();
      expect(await find()).toBe('found');
      await Promise.all([search.act(), jest.runAllTimersAsync()]);
    });
    expect(count).toBe(1);
  });

  test("is legal as the farewell of a step's feed", async () => {
    const count = await explore(async ({ remote, play }) => {
      const call = remote('call', () => {});
      let stop, feed;
      await play(() => (feed = new Promise((resolve) => (stop = resolve)).then(call)), call);
      await sleep(1);
      stop();
      await feed;
    });
    expect(count).toBe(1);
  });
});

describe.each(['advanceTimersByTime', 'advanceTimersByTimeAsync', 'runAllTimersAsync', 'runOnlyPendingTimersAsync'])(
  'a step that calls %s',
  (advance) => {
    const search = (concurrency) => async (context) => {
      const find = context.remote('find', (text) => text);
      const body = async ({ dispatch }, text) => dispatch({ type: 'set', to: await find(text) });
      const { value, act } = feature('', body, { debounce: 200, concurrency });
      const type = (text) => () => (act(text), jest[advance](200));
      await context.play(type('c'), type('cat'));
      expect(value.value).toBe('cat');
    };

    test('has the calls of its timers explored', async () => {
      jest.useFakeTimers();
      expect(await explore(search('latest'))).toBe(10);
      expect((await failureOf(search('parallel'))).replay).toBe('s1 s2 h2 a2 h1 a1');
    });
  },
);

describe('the timers that an order leaves', () => {
  test('are gone from the fake clock, which keeps those of other code', async () => {
    jest.useFakeTimers();
    const before = [setTimeout, clearInterval, setTimeout.clock.tickAsync];
    setTimeout(() => {}, 100);
    const count = await explore(async ({ remote, play }) => {
      expect(jest.getTimerCount()).toBe(1);
      setInterval(fail, 100);
      const call = remote('call', () => {});
      await play(() => call().then(() => sleep(100)), call);
    });
    expect([count, jest.getTimerCount()]).toEqual([10, 1]);
    expect([setTimeout, clearInterval, setTimeout.clock.tickAsync].map((fn, at) => fn === before[at])).not.toContain(
      false,
    );
  });

  test('run out if real, so a scheduler that they share goes on working', async () => {
    let timer;
    const waiting = [];
    const flush = () => ((timer = undefined), waiting.splice(0).forEach((job) => job()));
    const schedule = (job) => void (waiting.push(job), (timer ??= setTimeout(flush, 50)));
    await explore(({ play }) => play(() => schedule(() => {})));
    await expect(new Promise((resolve) => schedule(() => resolve('ran')))).resolves.toBe('ran');
  });

  test('keep their calls and errors from another scenario', async () => {
    const [handle, fired] = [jest.fn(), jest.fn()];
    let isNext = false;
    await explore(({ remote, play }) => {
      const call = remote('call', handle);
      const timer = setInterval(() => {
        if (!isNext) return;
        clearInterval(timer);
        void call();
        state(0).subscribe(() => fail());
        setTimeout(() => (fired(), fail()));
        fail();
      }, 1);
      return play(call);
    });
    const count = await explore(async () => {
      for (isNext = true; !fired.mock.calls.length;) await sleep(1);
      await sleep(5);
    });
    expect([count, handle.mock.calls.length]).toEqual([1, 1]);
  });

  test('leave no trace in a clock that the scenario installs and the test removes', async () => {
    const before = setTimeout;
    await explore(withOwnClock);
    jest.useRealTimers();
    expect(setTimeout === before).toBe(true);
  });

  test('are watched on a clock that the scenario installs itself', async () => {
    const scenario = async ({ remote, play }) => {
      jest.useFakeTimers();
      const call = remote('call', () => {});
      const step = () => (setTimeout(call, 5), jest.advanceTimersByTimeAsync(5));
      await play(step, step);
      jest.useRealTimers();
    };
    const before = setTimeout;
    expect([await explore(scenario), setTimeout === before]).toEqual([10, true]);
  });
});

test('a real timer that throws fails its order', async () => {
  const error = await failureOf(({ play }) => play(() => void setTimeout(() => fail())).then(() => sleep(20)));
  expect(error.message).toContain('A timer threw:\n  boom');
});

describe('the fake clock that explore began with', () => {
  test('ends the search when the next test replaces it', async () => {
    jest.useFakeTimers();
    let onStep;
    const stepped = new Promise((resolve) => (onStep = resolve));
    const failed = failureOf(({ remote, play }) =>
      play(
        onStep,
        remote('call', () => {}),
        () => jest.advanceTimersByTime(1000),
      ),
    );
    await stepped;
    jest.useRealTimers();
    jest.useFakeTimers({ now: 0 });
    expect((await failed).message).toContain('The fake timers were removed while explore was still going');
    expect(Date.now()).toBe(0);
  });

  test('may be replaced by the scenario', async () => {
    jest.useFakeTimers();
    expect(await explore(withOwnClock)).toBe(3);
  });
});

describe('a step that waits for a real timer when the scenario ends', () => {
  const afterRace = (late) => (context) => {
    const call = context.remote('call', () => {});
    let isAnswered = false;
    return context.play(
      () => call().then(() => (isAnswered = true)),
      () => isAnswered || sleep(50).then(late),
    );
  };

  test.each([
    ['rejects', () => fail(), 'Step 2 rejected:\n  boom'],
    ['has an error reported', () => void state(0).subscribe(() => fail()), 'An error was reported:\n  boom'],
  ])('fails its own order if it then %s', async (_, late, message) => {
    const error = await failureOf(afterRace(late));
    expect(error.message).toContain(message);
    expect(error.replay).toMatch(/s2.* a1$/);
    expect((await failureOf(afterRace(late), { replay: error.replay })).message).toBe(error.message);
  });

  test.each([
    ['ends', () => {}],
    ['goes on for ever', () => (setInterval(() => {}, 50).unref(), forever())],
  ])('passes if it then %s', async (_, late) => {
    expect(await explore(afterRace(late))).toBe(3);
  });
});

describe('a scenario that stands still', () => {
  test('is told with its order, and meanwhile and afterwards the errors of other code are heard', async () => {
    jest.useFakeTimers();
    const failed = failureOf(async ({ remote, play }) => {
      const find = remote('find', () => {}, { canFail: true });
      const { act, settled } = feature(0, () => find(), { retry: { times: 1 } });
      await play(act);
      await settled();
    });
    while (!timeoutProvider.delegate) await null;
    state(0).subscribe(() => fail());
    expect(() => jest.runAllTimers()).toThrow('boom');

    const { message, replay } = await failed;
    expect(message).toContain('2. find() fails without being handled\nThen the scenario did not end:');
    expect([replay, timeoutProvider.delegate, jest.getTimerCount()]).toEqual(['s1 f1', undefined, 0]);
  });

  test('is given time while it sets up, waits for a real timer, or the machine is busy', async () => {
    const pause = () => Atomics.waitAsync(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500).value;
    const block = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500);
    const scenarios = [({ play }) => pause().then(() => play()), ({ play }) => play().then(() => sleep(2500))];
    expect(await Promise.all(scenarios.map((scenario) => explore(scenario)))).toEqual([1, 1]);
    expect(
      await explore(({ play }) =>
        play()
          .then(block)
          .then(() => sleep(1)),
      ),
    ).toBe(1);
  });
});
