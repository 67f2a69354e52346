import { getEventListeners, once } from 'node:events';
import { createServer } from 'node:http';
import { Interactor } from 'planflow';
import { defineUseCase, InteractorExecutor, InteractorRequest } from 'planflow/usecase';
import { EMPTY, from, fromEvent, map, mergeMap, NEVER, of, Subject, takeUntil } from 'rxjs';
import { deferred, fail, nextTurn, record, unhandledErrors } from 'test-support';

// Each kind runs `work` for its result. All but the first wait for `gate`, and none watches its signal.
const kinds = {
  synchronous: (work) => work(),
  async: async (work, gate) => gate.then(work),
  thenable: (work, gate) => ({ then: (resolve, reject) => void gate.then(work).then(resolve, reject) }),
  observable: (work, gate) =>
    from(gate).pipe(
      map(work),
      mergeMap((value) => of(value, 'second')),
    ),
};

const settle = async (start, outcomes, signal) => {
  try {
    outcomes.push(await start());
  } catch (error) {
    if (error !== signal.reason) outcomes.push(error);
  }
};

// Each style starts a use case, pushes whatever is delivered, and cancels when the signal aborts.
const styles = {
  direct: (useCase, outcomes, signal) => settle(() => useCase(2, { signal }), outcomes, signal),
  execute: (useCase, outcomes, signal) => settle(() => useCase.execute(2, { signal }), outcomes, signal),
  observe(useCase, outcomes, signal) {
    const [response, push] = [useCase.observe(2), (outcome) => outcomes.push(outcome)];
    if (!signal.aborted) response.pipe(takeUntil(fromEvent(signal, 'abort'))).subscribe({ next: push, error: push });
  },
  call(useCase, outcomes, signal) {
    const push = (outcome) => outcomes.push(outcome);
    signal.onabort = useCase.call(2, { onComplete: push, onError: push }).cancel;
  },
  executor(useCase, outcomes, signal) {
    class Double extends InteractorRequest {}
    const push = (outcome) => outcomes.push(outcome);
    const executor = new InteractorExecutor().register(Double, { execute: (_, context) => useCase(2, context) });
    executor.execute(new Double({ onComplete: push, onError: push }), { signal });
  },
  task(useCase, outcomes, signal) {
    const interactor = new Interactor({ dispatch: ({ outcome }) => outcomes.push(outcome) });
    const task = interactor.task(
      async (context) => context.dispatch({ type: 'done', outcome: await useCase(2, context) }),
      {
        onError: (outcome) => ({ type: 'failed', outcome }),
      },
    );
    signal.onabort = () => interactor.cancel();
    if (signal.aborted) interactor.dispose();
    task();
  },
};

describe.each(Object.keys(kinds))('a %s use case', (kind) => {
  describe.each(Object.keys(styles))('called by %s', (style) => {
    async function play({ failing = false, cancel = 'never' }) {
      const [controller, gate, outcomes, signals] = [new AbortController(), deferred(), [], []];
      const useCase = defineUseCase((n, { signal }) => {
        signals.push(signal);
        if (cancel === 'during' && kind === 'synchronous') controller.abort();
        return kinds[kind](() => (failing ? fail() : n * 2), gate);
      });
      if (cancel === 'before') controller.abort();
      styles[style](useCase, outcomes, controller.signal);
      if (cancel === 'during') controller.abort();
      gate.resolve();
      await nextTurn();
      return { outcomes, aborted: signals.map((signal) => signal.aborted) };
    }

    test('succeeds once', async () => expect(await play({})).toEqual({ outcomes: [4], aborted: [false] }));

    test('fails once', async () => {
      const aborted = [style === 'task']; // A run that fails is aborted.
      expect(await play({ failing: true })).toEqual({ outcomes: [new Error('boom')], aborted });
    });

    // `call` hands out its `cancel` when it returns. There is none before the run, or during a synchronous one.
    if (style !== 'call') {
      test('cancelled before the run, never starts', async () => {
        expect(await play({ cancel: 'before' })).toEqual({ outcomes: [], aborted: [] });
      });
    }
    if (style !== 'call' || kind !== 'synchronous') {
      test.each([false, true])(
        'cancelled during the run (failing: %s), aborts and delivers nothing',
        async (failing) => {
          expect(await play({ cancel: 'during', failing })).toEqual({ outcomes: [], aborted: [true] });
        },
      );
    }
  });
});

test('a synchronous use case stays synchronous, and an object keeps its this', () => {
  const scale = defineUseCase({
    factor: 3,
    execute(n) {
      return n * this.factor;
    },
  });
  const onComplete = jest.fn();
  scale.call(2, { onComplete }).cancel();
  expect([scale(2), record(scale.observe(2)), onComplete.mock.calls]).toEqual([6, [6], [[6]]]);
});

test('an async use case rejects for an aborted signal, and does not throw', async () => {
  await expect(defineUseCase(async () => 1)(undefined, { signal: AbortSignal.abort('stop') })).rejects.toBe('stop');
});

test('an observable is unsubscribed on abort, and no listener is left on a signal that lives on', async () => {
  const [source, controller] = [new Subject(), new AbortController()];
  const { signal } = controller;
  await defineUseCase(() => of(1))(undefined, { signal });
  await nextTurn();
  expect(getEventListeners(signal, 'abort')).toEqual([]);
  const result = defineUseCase(() => source)(undefined, { signal });
  controller.abort('stop');
  await expect(result).rejects.toBe('stop');
  expect(source.observed).toBe(false);
});

test('an observable with no value is an error', async () => {
  await expect(defineUseCase(() => EMPTY)()).rejects.toMatchObject({ name: 'InteractorError', code: 'empty' });
});

test('call reports a failure that no onError takes', async () => {
  const errors = await unhandledErrors(() => [defineUseCase(() => fail()).call(), defineUseCase(() => NEVER).call()]);
  expect(errors).toEqual([new Error('boom')]);
});

test('what is no use case is refused', () => {
  expect(() => defineUseCase({ run() {} })).toThrow('got object with no execute method. Pass defineUseCase(fn).');
});

test('cancelling aborts a real fetch, and the server sees it', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const load = defineUseCase((path, { signal }) =>
    fetch(`http://127.0.0.1:${server.address().port}${path}`, { signal }),
  );
  const deliver = jest.fn();
  const { cancel } = load.call('/slow', { onComplete: deliver, onError: deliver });
  const [request, response] = await once(server, 'request');
  cancel();
  await once(response, 'close');
  server.close().closeAllConnections();
  expect([request.url, response.writableEnded, deliver.mock.calls]).toEqual(['/slow', false, []]);
});
