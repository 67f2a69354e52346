import { focusManager, keepPreviousData, QueryClient } from '@tanstack/query-core';
import { batch, defineModule, derive, Dispatcher, Interactor, Presenter, state } from 'planflow';
import { watchInfiniteQuery, watchQuery } from 'planflow/query';
import { BehaviorSubject, Subject, take } from 'rxjs';
import { deferred, fail, isCollected, nextTurn, record, scripted, storeOf } from 'test-support';

function setUp(extra = {}, id = state(1)) {
  const client = new QueryClient({ defaultOptions: { queries: { retry: false, gcTime: Infinity } } });
  const fetched = [];
  const optionsFor = (n) => ({
    queryKey: ['post', n],
    queryFn: async () => (fetched.push(n), `post ${n}`),
    ...extra,
  });
  return { client, id, fetched, optionsFor, post: watchQuery(client, derive(id, optionsFor)) };
}

const brief = ({ status, fetchStatus, data }) => `${status} ${fetchStatus} ${data}`;

describe('unobserved', () => {
  test('it promises the fetch that observing would start, and fetches nothing', async () => {
    const { post, fetched, client } = setUp();
    expect(client.getQueryCache().getAll()).toEqual([]);
    expect(brief(post.value)).toBe('pending fetching undefined');
    post.pipe(take(1)).subscribe();
    await nextTurn();
    expect(fetched).toEqual([]);
  });

  test('it is the same object until the cache or the key changes', () => {
    const { post, client, id } = setUp({ select: (text) => ({ text }) });
    const text = derive(post, ({ data }) => data?.text);
    expect(post.value).toBe(post.value);
    expect(text.value).toBeUndefined();
    client.setQueryData(['post', 1], 'cached');
    expect(text.value).toBe('cached');
    expect(post.value).toBe(post.value);
    id.next(2);
    expect(text.value).toBeUndefined();
  });

  test('what is derived from it follows the cache and the time after its last observer has left', () => {
    const { post, client } = setUp({ staleTime: 60_000, initialData: 'first' });
    const subscription = post.subscribe();
    const shown = derive(post, ({ data, isStale }) => `${data} ${isStale}`);
    expect(shown.value).toBe('first false');
    subscription.unsubscribe();
    client.setQueryData(['post', 1], 'second');
    expect(shown.value).toBe('second false');
    jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 61_000);
    expect(shown.value).toBe('second true');
  });

  test('refetch fetches the present key', async () => {
    const { post, id, fetched } = setUp();
    const { refetch } = post.value;
    id.next(2);
    expect((await refetch()).data).toBe('post 2');
    expect(fetched).toEqual([2]);
  });

  test('neither the client nor the options keep it alive', async () => {
    const { client, id, optionsFor } = setUp({ initialData: 'first', staleTime: Infinity });
    const reference = (() => {
      const post = watchQuery(client, derive(id, optionsFor));
      post.subscribe().unsubscribe();
      return new WeakRef(post.cell);
    })();
    expect(await isCollected(reference)).toBe(true);
    expect(client.getQueryData(['post', id.value])).toBe('first');
  });
});

describe('observed', () => {
  test('it starts with the object that was read, and fetches once for all observers', async () => {
    const { post, fetched } = setUp();
    const first = post.value;
    const seen = record(post);
    post.subscribe();
    await nextTurn();
    expect(seen[0]).toBe(first);
    expect(seen.map(brief)).toEqual(['pending fetching undefined', 'success idle post 1']);
    expect(post.value).toBe(seen[1]);
    expect(fetched).toEqual([1]);
  });

  test('reading it does not ask the cache', () => {
    const { post, client } = setUp();
    post.subscribe();
    const build = jest.spyOn(client.getQueryCache(), 'build');
    state(0).next(1);
    expect(post.value.isPending).toBe(true);
    expect(build).not.toHaveBeenCalled();
  });

  test.each([{}, { throwOnError: true }])('an error stays in the result, with %j', async (options) => {
    const queryFn = jest.fn().mockRejectedValueOnce(new Error('down')).mockResolvedValue('up');
    const { post } = setUp({ queryFn, ...options });
    const seen = record(post);
    await nextTurn();
    expect(post.value.error.message).toBe('down');
    await post.value.refetch();
    expect(seen.at(-1).data).toBe('up');
  });

  test('the client is mounted just as long, so focus refetches', async () => {
    const { post, fetched, client } = setUp();
    const calls = [jest.spyOn(client, 'mount'), jest.spyOn(client, 'unmount')];
    const refocus = async () => {
      await nextTurn();
      [false, true, undefined].forEach((focused) => focusManager.setFocused(focused));
      await nextTurn();
    };
    const subscription = post.subscribe();
    await refocus();
    expect(fetched).toEqual([1, 1]);
    subscription.unsubscribe();
    await refocus();
    expect(fetched).toEqual([1, 1]);
    expect(calls.map(({ mock }) => mock.calls.length)).toEqual([1, 1]);
  });

  test('a new key, and leaving, abort a fetch that took the signal', () => {
    const signals = [];
    const { post, id } = setUp({ queryFn: ({ signal }) => (signals.push(signal), deferred()) });
    const subscription = post.subscribe();
    id.next(2);
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
    subscription.unsubscribe();
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
  });

  test('a queryFn may end the last subscription', () => {
    const { client, post } = setUp({ queryFn: async () => (subscription.unsubscribe(), 'done') });
    let subscription;
    batch(() => (subscription = post.subscribe()));
    expect(client.getQueryCache().getAll()[0].getObserversCount()).toBe(0);
  });

  test('it follows a query that left the cache while nobody looked', async () => {
    const { post, client } = setUp();
    post.subscribe().unsubscribe();
    await nextTurn();
    client.clear();
    const seen = record(post);
    await nextTurn();
    client.setQueryData(['post', 1], 'edited');
    expect(seen.map(({ data }) => data)).toEqual([undefined, 'post 1', 'edited']);
  });

  test('it hears of what its first subscriber writes to the cache', () => {
    const { post, client } = setUp({ staleTime: Infinity });
    post.subscribe(({ data }) => data ?? client.setQueryData(['post', 1], 'seeded'));
    expect(brief(post.value)).toBe('success idle seeded');
  });

  test('two watchers of one query change together', async () => {
    const { post, client, optionsFor } = setUp();
    const length = watchQuery(client, { ...optionsFor(1), select: (text) => text.length });
    const seen = record(derive([post, length], (a, b) => `${a.data} ${b.data}`));
    await nextTurn();
    client.setQueryData(['post', 1], 'x');
    expect(seen).toEqual(['undefined undefined', 'post 1 6', 'x 1']);
  });

  test('a write to the cache outlasts the rollback of the action that made it', () => {
    const { post, client } = setUp({ enabled: false });
    const seen = record(derive(post, ({ data }) => data));
    expect(() => scripted().act(() => (client.setQueryData(['post', 1], 'kept'), fail(post.value.data)))).toThrow(
      'kept',
    );
    expect(seen).toEqual([undefined, 'kept']);
  });

  test('data that is not equal to itself settles', async () => {
    const { post } = setUp({ queryFn: async () => NaN });
    const seen = record(post);
    await nextTurn();
    expect(seen.map(({ data }) => data)).toEqual([undefined, NaN]);
  });
});

describe('a changing key', () => {
  const pairs = (id, post) => record(derive([id, post], (n, { data }) => `${n}: ${data}`));

  test.each([
    ['a state', () => state(1)],
    ['a plain subject', () => new BehaviorSubject(1)],
  ])('in %s is never seen beside the data of the old one', async (_, create) => {
    const { post, id } = setUp({}, create());
    const seen = pairs(id, post);
    for (const next of [2, 1]) {
      await nextTurn();
      id.next(next);
    }
    expect(seen).toEqual(['1: undefined', '1: post 1', '2: undefined', '2: post 2', '1: post 1']);
  });

  test('keeps the old data if the options ask for that', async () => {
    const { post, id } = setUp({ placeholderData: keepPreviousData });
    const seen = pairs(id, post);
    await nextTurn();
    id.next(2);
    expect(post.value.isPlaceholderData).toBe(true);
    await nextTurn();
    expect(seen).toEqual(['1: undefined', '1: post 1', '2: post 1', '2: post 2']);
  });

  test('that is rolled back is neither fetched nor heard of', async () => {
    const { post, id, fetched } = setUp();
    const seen = record(post);
    await nextTurn();
    const before = post.value;
    expect(() => scripted().act(() => (id.next(2), fail(brief(post.value))))).toThrow('pending fetching undefined');
    await nextTurn();
    expect(post.value).toBe(before);
    expect([fetched, seen.length]).toEqual([[1], 2]);
  });

  test('that is rolled back hides no later change', () => {
    const { post, id, client } = setUp({ queryFn: deferred, refetchOnMount: false, retryOnMount: false });
    client.setQueryData(['post', 1], 'cached');
    post.subscribe();
    expect(() => scripted().act(() => (id.next(2), fail(post.value.status)))).toThrow('pending');
    void client.resetQueries();
    expect(brief(post.value)).toBe('pending fetching undefined');
  });

  test('a query that only a rolled-back action led to is not fetched', async () => {
    const { post, fetched } = setUp();
    const open = state(false);
    const shown = derive((get) => get(open) && get(post).status);
    shown.subscribe();
    expect(() => scripted().act(() => (open.next(true), fail(shown.value)))).toThrow('pending');
    await nextTurn();
    expect(fetched).toEqual([]);
    open.next(true);
    expect(fetched).toEqual([1]);
  });

  test('of a batch, only the last is fetched', () => {
    const { post, id, fetched } = setUp();
    post.subscribe();
    batch(() => [2, 3].forEach((n) => (id.next(n), post.value)));
    expect(fetched).toEqual([1, 3]);
  });

  test('beneath a guess is fetched only once the guess has gone', () => {
    const { post, id, fetched } = setUp();
    const translate = ({ n }) => void (id.next(n), post.value);
    const presenter = new Presenter(storeOf({ id }), { translate });
    const interactor = new (class extends Interactor {
      go = this.task(deferred, { optimistic: (n) => ({ type: 'go', n }) });
    })(new Dispatcher((action) => presenter.dispatch(action)));
    post.subscribe();
    interactor.go(2);
    presenter.dispatch({ type: 'go', n: 3 });
    expect(fetched).toEqual([1, 2]);
    interactor.cancel();
    expect(fetched).toEqual([1, 2, 3]);
  });

  test('options that throw fail the value and stop the query, until they recover', async () => {
    const { client, id, optionsFor, fetched } = setUp();
    const post = watchQuery(
      client,
      derive(id, (n) => (n ? optionsFor(n) : fail('no id'))),
    );
    const seen = record(
      derive((get) => {
        try {
          return get(post).data;
        } catch (error) {
          return error.message;
        }
      }),
    );
    id.next(0);
    expect(client.getQueryCache().getAll()[0].getObserversCount()).toBe(0);
    id.next(2);
    await nextTurn();
    expect([seen, fetched]).toEqual([
      [undefined, 'no id', undefined, 'post 2'],
      [1, 2],
    ]);
  });
});

test('an infinite query adds pages, and starts again for a new key', async () => {
  const { client, id } = setUp();
  const feed = watchInfiniteQuery(
    client,
    derive(id, (n) =>
      Object.freeze({
        queryKey: ['feed', n],
        queryFn: async ({ pageParam }) => `${n}.${pageParam}`,
        initialPageParam: 0,
        getNextPageParam: (_page, pages) => (pages.length < 2 ? pages.length : undefined),
      }),
    ),
  );
  const seen = record(derive(feed, ({ data }) => data?.pages.join(' ')));
  await nextTurn();
  await feed.value.fetchNextPage();
  expect(feed.value.hasNextPage).toBe(false);
  id.next(2);
  await nextTurn();
  expect(seen).toEqual([undefined, '1.0', '1.0 1.1', undefined, '2.0']);
});

describe('misuse', () => {
  async function refetchInALoop() {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const { client } = setUp();
    const enough = deferred();
    let count = 0;
    const queryFn = async () => (++count === 12 && enough.resolve(), count);
    const subscription = derive((get) => get(watchQuery(client, { queryKey: ['loop'], queryFn })).data).subscribe();
    await enough;
    subscription.unsubscribe();
    return warn.mock.calls;
  }

  test('one that is made in a derivation gets one warning', async () => {
    expect(await refetchInALoop()).toEqual([[expect.stringMatching(/\["loop"\].*outside renders and derivations/)]]);
  });

  test('production has no warning', async () => {
    jest.replaceProperty(process, 'env', { ...process.env, NODE_ENV: 'production' });
    expect(await refetchInALoop()).toEqual([]);
  });

  test.each([
    ['follow one another', (before, visit) => (before?.unsubscribe(), visit())],
    ['pile up, as the rows of a feed', (_, visit) => visit()],
  ])('watchers that %s get no warning, even right after each answer', async (_, next) => {
    const warn = jest.spyOn(console, 'warn');
    const { client, optionsFor, fetched } = setUp();
    let subscription;
    for (let visit = 1; visit <= 10; visit++) {
      await new Promise<void>((resolve) => {
        const watch = () => watchQuery(client, optionsFor(1)).subscribe(({ isFetching }) => isFetching || resolve());
        subscription = next(subscription, watch);
      });
    }
    expect(fetched).toHaveLength(10);
    expect(warn).not.toHaveBeenCalled();
  });

  test('screens that replace one another quickly get no warning', async () => {
    const warn = jest.spyOn(console, 'warn');
    const { client, optionsFor, fetched } = setUp();
    const screen = defineModule((scope) => scope.on(watchQuery(client, optionsFor(1)), () => {}));
    let shown;
    for (let visit = 1; visit <= 10; visit++) {
      const next = screen.build();
      shown?.stop();
      (shown = next).start();
      await nextTurn();
    }
    expect(fetched).toHaveLength(10);
    expect(warn).not.toHaveBeenCalled();
  });

  test('wrong arguments are named', () => {
    const { client } = setUp();
    expect(() => watchQuery({ queryKey: ['a'] })).toThrow('watchQuery got {"queryKey":["a"]} as its client');
    expect(() => watchQuery(client, { queryKey: 'a' })).toThrow('whose queryKey is an array');
    expect(() => watchQuery(client, () => ({ queryKey: ['a'] }))).toThrow('got function as its options');
    expect(() => watchInfiniteQuery(client, new Subject())).toThrow(/watchInfiniteQuery got .* fromObservable/);
    expect(() => watchQuery(client, state(null)).value).toThrow('set enabled to false');
  });
});

test.each(['clear', 'removeQueries'])('after %s, a refetch and all that follows it show', async (remove) => {
  let count = 0;
  const { post, client } = setUp({ queryFn: async () => ++count });
  const seen = record(derive(post, ({ data }) => data));
  await nextTurn();
  client[remove]();
  await post.value.refetch();
  await client.invalidateQueries();
  client.setQueryData(['post', 1], 99);
  await nextTurn();
  expect(seen.filter(Boolean)).toEqual([1, 2, 3, 99]);
});
