import { collection, createTranslator, Interactor, Presenter, snapshot, state } from 'planflow';
import { BehaviorSubject, map, of, Subject } from 'rxjs';
import { deferred, fail, recordWarnings, storeOf } from 'test-support';

let warnings;
beforeEach(() => void (warnings = recordWarnings()));

function feature(handlers = {}, options = undefined) {
  const fields = {
    count: state(0),
    list: state([]),
    user: state({}),
    rows: collection(Number),
    plain: new BehaviorSubject(0),
  };
  const presenter = new Presenter(
    storeOf(fields),
    createTranslator({ loaded() {}, failed() {}, ...handlers }),
    options,
  );
  return { presenter, interactor: new Interactor(presenter) };
}

describe('a handler', () => {
  const send = (added) => [1, 2].forEach((n) => feature({ added }).presenter.dispatch({ type: 'added', n }));
  let _kept;

  test.each([
    (_, store) => ({ ...store, count: store.count.value + 1 }),
    ({ n }) => ({ count: n }),
    ({ n, step = 1 }) => ({ count: n + step }),
    ({ n }, store) => ({ ...store.user.value, name: `n=${n}` }),
    ({ n }, store) => [...store.list.value, n],
    ({ n }, store) => {
      const rows = [...store.rows.all.value, n];
      return { rows };
    },
  ])('that returns a new state gets one warning (%#)', (handler) => {
    send(handler);
    expect(warnings).toEqual([expect.stringMatching(/handler of "added" returns a new state.*Write to the store/)]);
  });

  test('that is a reducer in a class gets one too', () => {
    const reducer = new (class {
      step = 2;
      translate(_, store) {
        return { ...store, count: store.count.value + this.step };
      }
    })();
    const presenter = new Presenter(storeOf({ count: state(0) }), reducer);
    [1, 2].forEach(() => presenter.dispatch({ type: 'added' }));
    expect(warnings).toEqual([expect.stringContaining('handler of "added" returns a new state')]);
  });

  test.each([
    ({ n }) => (_kept = { count: n }),
    ({ n }, store) => (_kept = [...store.list.value, n]),
    ({ n }, store) => store.list.modify((list) => list.push(n)),
    ({ n }, store) => (store.count.next(n), { count: -1 }),
    ({ n }, store) => (store.plain.next(n), { plain: n }),
    (_, store) => store.list.value.map((id) => store.rows.remove(id)),
    (_, store) => snapshot(store),
    (_, store) => store.count.value > 0 && store.count.next(0),
    (_, store) => store,
    (action) => action,
    ({ n }) => Object.freeze({ count: n }),
    (_, store) => store.list.value.map((item) => ({ ...store.user.value, item })),
  ])('that returns something by the way gets none (%#)', (handler) => {
    send(handler);
    expect(warnings).toEqual([]);
  });
});

describe('a task', () => {
  const runTwice = async (body, { interactor } = feature()) => {
    const task = interactor.task(body);
    expect([await task(), await task()]).toEqual(['done', 'done']);
  };
  const answer = async () => ({ type: 'loaded' });
  const echo = async (message) => ({ id: 1, ...message });
  const open = (source) => (source.subscribe(), source);
  const Types = { Loaded: 'loaded' };
  let _kept;

  test.each([
    () => ({ type: 'loaded' }),
    async () => ({ type: Types.Loaded }),
    async ({ dispatch }) => {
      dispatch({ type: 'failed' }); // It isn't the one (that is returned.
      return { type: 'loaded' };
    },
    () => Promise.resolve(1).then((n) => ({ type: 'loaded', n })),
    async () => ((await answer()) ? { type: 'loaded' } : { type: 'failed' }),
    () => Promise.reject(new Error('Offline')).catch(() => ({ type: 'loaded' })),
  ])('that returns an action gets one warning (%#)', async (body) => {
    await runTwice(body);
    await runTwice(body, { interactor: new Interactor(feature().presenter.asDispatcher()) });
    expect(warnings).toEqual([
      expect.stringContaining('returns the action "loaded", which is ignored. Pass it to dispatch'),
    ]);
  });

  test.each([
    async () => of(1).pipe(map(() => ({ type: 'loaded' }))),
    async (_, page = 1) => {
      const url = await `https://example.test/?page=${page}`;
      return of(url).pipe(map(() => ({ type: 'loaded' })));
    },
  ])('that is async and returns an observable gets one warning (%#)', async (body) => {
    await runTwice(body);
    expect(warnings).toEqual([expect.stringMatching(/async task returns an observable.*Drop async/)]);
  });

  test.each([
    async () => ({ type: 'book' }),
    () => answer(),
    () => answer().catch(() => ({ items: [] })),
    async (_, isOffline) => (isOffline ? { type: 'empty' } : answer()),
    async () => new Response('loaded'),
    async ({ dispatch }) => (dispatch({ type: 'loaded' }), { type: 'loaded' }),
    () => of({ type: 'loaded' }),
    async () => new Subject(),
    async () => state(0).asObservable(),
    async () => (_kept = of(1).pipe(map(String))),
    async () => open(of(1).pipe(map(String))),
    () => echo({ type: 'loaded' }),
    () => echo({ type: 'loaded', parts: [1].map((n) => ({ type: 'text', n })) }),
  ])('whose result is no lost action gets none (%#)', async (body) => {
    await runTwice(body);
    expect(warnings).toEqual([]);
  });

  test('that was cancelled before it could dispatch gets none', async () => {
    const task = feature().interactor.task(async ({ dispatch }) => {
      const action = await { type: 'loaded' };
      dispatch(action);
      return action;
    });
    const outcome = task();
    task.cancel();
    expect([await outcome, await answer(), warnings]).toEqual(['cancelled', { type: 'loaded' }, []]);
  });

  test('asks a thenable for its result once, and ends as soon as that answers', () => {
    const then = jest.fn((resolve) => resolve());
    const task = feature().interactor.task(() => ({ then }));
    void task();
    expect([then.mock.calls.length, task.running.value]).toEqual([1, false]);
  });
});

describe("a task's onError", () => {
  const onError = () => ({ type: 'failed' });
  const load = async ({ dispatch }) => dispatch({ type: 'loaded' });

  test.each([
    ['a dispatch', (action) => action.rows.length, load, {}],
    ['an observable', (action) => action.rows.length, () => of({ type: 'loaded' }), {}],
    ['a guess', (action) => action.rows.length, () => {}, { optimistic: () => ({ type: 'loaded' }) }],
  ])("that takes a translator's bug from %s gets one warning, with the error", async (_, loaded, body, options) => {
    const task = feature({ loaded }).interactor.task(body, { ...options, onError });
    expect([await task(), await task()]).toEqual(['failed', 'failed']);
    expect(console.warn.mock.calls).toEqual([
      [expect.stringMatching(/took a TypeError.*Mend the translator.*flow\.test\.ts:\d+/), expect.any(TypeError)],
    ]);
  });

  test("gets none for the work's own TypeError, for a refusal, or if it throws the bug on", async () => {
    const bug = { loaded: (action) => action.rows.length };
    const refuse = () => {
      throw new (class Refusal extends TypeError {})();
    };
    const outcomes = await Promise.allSettled([
      feature().interactor.task(() => Promise.reject(new TypeError('Failed to fetch')), { onError })(),
      feature({ loaded: () => fail('Sold out') }).interactor.task(load, { onError })(),
      feature({ loaded: refuse }).interactor.task(load, { onError })(),
      feature(bug).interactor.task(load, { onError: ({ message }) => fail(message) })(),
      feature(bug).interactor.task(load)(),
      feature(bug, { onError() {} }).interactor.task(load, { onError })(),
    ]);
    expect(outcomes.map(({ value }) => value)).toEqual(['failed', 'failed', 'failed', undefined, undefined, 'done']);
    expect(warnings).toEqual([]);
  });
});

describe("a task's key", () => {
  const callWith = (key, ...calls) => {
    const task = feature().interactor.task(deferred, { concurrency: 'drop', key });
    for (const args of calls) void task(...args);
  };

  test.each([
    (list, { id }) => [list, id],
    (list) => ({ list: list.toUpperCase() }),
    (_, row) => Array.of({ id: row.id }),
    (list) => `${list}/all`.split('/'),
  ])('that is built anew gets one warning (%#)', (key) => {
    callWith(key, ...['a', 'b', 'a', 'a'].map((list) => [list, { id: 1 }]));
    expect(warnings).toEqual([expect.stringMatching(/key gives a new array or object.*Return a string/)]);
  });

  test('that splits a path gets one warning', () => {
    callWith((path) => path.split('/'), ['a/b'], ['a/b']);
    expect(warnings).toEqual([expect.stringContaining('key gives a new array')]);
  });

  test('gets none for an object that is passed in, looked up or kept, and is asked once for each call', () => {
    const [lanes, kept] = [{ a: { busy: false }, b: { busy: false } }, {}];
    const byIdentity = jest.fn((row) => row);
    callWith(byIdentity, [{ title: '' }], [{ title: '' }]);
    callWith((row) => row.owner, [{ owner: { name: 'a' } }], [{ owner: { name: 'a' } }]);
    callWith((id) => lanes[id], ['a'], ['b'], ['a']);
    callWith((id) => (kept[id] ??= [id]), ['a'], ['b'], ['a']);
    const [rows, queues] = [[{ id: 1 }, { id: 1 }], { a: [0], b: [0] }];
    callWith((_id) => rows.pop(), [1], [1]);
    callWith((id) => queues[id], ['a'], ['b']);
    callWith((a, b) => [a, b].join(), [1, 2], [1, 2]);
    expect([warnings, byIdentity.mock.calls.length]).toEqual([[], 2]);
  });
});
