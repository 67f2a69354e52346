import { Interactor } from 'planflow';
import { config, defer, of, throwError } from 'rxjs';
import { deferred, fail, record } from 'test-support';

function setUp() {
  const types = [];
  const interactor = new Interactor({ dispatch: ({ type }) => (type === 'refused' ? fail(type) : types.push(type)) });
  return { types, interactor };
}
const pass = (milliseconds) => jest.advanceTimersByTimeAsync(milliseconds);
const onError = (error) => ({ type: `failed: ${error.message}` });
/** Says its name, and then takes 100 ms. */
const work = ({ dispatch }, type) => (dispatch({ type }), new Promise((resolve) => setTimeout(resolve, 100)));

beforeEach(() => jest.useFakeTimers({ now: 0 }));
afterEach(() => {
  jest.useRealTimers();
  config.onUnhandledError = null;
});

describe('debounce', () => {
  test.each(['parallel', 'latest', 'queue', 'drop'])(
    '%s: a newer call replaces one that waits',
    async (concurrency) => {
      const { types, interactor } = setUp();
      const search = interactor.task(work, { concurrency, debounce: 10 });
      const [running, first] = [record(search.running), search('c')];
      await pass(9);
      const second = search('cat');
      await pass(9);
      expect([await first, types, running]).toEqual(['cancelled', [], [false, true]]);
      await pass(1);
      expect(types).toEqual(['cat']);
      await pass(100);
      expect([await second, running]).toEqual(['done', [false, true, false]]);
    },
  );

  test.each([
    ['parallel', ['a 10', 'b 30', 'a done 110', 'b done 130']],
    ['latest', ['a 10', 'a cancelled 20', 'b 30', 'b done 130']],
    ['queue', ['a 10', 'a done 110', 'b 110', 'b done 210']],
    ['drop', ['a 10', 'b dropped 20', 'a done 110']],
  ])('%s: a run that has started is left to the policy', async (concurrency, expected) => {
    const log = [];
    const note = (text) => log.push(`${text} ${Date.now()}`);
    const task = new Interactor({ dispatch: ({ type }) => note(type) }).task(work, { concurrency, debounce: 10 });
    for (const name of ['a', 'b']) {
      task(name).then((outcome) => note(`${name} ${outcome}`));
      await pass(20);
    }
    await pass(200);
    expect(log).toEqual(expected);
  });

  test('queue: a run waits out its time even if its turn comes sooner, and then keeps its place', async () => {
    const { types, interactor } = setUp();
    const save = interactor.task(work, { concurrency: 'queue', debounce: 10 });
    save('a');
    await pass(105);
    save('b');
    await pass(9);
    expect(types).toEqual(['a']);
    for (const name of ['c', 'd']) await pass(20).then(() => void save(name));
    await pass(300);
    expect(types).toEqual(['a', 'b', 'c', 'd']);
  });

  test('keys wait apart, 0 waits for a timer, and settled waits too', async () => {
    const { types, interactor } = setUp();
    const say = interactor.task(({ dispatch }, type) => dispatch({ type }), { debounce: 0, key: (type) => type[0] });
    ['a1', 'b1', 'a2'].forEach((type) => say(type));
    const settled = interactor.settled().then(() => [...types]);
    await pass(0);
    expect(await settled).toEqual(['b1', 'a2']);
  });
});

describe('retry', () => {
  test.each([
    ['throws', (error) => fail(error.message)],
    ['rejects', (error) => Promise.reject(error)],
    ['emits an error', (error) => throwError(() => error)],
  ])('runs a body that %s again, after each delay, and then gives onError the last error', async (_, failWith) => {
    const { types, interactor } = setUp();
    const times = [];
    const retry = { times: 2, delay: (attempt) => attempt * 10 };
    const load = interactor.task(() => failWith(new Error(`${times.push(Date.now())}`)), { retry, onError });
    const [running, run] = [record(load.running), load()];
    await pass(1000);
    expect([await run, times, types, running]).toEqual(['failed', [0, 10, 30], ['failed: 3'], [false, true, false]]);
  });

  test('ends at a success, and keeps its place in a queue', async () => {
    const { types, interactor } = setUp();
    const options = { concurrency: 'queue', retry: { times: Infinity, delay: () => 10 } };
    const save = interactor.task((_, type, from) => defer(() => (Date.now() < from ? fail() : of({ type }))), options);
    const runs = [save('a', 50), save('b', 0)];
    await pass(50);
    expect([await Promise.all(runs), types, jest.getTimerCount()]).toEqual([['done', 'done'], ['a', 'b'], 0]);
  });

  test.each([
    [0, [500, 1000, 2000, 4000, 8000, 15_000, 15_000]],
    [0.5, [750, 1500, 3000, 6000, 12_000, 22_500, 22_500]],
  ])('backs off by default, with jitter (%d)', async (random, expected) => {
    jest.spyOn(Math, 'random').mockReturnValue(random);
    const times = [];
    setUp().interactor.task(() => fail(`${times.push(Date.now())}`), { retry: { times: 7 }, onError })();
    await pass(200_000);
    expect(times.slice(1).map((time, index) => time - times[index])).toEqual(expected);
  });

  test('stops at an error that when refuses', async () => {
    const statuses = ['503', '404', '200'];
    const retry = { times: 5, delay: () => 1, when: ({ message }) => message === '503' };
    const run = setUp().interactor.task(() => fail(statuses.shift()), { retry })();
    await Promise.all([expect(run).rejects.toThrow('404'), pass(10)]);
  });

  test('Nothing stale: a failed attempt is aborted and silent, with its children, and the next is not', async () => {
    const { types, interactor } = setUp();
    const [contexts, child] = [[], interactor.task(() => deferred())];
    const body = (context) => (context.run(child), contexts.push(context) === 1 ? fail() : deferred());
    interactor.task(body, { retry: { times: 1, delay: () => 10 } })();
    expect([contexts[0].signal.aborted, child.running.value]).toEqual([true, false]);
    await pass(10);
    contexts.forEach(({ dispatch }, index) => dispatch({ type: `attempt ${index + 1}` }));
    expect([types, contexts[1].signal.aborted, child.running.value]).toEqual([['attempt 2'], false, true]);
  });

  test.each([
    ['the body', async ({ dispatch }) => dispatch({ type: 'refused' })],
    ['an observable', () => of({ type: 'refused' })],
    ['a child', ({ run }, child) => run(child)],
  ])("leaves out a translator's error, from %s", async (_, body) => {
    const { types, interactor } = setUp();
    const child = interactor.task(({ dispatch }) => dispatch({ type: 'refused' }));
    interactor.task(body, { retry: { times: 1 }, onError })(child);
    await pass(0);
    expect([types, jest.getTimerCount()]).toEqual([['failed: refused'], 0]);
  });

  test.each([
    [{ when: () => fail('when') }, 'when'],
    [{ delay: () => fail('delay') }, 'delay'],
    [{ delay: () => NaN }, 'retry.delay is NaN. Give a number of milliseconds, from 0 to 2147483647.'],
  ])('reports a mistake in its functions, and fails with the error of the body (%#)', async (retry, message) => {
    const { types, interactor } = setUp();
    config.onUnhandledError = jest.fn();
    interactor.task(() => fail(), { retry: { times: 1, ...retry }, onError })();
    await pass(0);
    expect([types, config.onUnhandledError.mock.calls]).toEqual([['failed: boom'], [[new Error(message)]]]);
  });
});

describe.each([
  ['debounce', { debounce: 10 }, 0],
  ['retry', { retry: { times: 1 } }, 1],
])('cancelling a run that waits for %s leaves no timer', (_, options, attempts) => {
  test.each(['key', 'parent', 'interactor'])('by its %s', async (by) => {
    const { types, interactor } = setUp();
    const body = jest.fn(() => fail());
    const load = interactor.task(body, { ...options, key: () => 'key', onError });
    let outcome;
    const parent = interactor.task(({ run }) => (outcome = run(load)));
    parent();
    expect([load.running.value, jest.getTimerCount()]).toEqual([true, 1]);
    if (by === 'key') load.cancel('key');
    else ({ parent, interactor })[by].cancel();
    expect([await outcome, jest.getTimerCount(), body.mock.calls.length, types]).toEqual([
      'cancelled',
      0,
      attempts,
      [],
    ]);
  });
});

test.each([
  [{ debounce: -1 }, 'debounce is -1. Give a number of milliseconds, from 0 to 2147483647.'],
  [{ debounce: Infinity }, 'debounce is Infinity.'],
  [{ debounce: '10' }, 'debounce is "10".'],
  [{ retry: 3 }, 'retry.times needs a whole number from 0, but got undefined. Pass retry: { times: 3 }.'],
  [{ retry: { times: 1.5 } }, 'but got 1.5.'],
  [{ retry: { times: -1 } }, 'but got -1.'],
  [{ retry: { times: 1, delay: 100 } }, 'retry.delay needs a function, but got 100. Pass () => value.'],
  [{ retry: { times: 1, when: true } }, 'retry.when needs a function'],
])('refuses %j', (options, message) => {
  expect(() => setUp().interactor.task(work, options)).toThrow(message);
});

test('no retries and the longest wait of a timer are accepted, and a retry of null is refused in words', () => {
  const create = (options) => () => new Interactor({ dispatch() {} }).task(() => {}, options);
  expect(create({ retry: { times: 0 }, debounce: 2 ** 31 - 1 })).not.toThrow();
  expect(create({ retry: null })).toThrow('retry.times needs a whole number');
});
