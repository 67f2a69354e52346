import { Interactor, state } from 'planflow';
import { asapScheduler, of, Subject } from 'rxjs';
import { deferred, fail, isCollected, nextTurn, scripted, unhandledErrors } from 'test-support';

function setUp() {
  const types = [];
  const interactor = new Interactor({ dispatch: ({ type }) => (type === 'refused' ? fail(type) : types.push(type)) });
  return { types, interactor };
}
const answerWith = async ({ dispatch }, answer) => dispatch({ type: await answer });
const messages = (errors) => errors.map(({ message }) => message);

describe('Nothing stale', () => {
  test('a failed run is aborted, and its other branch cannot overwrite a newer run', async () => {
    const { types, interactor } = setUp();
    const [slow, signals] = [deferred(), []];
    const load = interactor.task(
      ({ dispatch, signal }, a, b) => (signals.push(signal), Promise.all([a, b.then((type) => dispatch({ type }))])),
      { concurrency: 'latest', onError: () => ({ type: 'failed' }) },
    );
    await load(Promise.reject(new Error('boom')), slow);
    await load(null, Promise.resolve('new'));
    slow.resolve('old');
    await nextTurn();
    expect(types).toEqual(['failed', 'new']);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
  });

  test('covers dispatch and run, and not a direct call of a task or of the dispatcher', async () => {
    const { types, interactor } = setUp();
    const say = interactor.task(answerWith);
    const outer = interactor.task(async ({ dispatch, run }) => {
      await null;
      dispatch({ type: 'dispatch' });
      await run(say, 'run');
      await say('direct call');
      interactor.dispatcher.dispatch({ type: 'dispatcher' });
    });
    outer();
    outer.cancel();
    await nextTurn();
    expect(types).toEqual(['direct call', 'dispatcher']);
  });

  test('does not take back an action that was dispatched in time, and waits for a scheduler', async () => {
    const count = state(0);
    const interactor = new Interactor(scripted({ scheduler: asapScheduler }).presenter);
    interactor.task(({ dispatch }) => (dispatch({ type: 'set', run: () => count.next(1) }), deferred()))();
    interactor.dispose();
    expect(count.value).toBe(0);
    await nextTurn();
    expect(count.value).toBe(1);
  });

  test.each(['complete', 'error'])("a child is cancelled even if its parent's abort makes it %s", async (end) => {
    const { types, interactor } = setUp();
    const source = new Subject();
    const child = interactor.task(() => source, { onError: () => ({ type: 'failed' }) });
    let outcome;
    const parent = interactor.task(({ run, signal }) => {
      signal.onabort = () => [source.next({ type: 'late' }), source[end](new Error('boom'))];
      return (outcome = run(child));
    });
    parent();
    parent.cancel();
    expect([await outcome, types]).toEqual(['cancelled', []]);
  });
});

describe('run', () => {
  test("resolves to the child's outcome, and rejects with an error that the child does not handle", async () => {
    const { interactor } = setUp();
    const outcomes = [];
    const parent = interactor.task(async ({ run }) => {
      outcomes.push(await run(interactor.task(answerWith), 'a'));
      outcomes.push(await run(interactor.task(() => fail(), { onError: () => null })));
      await run(interactor.task(() => fail('unhandled')));
    });
    await expect(parent()).rejects.toThrow('unhandled');
    expect(outcomes).toEqual(['done', 'failed']);
  });

  test('reaches a task behind a proxy, and not what that task calls directly', async () => {
    const { interactor } = setUp();
    const other = interactor.task(() => deferred());
    const child = interactor.task(() => other());
    const parent = interactor.task(({ run }) => run(new Proxy(child, {})));
    parent();
    parent.cancel();
    expect([child.running.value, other.running.value]).toEqual([false, true]);
  });

  test('a child that is cancelled in the middle of a queue lets nobody jump it', async () => {
    const { types, interactor } = setUp();
    const [save, first] = [interactor.task(answerWith, { concurrency: 'queue' }), deferred()];
    const parent = interactor.task(({ run }) => run(save, 'second'));
    const runs = [save(first), parent(), save('third')];
    parent.cancel();
    await nextTurn();
    first.resolve('first');
    expect([await Promise.all(runs), types]).toEqual([
      ['done', 'cancelled', 'done'],
      ['first', 'third'],
    ]);
  });

  test('a child that would wait behind its own parent is an error', async () => {
    const { interactor } = setUp();
    const save = interactor.task(({ run }) => run(between), { concurrency: 'queue' });
    const between = interactor.task(({ run }) => run(save));
    await expect(save()).rejects.toThrow("A child would wait behind its own parent in a 'queue'. Give it another key");
  });

  test.each([undefined, Promise.resolve('done'), async () => {}])('refuses what is no task (%#)', async (given) => {
    const parent = setUp().interactor.task(({ run }) => run(given));
    await expect(parent()).rejects.toThrow(/^run needs a task, but got .+\. Call run\(this.load, ...args\)\.$/);
  });

  test('a chain of 5,000 children is cancelled with no deep stack', async () => {
    const bottom = deferred();
    const page = setUp().interactor.task(
      async ({ run }, n) => (await null, n < 5000 ? run(page, n + 1) : (bottom.resolve(), deferred())),
      { key: (n) => n },
    );
    page(0);
    await bottom;
    page.cancel(0);
    expect(page.running.value).toBe(false);
  });

  test('a parent that goes on does not keep its finished children', async () => {
    const { interactor } = setUp();
    let context;
    interactor.task((given) => ((context = given), deferred()))();
    const child = interactor.task(() => {});
    const reference = ((held) => (context.run(child, held), new WeakRef(held)))({});
    expect([await isCollected(reference), context.signal.aborted]).toEqual([true, false]);
  });
});

describe('an error that dispatch throws at a run that is cancelled', () => {
  test.each([
    ['synchronous', ({ dispatch }, action) => dispatch(action)],
    ['async', async ({ dispatch }, action) => dispatch(action)],
    ['observable', (_, action) => of(action)],
    ['catching', ({ dispatch }, action) => new Promise((resolve) => resolve(dispatch(action))).catch(() => {})],
  ])("is reported once, for a loop through a 'latest' task with a body that is %s", async (kind, body) => {
    const count = state(0);
    const bump = new Interactor(scripted().presenter).task(body, { concurrency: 'latest', onError: () => null });
    const action = { type: 'bumped', run: () => count.next(count.value + 1) };
    // What matters is that the first run is replaced, whose dispatch is the outermost. So most cases go on cheaply.
    count.subscribe((n) => n && (n === 1 || kind === 'synchronous' ? bump(action) : count.next(n + 1)));
    const errors = await unhandledErrors(async () => expect(await bump(action)).toBe('cancelled'));
    expect([messages(errors), bump.running.value]).toEqual([[expect.stringContaining('A loop of')], false]);
  });

  test('is reported if it was on its way out of the body, or out of a child', async () => {
    const { interactor } = setUp();
    const later = interactor.task(async ({ dispatch }) => dispatch({ type: 'refused' }));
    const child = interactor.task(({ dispatch }) => dispatch({ type: 'refused' }));
    const parent = interactor.task(({ run }) => run(child));
    const errors = await unhandledErrors(() => [later(), parent(), interactor.cancel()]);
    expect(messages(errors)).toEqual(['refused', 'refused']);
  });

  test("is unlike the run's own error, which is ignored", async () => {
    const load = setUp().interactor.task(async () => fail());
    expect(await unhandledErrors(() => [load(), load.cancel()])).toEqual([]);
  });
});

test.each([true, false])('a loop that begins when running turns %s is reported, and the run ends', async (when) => {
  const { types, interactor } = setUp();
  const [say, count] = [interactor.task(answerWith), state(0)];
  let called = false;
  count.subscribe((n) => n && count.next(n + 1));
  say.running.subscribe((running) => called && running === when && count.next(1));
  called = true;
  const errors = await unhandledErrors(async () => expect(await say('said')).toBe('done'));
  expect([messages(errors), types]).toEqual([[expect.stringContaining('A loop of')], ['said']]);
});

test('cancel(key) reaches just that key, among 30,000', async () => {
  const watch = setUp().interactor.task(() => new Promise(() => {}), { key: (id) => id, concurrency: 'drop' });
  const runs = Array.from({ length: 30_000 }, (_, id) => watch(id));
  for (let id = 1; id < runs.length; id++) watch.cancel(id);
  expect([new Set(await Promise.all(runs.slice(1))), await watch(0)]).toEqual([new Set(['cancelled']), 'dropped']);
});

test.each([
  ['after its body', (next) => void setTimeout(next)],
  ['from its body', (next) => nextTurn().then(() => void next())],
])('a task that runs itself %s keeps no finished run, and its first caller can still cancel it', async (_, later) => {
  const [{ interactor }, signals, last] = [setUp(), [], deferred()];
  let laps = 0;
  const poll = interactor.task(({ run, signal }) => {
    signals.push(new WeakRef(signal));
    return ++laps < 5 ? later(() => run(poll)) : (last.resolve(), deferred());
  });
  const start = interactor.task(({ run }) => void run(poll));
  start();
  await last;
  expect([await isCollected(signals[1]), poll.running.value]).toEqual([true, true]);
  start.cancel();
  expect(poll.running.value).toBe(false);
});

test.each([
  [
    "a child's onError action",
    (interactor, { run }) => run(interactor.task(() => fail(), { onError: () => ({ type: 'bad', run: fail }) })),
  ],
  ["the interactor's dispatcher", (interactor) => interactor.dispatcher.dispatch({ type: 'bad', run: fail })],
])("a translator's error is not retried when it comes through %s", async (_, work) => {
  const interactor = new Interactor(scripted().presenter);
  const body = jest.fn((context) => work(interactor, context));
  await interactor.task(body, { retry: { times: 2, delay: () => 0 }, onError: () => null })();
  expect(body).toHaveBeenCalledTimes(1);
});
