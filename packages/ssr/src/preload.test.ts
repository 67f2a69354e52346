import { collection, Container, defineModule, derive, Interactor, Presenter, state, token } from 'planflow';
import { useModule } from 'planflow/react';
import { preload, transfer } from 'planflow/ssr';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { defer, NEVER } from 'rxjs';
import { deferred, storeOf } from 'test-support';

/** A module that transfers `value`, and not `secret`. */
const loading = (load, more = () => {}) =>
  defineModule((scope) => {
    const store = storeOf({ value: state(null), secret: state('hunter2') });
    transfer(scope, store, ['value'], async () => store.value.next(await load()));
    more(scope, store);
    return store;
  });

class Worker extends Interactor {
  run = this.task((context, body) => body(context));
  fail = this.task(() => Promise.reject(new Error('Down')), { onError: () => null });
  retry = this.task((context, body) => body(context), { retry: { times: 1, delay: () => 0 } });
  guess = this.task(() => deferred(), { optimistic: () => ({ type: 'guessed' }) });
}

/** The parts that a component gets on the far side. */
function arrived(definition, preloaded, input) {
  let parts;
  const View = () => void (parts = useModule(definition, input, JSON.parse(JSON.stringify(preloaded))));
  renderToString(createElement(View));
  return parts;
}

test('values arrive as they were, in text that is safe in a script and holds only the listed fields', async () => {
  const value = {
    title: '</script><!-- & \u2028',
    at: new Date(5),
    counts: new Map([[1n, new Set([undefined, NaN])]]),
    $: 'Date',
  };
  const definition = loading(() => value);
  const preloaded = await preload(definition);
  expect(JSON.stringify(preloaded)).not.toMatch(/[<>&\u2028]|secret|hunter2/);
  expect(JSON.parse(JSON.stringify(preloaded))).toEqual(preloaded);
  expect(arrived(definition, preloaded).value.value).toEqual(value);
});

test('collections and nested stores travel', async () => {
  const definition = defineModule((scope) => {
    const store = storeOf({ rows: collection(({ id }) => id), inner: storeOf({ n: state(0) }) });
    transfer(scope, store, ['rows', 'inner'], () => [store.rows.setAll([{ id: 2 }, { id: 1 }]), store.inner.n.next(3)]);
    return store;
  });
  const { rows, inner } = arrived(definition, await preload(definition));
  expect([rows.ids.value, inner.n.value]).toEqual([[2, 1], 3]);
});

test('the loads of owned modules run beside its own, nothing starts, and all is disposed', async () => {
  const [started, gate] = [jest.fn(() => NEVER), deferred()];
  let worker;
  const child = loading(() => (gate.resolve('parent'), 'child'));
  const parent = loading(
    () => gate,
    (scope, store) => {
      store.child = { parts: scope.own(child.build(scope)).parts };
      worker = scope.own(new Worker({ dispatch() {} }));
      scope.onStart(started);
      scope.on(defer(started), () => {});
    },
  );
  const preloaded = await preload(parent);
  expect([started.mock.calls, await worker.run(() => {})]).toEqual([[], 'cancelled']);
  const parts = arrived(parent, preloaded);
  expect([parts.value.value, parts.child.parts.value.value]).toEqual(['parent', 'child']);
});

test('it takes the state beneath a pending guess', async () => {
  const definition = defineModule((scope) => {
    const store = storeOf({ value: state('') });
    const presenter = new Presenter(store, { translate: ({ type }) => store.value.next(type) });
    const worker = scope.own(new Worker(presenter));
    transfer(scope, presenter.store, ['value'], worker.run, ({ dispatch }) => {
      void worker.guess();
      dispatch({ type: 'loaded' });
    });
    return store;
  });
  expect(arrived(definition, await preload(definition)).value.value).toBe('loaded');
});

test.each([
  [{ a: 1, b: [new Date(1)], f() {} }, { f() {}, b: [new Date(1)], a: 1 }, 'loaded'],
  [{ a: 1 }, { a: 1, onPick() {} }, 'loaded'],
  [{ a: [{ b: 1, c: undefined }] }, { a: [{ b: 1 }] }, 'loaded'],
  [Object.assign(Object.create(null), { a: 1, $: 2 }), { a: 1, $: 2 }, 'loaded'],
  [Object.assign(Object.create(null), { a: 1 }), { a: 1 }, 'loaded'],
  [{ a: null }, {}, null],
  [{ a: { $: 'undefined' } }, {}, null],
  [{ a: 1 }, { a: '1' }, null],
  [new Set([1]), new Set([2]), null],
  [new URL('http://localhost/a'), new URL('http://localhost/b'), null],
])('one made for %p, given with %p, leaves %p', async (made, given, value) => {
  const definition = loading(() => 'loaded');
  expect(arrived(definition, await preload(definition, undefined, made), given).value.value).toBe(value);
});

test('an abort cancels the loads, and rejects with its reason', async () => {
  const [controller, body] = [new AbortController(), jest.fn(() => deferred())];
  const definition = defineModule((scope) =>
    transfer(scope, storeOf({}), [], scope.own(new Worker({ dispatch() {} })).run, body),
  );
  const start = () => preload(definition, undefined, undefined, { signal: controller.signal });
  const preloading = start();
  controller.abort(new Error('Gone'));
  await expect(preloading).rejects.toThrow('Gone');
  await expect(start()).rejects.toThrow('Gone');
  expect(body.mock.calls.map(([{ signal }]) => signal.aborted)).toEqual([true]);
});

test("an abort also cancels a load whose task is not the module's", async () => {
  const [controller, outside] = [new AbortController(), new Worker({ dispatch() {} })];
  const definition = defineModule((scope) => transfer(scope, storeOf({}), [], outside.run, () => deferred()));
  const preloading = preload(definition, undefined, undefined, { signal: controller.signal });
  expect(outside.run.running.value).toBe(true);
  controller.abort(new Error('Gone'));
  await expect(preloading).rejects.toThrow('Gone');
  expect(outside.run.running.value).toBe(false);
});

test("it rejects with a load's own error", async () => {
  const error = new Error('Down');
  await expect(preload(loading(() => Promise.reject(error)))).rejects.toBe(error);
});

describe('a load that wraps tasks', () => {
  const wrapping = (wrap) =>
    defineModule((scope) => {
      const store = storeOf({ value: state('') });
      const presenter = new Presenter(store, { translate: ({ type }) => store.value.next(type) });
      transfer(scope, store, ['value'], wrap, scope.own(new Worker(presenter)));
      return store;
    });

  test('is waited for, though it does not wait for them', async () => {
    const slowly = async ({ dispatch }) => {
      await new Promise((resolve) => setTimeout(resolve));
      dispatch({ type: 'loaded' });
    };
    const definition = wrapping((worker) => void worker.run(slowly));
    expect(arrived(definition, await preload(definition)).value.value).toBe('loaded');
  });

  test.each([
    [true, (worker) => Promise.all([worker.run(() => {}), worker.fail()])],
    [true, async (worker) => await worker.fail()],
    [false, (worker) => Promise.all([worker.run(() => {}), worker.run(() => {})])],
  ])('has failed (%p) by the outcomes that it returns', async (failed, wrap) => {
    expect((await preload(wrapping(wrap))).stores[0].failed).toBe(failed);
  });

  test.each([
    ['awaits a task that fails', true, async (worker) => void (await worker.fail())],
    ['does not wait for it', true, (worker) => void worker.fail()],
    ['calls it later', true, (worker) => worker.run(() => {}).then(() => void worker.fail())],
    ['awaits a task that works', false, async (worker) => void (await worker.run(() => {}))],
    ['returns the outcome of a fallback', true, (worker) => worker.fail().then(() => worker.run(() => {}))],
  ])('one that %s has failed: %p', async (_, failed, wrap) => {
    expect((await preload(wrapping(wrap))).stores[0].failed).toBe(failed);
  });

  test("a failure counts for its own load, a parent task too, and not for another load or request's", async () => {
    const definition = defineModule((scope, fails) => {
      const worker = scope.own(new Worker({ dispatch() {} }));
      const unowned = scope.get(Outside);
      const add = (...load) => transfer(scope, storeOf({}), [], ...load);
      add(worker.run, async ({ run }) => void (fails && (await run(worker.fail))));
      add(async () => void (fails && (await unowned.fail())));
      add(worker.run, () => {});
      add(async () => void (await worker.run(() => new Promise((resolve) => setTimeout(resolve)))));
    });
    const Outside = token('Outside');
    const container = new Container().provide(Outside, () => new Worker({ dispatch() {} }));
    const stray = wrapping((worker) => Promise.resolve().then(() => void worker.fail()));
    const all = await Promise.all([
      preload(definition, container, true),
      preload(definition, container, false),
      preload(stray),
    ]);
    expect(all.map(({ stores }) => stores.map(({ failed }) => failed))).toEqual([
      [true, true, false, false],
      [false, false, false, false],
      [true],
    ]);
  });
});

describe.each([
  ['a task', (worker, body) => [worker.run, body]],
  ['a function that returns its outcome', (worker, body) => [() => worker.run(body)]],
  ['a function that awaits it', (worker, body) => [async () => void (await worker.run(body))]],
])('a load that is %s', (_, spell) => {
  const later = () => new Promise((resolve) => setTimeout(resolve));
  /** `body` also gets a worker of the module, one from outside, and the state. */
  async function preloadOf(body) {
    const outside = new Worker({ dispatch() {} });
    const definition = defineModule((scope) => {
      const [store, own] = [storeOf({ value: state('') }), scope.own(new Worker({ dispatch() {} }))];
      transfer(scope, store, ['value'], ...spell(own, (context) => body({ ...context, own, outside, ...store })));
      return store;
    });
    const preloaded = await preload(definition);
    return { failed: preloaded.stores[0].failed, value: arrived(definition, preloaded).value.value };
  }

  test.each(['own', 'outside'])('is waited for with all its descendants, on an %s interactor', async (whose) => {
    const load = ({ run, value, [whose]: worker }) => {
      const grandchild = () => later().then(() => value.next('loaded'));
      void run(worker.run, (child) => later().then(() => void child.run(worker.run, grandchild)));
    };
    expect(await preloadOf(load)).toEqual({ failed: false, value: 'loaded' });
  });

  test.each([
    ['a child fails', ({ run, own }) => run(own.fail)],
    [
      'a child that it does not await fails',
      ({ run, own }) => void run(own.run, (c) => later().then(() => c.run(own.fail))),
    ],
    ['a child is cancelled', ({ run, own }) => void (run(own.guess), own.guess.cancel())],
    ['a task that it calls fails', ({ own }) => own.fail()],
    ["a task that is not the module's fails later", ({ outside }) => later().then(() => outside.fail())],
  ])('has failed if %s', async (_, body) => {
    expect((await preloadOf(body)).failed).toBe(true);
  });

  test('has not failed if a retry succeeds after a child has failed', async () => {
    let attempts = 0;
    const flaky = ({ run, own }) => {
      const body = async (context) => {
        if (attempts++) return;
        await context.run(own.fail);
        throw new Error('Again');
      };
      return run(own.retry, body);
    };
    expect([(await preloadOf(flaky)).failed, attempts]).toEqual([false, 2]);
  });
});

test('a task that leaves a run of the module going, which is no child of it, has to run again', async () => {
  const definition = defineModule((scope) => {
    const worker = scope.own(new Worker({ dispatch() {} }));
    transfer(scope, storeOf({}), [], worker.run, () => void worker.run(() => deferred()));
  });
  expect((await preload(definition)).stores[0].failed).toBe(true);
});

test('it names the path of a value that cannot travel', async () => {
  await expect(preload(loading(() => [{ price: new (class Money {})() }]))).rejects.toThrow(
    'preload cannot send value[0].price, which is an instance of Money.',
  );
});

describe('state that two requests share', () => {
  const [Shared, load] = [token('Shared'), jest.fn()];
  const definition = defineModule((scope) => transfer(scope, scope.get(Shared)(), ['name'], load));
  const always = (value) => () => value;
  const around = (name) => () => storeOf({ name });
  beforeEach(() => load.mockClear());

  test.each([
    ['a store', () => always(storeOf({ name: state('') }))],
    ['one field', () => around(state(''))],
  ])('is refused before the second load: %s', async (_, factory) => {
    const root = new Container().provide(Shared, factory);
    await preload(definition, root.child());
    await expect(preload(definition, root.child())).rejects.toThrow('its state is shared between users');
    expect(load).toHaveBeenCalledTimes(1);
  });
});

test('forty requests at once each get their own', async () => {
  const User = token('User');
  const definition = defineModule((scope) => {
    const store = storeOf({ name: state('') });
    transfer(scope, store, ['name'], async () => store.name.next(await scope.get(User)));
    return store;
  });
  const names = Array.from({ length: 40 }, (_, i) => `user ${i}`);
  const all = await Promise.all(
    names.map((name) =>
      preload(
        definition,
        new Container().provide(User, () => name),
      ),
    ),
  );
  expect(all.map((preloaded) => arrived(definition, preloaded).name.value)).toEqual(names);
});

test('with a scope that was made by hand, the load runs on start', () => {
  const [effects, load] = [[], jest.fn()];
  transfer({ onStart: (effect) => effects.push(effect) }, storeOf({ n: state(0) }), ['n'], load, 1, 2);
  effects.forEach((effect) => effect());
  expect(load.mock.calls).toEqual([[1, 2]]);
});

test('a definition that was made by hand preloads nothing, and is stopped', async () => {
  const stop = jest.fn();
  const preloaded = await preload({ build: () => ({ parts: {}, start() {}, stop, async settled() {} }) });
  expect([preloaded.stores, stop.mock.calls.length]).toEqual([[], 1]);
});

test('misuse is named', async () => {
  const [scope, n] = [{ onStart() {} }, state(0)];
  const store = storeOf({ n, double: derive(n, (value) => value * 2) });
  expect(() => transfer(store, ['n'], () => {})).toThrow('as its scope');
  expect(() => transfer(scope, {}, ['n'], () => {})).toThrow('as its store');
  expect(() => transfer(scope, store, 'n', () => {})).toThrow('as its fields');
  expect(() => transfer(scope, store, ['double'], () => {})).toThrow('"double", which holds no data. List only: n.');
  expect(() => transfer(scope, store, ['n'], Promise.resolve())).toThrow('do not call it');
  await expect(preload({})).rejects.toThrow('Pass the result of defineModule');
});
