import fc from 'fast-check';
import { Interactor } from 'planflow';
import { finalize, NEVER, of, Subject, throwError } from 'rxjs';
import { deferred, fail, nextTurn, record, scripted, unhandledErrors } from 'test-support';

function setUp(receive) {
  const types = [];
  const interactor = new Interactor({ dispatch: (action) => [receive?.(action), types.push(action.type)] });
  return { types, interactor };
}
const answerWith = async ({ dispatch }, answer) => dispatch({ type: await answer });
const onError = (error) => ({ type: `failed: ${error.message}` });

describe('the body', () => {
  test.each([
    ['synchronous', ({ dispatch }, type) => dispatch({ type })],
    ['async', async ({ dispatch }, type) => dispatch({ type })],
    ['an observable', (_, type) => of({ type })],
  ])('may be %s, and starts at once', async (_, body) => {
    const { types, interactor } = setUp();
    const run = interactor.task(body)('started');
    expect(types).toEqual(['started']);
    expect(await run).toBe('done');
  });

  test.each([
    ['throws', () => fail()],
    ['rejects', async () => fail()],
    ['emits an error', () => throwError(() => new Error('boom'))],
    ['emits an action that is refused', () => of({ type: 'refused' }, { type: 'after' })],
  ])('fails if it %s', async (_, body) => {
    const { types, interactor } = setUp(({ type }) => type === 'refused' && fail());
    const handled = interactor.task(body, { onError: (error, name) => ({ type: `${name} ${error.message}` }) });
    expect([await handled('job'), types]).toEqual(['failed', ['job boom']]);
    await expect(interactor.task(body)()).rejects.toThrow('boom');
  });

  test('is unsubscribed on cancel, even if it cancels itself', async () => {
    const { interactor } = setUp();
    const actions = new Subject();
    const watch = interactor.task((_, cancel) => (cancel && watch.cancel(), actions));
    const runs = [watch(false), watch(true)];
    expect([await Promise.all(runs), actions.observed]).toEqual([['cancelled', 'cancelled'], false]);
  });

  test('whose teardown throws is reported, and still ends', async () => {
    const watch = setUp().interactor.task(() => NEVER.pipe(finalize(fail)));
    const errors = await unhandledErrors(() => [watch(), watch.cancel()]);
    expect([errors[0].message, watch.running.value]).toEqual([expect.stringContaining('boom'), false]);
  });

  test('can dispatch after it has finished, until the task is cancelled', async () => {
    const { types, interactor } = setUp();
    let context;
    await interactor.task((given) => void (context = given))();
    context.dispatch({ type: 'before' });
    interactor.cancel();
    context.dispatch({ type: 'after' });
    expect(types).toEqual(['before']);
  });
});

describe('onError', () => {
  test('may return null, and if it throws the promise rejects', async () => {
    const { types, interactor } = setUp();
    expect([await interactor.task(() => fail(), { onError: () => null })(), types]).toEqual(['failed', []]);
    await expect(interactor.task(() => fail(), { onError: () => fail('worse') })()).rejects.toThrow('worse');
  });

  test('is never called for a cancelled run', async () => {
    const { types, interactor } = setUp();
    const load = interactor.task(
      ({ signal }) => new Promise((_, reject) => (signal.onabort = () => reject(signal.reason))),
      { onError },
    );
    const run = load();
    load.cancel();
    await nextTurn();
    expect([await run, types]).toEqual(['cancelled', []]);
  });

  test('lets whoever hears of the failure call a dropping task again', async () => {
    let retry;
    const { interactor } = setUp(() => (retry ??= save(false)));
    const save = interactor.task(async (_, broken) => broken && fail(), { concurrency: 'drop', onError });
    expect([await save(true), await retry]).toEqual(['failed', 'done']);
  });
});

describe('concurrency', () => {
  test('latest: a slow answer that ignores its signal changes nothing', async () => {
    const { types, interactor } = setUp();
    const search = interactor.task(answerWith, { concurrency: 'latest' });
    const [slow, running] = [deferred(), record(search.running)];
    const runs = [search(slow), search('new')];
    expect(await Promise.all(runs)).toEqual(['cancelled', 'done']);
    slow.resolve('old');
    await nextTurn();
    expect([types, running]).toEqual([['new'], [false, true, false]]);
  });

  test('queue: a run that is cancelled before its turn never starts', async () => {
    const body = jest.fn(() => deferred());
    const save = setUp().interactor.task(body, { concurrency: 'queue' });
    const runs = [save(), save()];
    save.cancel({ type: 'click' }); // With no key option, an event is not taken for a key.
    await nextTurn();
    expect([await Promise.all(runs), body.mock.calls.length]).toEqual([['cancelled', 'cancelled'], 1]);
  });

  test('queue: a long one of synchronous runs needs no deep stack', async () => {
    const save = setUp().interactor.task((_, wait) => wait, { concurrency: 'queue' });
    const runs = Array.from({ length: 10_000 }, (_, index) => save(index ? undefined : Promise.resolve()));
    expect(new Set(await Promise.all(runs))).toEqual(new Set(['done']));
  });

  test('keys belong to one task', async () => {
    const { interactor } = setUp();
    const [a, b] = [0, 1].map(() => interactor.task(answerWith, { concurrency: 'drop', key: () => 'same' }));
    expect(await Promise.all([a('a'), b('b'), a('a')])).toEqual(['done', 'done', 'dropped']);
  });

  test('an unknown policy is refused', () => {
    const create = () => setUp().interactor.task(answerWith, { concurrency: 'switch' });
    expect(create).toThrow('Unknown concurrency "switch". Use parallel, latest, queue or drop.');
  });

  test.each(['parallel', 'latest', 'queue', 'drop'])('%s matches a model under random timing', async (concurrency) => {
    const step = fc.record({
      op: fc.constantFrom('call', 'call', 'call', 'resolve', 'resolve', 'reject', 'cancelKey', 'cancelAll'),
      pick: fc.nat(11),
    });
    const property = fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 30 }), async (steps) => {
      const { types, interactor } = setUp();
      const [runs, expected, expectedTypes] = [[], [], []];
      const task = interactor.task(
        async ({ dispatch, signal }, run) => {
          run.signal = signal;
          await run.answer;
          dispatch({ type: `resolve ${run.id}` });
        },
        { concurrency, key: (run) => run.key, onError: (_, run) => ({ type: `reject ${run.id}` }) },
      );
      const open = (key) => expected.filter((run) => !run.outcome && (key === undefined || run.key === key));
      const cancel = (key) => open(key).forEach((run) => (run.outcome = 'cancelled'));

      for (const { op, pick } of steps) {
        const [key, id] = [pick % 2, pick % runs.length];
        if (op === 'call') {
          const run = { id: runs.length, key, answer: deferred() };
          runs.push(run);
          task(run).then((outcome) => (run.outcome = outcome));
          if (concurrency === 'latest') cancel(key);
          expected.push({ key, outcome: concurrency === 'drop' && open(key).length ? 'dropped' : undefined });
        } else if (op === 'cancelKey') [task.cancel, cancel].forEach((stop) => stop(key));
        else if (op === 'cancelAll') [() => interactor.cancel(), cancel].forEach((stop) => stop());
        else if (expected[id]?.started) {
          runs[id].answer[op]();
          if (!expected[id].outcome) expectedTypes.push(`${op} ${id}`);
          expected[id].outcome ??= op === 'resolve' ? 'done' : 'failed';
        }
        for (const run of open()) run.started ||= concurrency !== 'queue' || open(run.key)[0] === run;
        for (let turn = 0; turn < 6; turn++) await null;

        expect(runs.map(({ outcome, signal }) => [outcome, !!signal, !!signal?.aborted])).toEqual(
          expected.map(({ outcome, started }) => [
            outcome,
            !!started,
            !!started && ['cancelled', 'failed'].includes(outcome),
          ]),
        );
        expect([types, task.running.value]).toEqual([expectedTypes, open().length > 0]);
      }
    });
    await fc.assert(property, { seed: 20261220, numRuns: 150 });
  });
});

describe('Interactor', () => {
  test('settled waits for all tasks, and for runs that start meanwhile', async () => {
    const { types, interactor } = setUp();
    const [first, second] = [interactor.task(answerWith), interactor.task(answerWith)];
    await interactor.settled();
    first('a').then(() => second(nextTurn().then(() => 'b')));
    await interactor.settled();
    expect(types).toEqual(['a', 'b']);
  });

  test('can be used after cancel, and not after dispose', async () => {
    const { types, interactor } = setUp();
    const say = interactor.task(answerWith);
    interactor.cancel();
    expect(await say('yes')).toBe('done');
    interactor.dispose();
    interactor.dispatcher.dispatch({ type: 'no' });
    expect([await say('no'), types]).toEqual(['cancelled', ['yes']]);
  });

  test('running stays true when the translator that called the task is undone', () => {
    const wait = setUp().interactor.task(() => deferred());
    expect(() => scripted().act(() => [wait(), fail()])).toThrow('boom');
    expect(wait.running.value).toBe(true);
  });

  test('needs somewhere to dispatch', () => {
    expect(() => new Interactor()).toThrow(
      'An interactor needs somewhere to dispatch. Pass a presenter or dispatcher.',
    );
  });
});
