import {
  batch,
  channel,
  collection,
  createTranslator,
  derive,
  Dispatcher,
  Interactor,
  Presenter,
  restore,
  state,
} from 'planflow';
import { BehaviorSubject, isEmpty, VirtualTimeScheduler } from 'rxjs';
import { deferred, fail, isCollected, nextTurn, record, scripted, storeOf, unhandledErrors } from 'test-support';

function likes(options, presenterOptions) {
  const added = jest.fn(({ n }, { count }) => count.next(count.value + n));
  const presenter = new Presenter(
    storeOf({ count: state(0), note: state('') }),
    createTranslator({
      added,
      loaded: ({ n }, { count }) => count.next(n),
      failed: (_, { note }) => note.next('failed'),
      broken: () => fail('translator'),
    }),
    presenterOptions,
  );
  const interactor = new Interactor(presenter);
  const like = interactor.task(async ({ confirm }, _, answer) => confirm({ type: 'loaded', n: await answer }), {
    optimistic: (n) => ({ type: 'added', n }),
    onError: () => ({ type: 'failed' }),
    ...options,
  });
  return { presenter, interactor, like, added, counts: record(presenter.store.count) };
}

/** Starts a run whose guess is `run`, and gives the function that ends it. */
function guess(run, { presenter } = scripted(), options = {}) {
  const task = new Interactor(presenter).task(() => deferred(), {
    optimistic: () => ({ type: 'guessed', run }),
    ...options,
  });
  return Object.assign(task.cancel, { outcome: task() });
}

describe('Nothing left over', () => {
  test('with guesses of +1 and +10, the first failing shows 10, a refresh to 5 shows 15, and then 5', async () => {
    const [{ presenter, like, counts }, first, second] = [likes(), deferred(), deferred()];
    const runs = [like(1, first), like(10, second)];
    first.reject(new Error('refused'));
    await runs[0];
    restore(presenter.store, { count: 5 });
    second.reject(new Error('refused'));
    expect([await Promise.all(runs), counts]).toEqual([
      ['failed', 'failed'],
      [0, 1, 11, 10, 15, 5],
    ]);
  });

  test('a confirmation is one change, and so is one run replacing another', async () => {
    const { like, counts } = likes({ concurrency: 'latest' });
    like(1, deferred());
    await like(10, 12);
    expect(counts).toEqual([0, 1, 10, 12]);
  });

  test('all that one call cancels leaves at once, together with running', () => {
    const { presenter, interactor, like, counts, added } = likes();
    [1, 10, 100].forEach((n) => like(n, deferred()));
    const pairs = record(derive([like.running, presenter.store.count], (...pair) => pair.join()));
    interactor.cancel();
    expect([counts, pairs, added.mock.calls.length]).toEqual([[0, 1, 11, 111, 0], ['true,111', 'false,0'], 3]);
  });

  test.each([{ concurrency: 'queue' }, { debounce: 1000 }])(
    'a run that has to wait guesses at its call (%j)',
    (options) => {
      const { like, counts } = likes({ key: () => 1, ...options });
      [1, 10].forEach((n) => like(n, deferred()));
      like.cancel();
      expect(counts).toEqual(options.debounce ? [0, 1, 10, 0] : [0, 1, 11, 0]);
    },
  );

  test('a dropped call, and one whose guess is null, guess nothing', async () => {
    const { like, counts } = likes({ concurrency: 'drop', optimistic: (n) => (n ? { type: 'added', n } : null) });
    await Promise.all([like(0, 7), like(1, 8)]);
    expect(counts).toEqual([0, 7]);
  });

  test('a guess lasts through retries, and nothing is retried after a confirmation', async () => {
    const { interactor, counts } = likes();
    const body = jest.fn(({ confirm }) => [body.mock.calls.length === 3 && confirm({ type: 'loaded', n: 5 }), fail()]);
    const options = {
      optimistic: () => ({ type: 'added', n: 1 }),
      retry: { times: 9, delay: () => 0 },
      onError: () => null,
    };
    expect([await interactor.task(body, options)(), body.mock.calls.length, counts]).toEqual(['failed', 3, [0, 1, 5]]);
  });

  test('a withdrawal survives the rollback of the translator that caused it', () => {
    const { like, counts } = likes();
    like(1, deferred());
    expect(() => scripted().act(() => [like.cancel(), fail()])).toThrow('boom');
    expect(counts).toEqual([0, 1, 0]);
  });

  test('a withdrawal survives the end of a loop', () => {
    const { presenter, like } = likes({ concurrency: 'latest' });
    const { act } = scripted();
    like(1, deferred());
    let laps = 0;
    const lap = () => act(() => [lap(), ++laps === 100_000 && like.cancel()], 'lap');
    expect(lap).toThrow('A loop');
    expect(presenter.store.count.value).toBe(0);
  });

  test('disposing a presenter withdraws its guesses', () => {
    const { presenter, like, counts } = likes();
    like(1, deferred());
    presenter.dispose();
    like.cancel();
    expect(counts).toEqual([0, 1, 0]);
  });

  test('a later guess may build on a row that a confirmation brings for good', async () => {
    const [rows, { presenter }, saved] = [collection((row) => row.id), scripted(), deferred()];
    const create = { type: 'created', run: () => rows.set({ id: 1, n: 0 }) };
    const run = new Interactor(presenter).task(({ confirm }) => saved.then(() => confirm(create)), {
      optimistic: () => create,
    })();
    const end = guess(() => rows.set({ id: 1, n: rows.get(1).n + 1 }));
    saved.resolve();
    expect([await run, rows.get(1).n]).toEqual(['done', 1]);
    end();
  });

  test('an ended guess is not kept', async () => {
    const count = state(0);
    const other = guess(() => count.next(2));
    const reference = ((held) => (guess(() => count.next(held))(), new WeakRef(held)))({});
    expect(await isCollected(reference)).toBe(true);
    other();
  });
});

describe('applying a guess again', () => {
  test('repeats none of its events, dispatches and entries in actions, and what it dispatched is ordinary', () => {
    const [count, answers, events, script] = [state(0), state(0), channel(), scripted()];
    const [heard, actions] = [record(events), record(script.presenter.actions)];
    const answer = () => script.act(() => answers.next(answers.value + 1), 'answered');
    const end = guess(() => [count.next(count.value + 1), events.emit('guessed'), answer()], script);
    count.next(5);
    expect(count.value).toBe(6);
    end();
    expect([heard, actions.map(({ type }) => type), answers.value]).toEqual([['guessed'], ['guessed', 'answered'], 1]);
  });

  test('keeps the identity of plain data that comes out the same', () => {
    const [page, rows, input] = [state({ title: '', list: [] }), collection((row) => row.id), state(0)];
    const item = () => ({ id: 1, at: new Date(0), tags: new Map([['a', [new Set([1])]]]) });
    const end = guess(() => [input.value, rows.set(item()), page.modify(({ list }) => list.push(item()))]);
    const [logs, [shown]] = [[page, rows.all, rows.ids, rows.item(1)].map(record), page.value.list];
    input.next(1);
    expect(logs.map(({ length }) => length)).toEqual([1, 1, 1, 1]);
    page.modify(({ list }) => list.push({ id: 0 }));
    expect([page.value.list.length, page.value.list[1] === shown]).toEqual([2, true]);
    end();
  });

  test('does not happen for an action on another state, row or store', () => {
    const [rows, shared, other] = [collection((row) => row.id), state(0), state(0)];
    rows.setAll([{ id: 1 }, { id: 2 }]);
    const handlers = [1, 2].map((id) => jest.fn(() => rows.set({ id, by: shared.value })));
    const ends = handlers.map((handler) => guess(handler));
    scripted().act(() => [other.next(shared.value + 1), rows.set({ id: 3 }), rows.set({ id: 2 })]);
    expect(handlers.map(({ mock }) => mock.calls.length)).toEqual([1, 2]);
    ends.forEach((end) => end());
  });

  test("has happened when the presenter's actions tell of an ordinary one", () => {
    const { presenter, like } = likes();
    const seen = [];
    like(1, deferred());
    presenter.actions.subscribe(() => seen.push(presenter.store.count.value));
    presenter.dispatch({ type: 'loaded', n: 5 });
    expect(seen).toEqual([6]);
    like.cancel();
  });
});

describe('a guess that throws', () => {
  test("goes to the presenter's onError, and the run goes on", async () => {
    const onError = jest.fn();
    const { like, counts } = likes({ optimistic: () => ({ type: 'broken' }) }, { onError });
    expect([await like(1, 5), counts, onError.mock.calls]).toEqual([
      'done',
      [0, 5],
      [[new Error('translator'), { type: 'broken' }]],
    ]);
  });

  test.each([() => ({ type: 'broken' }), () => fail(), () => undefined])(
    'else fails the run before it starts (%#)',
    async (optimistic) => {
      const { presenter, like, counts } = likes({ optimistic });
      expect([await like(1, 5), counts, presenter.store.note.value]).toEqual(['failed', [0], 'failed']);
    },
  );

  test('later is dropped and reported', async () => {
    const count = state(0);
    const end = guess(() => (count.value ? fail() : count.next(1)));
    expect(await unhandledErrors(() => [count.next(5), count.next(0)])).toEqual([new Error('boom')]);
    expect(count.value).toBe(0);
    end();
  });

  test('is what one does that writes a plain BehaviorSubject', async () => {
    const store = storeOf({ plain: new BehaviorSubject(0) });
    const presenter = new Presenter(store, { translate: ({ run }) => run() });
    await expect(guess(() => store.plain.next(1), { presenter }).outcome).rejects.toThrow(
      'The optimistic action "guessed" wrote to "plain", a plain BehaviorSubject, which cannot be taken back.',
    );
    expect(store.plain.value).toBe(0);
  });
});

test("a confirmation that throws still withdraws the guess, and fails the run with the translator's error", async () => {
  const { interactor, counts } = likes();
  const task = interactor.task(({ confirm }) => nextTurn().then(() => confirm({ type: 'broken' })), {
    optimistic: () => ({ type: 'added', n: 1 }),
  });
  await expect(task()).rejects.toThrow('translator');
  expect(counts).toEqual([0, 1, 0]);
});

test('a pending guess changes nothing for a task that has none', () => {
  const hear = () => {
    const [interactor, log] = [new Interactor(scripted().presenter), []];
    const [first, second] = [0, 1].map(() => interactor.task(() => deferred()));
    first();
    first.running.subscribe((running) => running || second().then(() => {}));
    second.running.subscribe((running) => log.push(running));
    interactor.cancel();
    return log;
  };
  const alone = hear();
  const end = guess(Number);
  expect([alone, hear()]).toEqual([[false, true, false], alone]);
  end();
});

describe('a guess on a collection', () => {
  function setUp() {
    const rows = collection((row) => row.id);
    rows.setAll([{ id: 'a' }, { id: 'b' }]);
    return { rows, ids: () => rows.ids.value.join('') };
  }

  test.each([
    ['adds, after an ordinary row', (rows) => rows.set({ id: 'x' }), (rows) => rows.set({ id: 'y' }), 'abyx'],
    ['moves, after an ordinary move', (rows) => rows.move('a', 1), (rows) => rows.move('b', 1), 'ba'],
    ['adds, after setAll', (rows) => rows.set({ id: 'x' }), (rows) => rows.setAll([{ id: 'y' }]), 'yx'],
    ['counts, counts again', (rows) => rows.set({ id: rows.size.value }), (rows) => rows.remove('a'), 'b1'],
  ])('that %s', (_, guessed, write, expected) => {
    const { rows, ids } = setUp();
    const end = guess(() => guessed(rows));
    write(rows);
    expect(ids()).toBe(expected);
    end();
  });

  test('is beneath no read of a translator, by item or by size', () => {
    const [{ rows }, read] = [setUp(), []];
    const item = rows.item('a');
    const end = guess(() => [rows.set({ id: 'a', n: 1 }), rows.set({ id: 'x' })]);
    scripted().act(() => read.push(item.value));
    scripted().act(() => read.push(rows.size.value));
    end();
    expect(read).toEqual([{ id: 'a' }, 2]);
  });

  test('is not applied again because another reads what it has only read', () => {
    const { rows } = setUp();
    const run = jest.fn(() => rows.get('a'));
    const end = guess(run);
    scripted().act(() => rows.get('a'));
    end();
    expect(run).toHaveBeenCalledTimes(1);
  });
});

test('what a guess dispatches applies once, however often the guess does', () => {
  const [script, count, followUp] = [scripted(), state(0), jest.fn()];
  const end = guess(() => [count.next(count.value + 10), script.act(followUp)], script);
  expect(followUp).toHaveBeenCalledTimes(1);
  count.next(1);
  count.next(2);
  end();
  expect([count.value, followUp.mock.calls.length]).toEqual([2, 1]);
});

test("what a subscriber dispatches about a write on the guess's route is no part of the guess", () => {
  const [script, sent, logged, count] = [scripted(), state(0), state(0), state(0)];
  sent.subscribe((n) => script.act(() => logged.next(n)));
  const route = script.presenter.asDispatcher().map((action) => (sent.next(1), action));
  const end = guess(() => count.next(10), { presenter: route });
  expect(count.value).toBe(10);
  end();
  expect([count.value, logged.value]).toEqual([0, 1]);
});

test.each([
  ['cancelled', ({ like }) => like.cancel(), [0]],
  ['replaced', ({ like }) => like(10, deferred()), [0, 10]],
  ['disposed of with its presenter', ({ presenter }) => presenter.dispose(), [0]],
])('a guess that still waits in a batch when its run is %s never applies', (_, end, heard) => {
  const feature = likes({ concurrency: 'latest' });
  batch(() => {
    state(0).subscribe(() => feature.like(1, deferred()));
    end(feature);
  });
  expect(feature.counts).toEqual(heard);
});

test('the presenter is the `this` of its onError, for a guess as for an ordinary action', () => {
  const onError = jest.fn();
  const { presenter, like } = likes({ optimistic: () => ({ type: 'broken' }) }, { onError });
  presenter.dispatch({ type: 'broken' });
  like(1, deferred());
  expect(onError.mock.contexts.map((context) => context === presenter)).toEqual([true, true]);
});

test('an onError that is switched off, as by `debug && log`, is none', () => {
  const { presenter } = likes({}, { onError: false });
  expect(() => presenter.dispatch({ type: 'broken' })).toThrow('translator');
});

test('a disposed presenter loses its guess, and takes no later one, nor a confirmation', async () => {
  const [{ presenter, like, counts }, answer] = [likes(), deferred()];
  const runs = [like(1, answer)];
  presenter.dispose();
  expect(counts).toEqual([0, 1, 0]);
  runs.push(like(10, answer));
  answer.resolve(5);
  await Promise.all(runs);
  expect([counts, record(presenter.actions.pipe(isEmpty()))]).toEqual([[0, 1, 0], [true]]);
});

test('a guess of a translator that then throws is dropped with it', () => {
  const count = state(0);
  let end;
  scripted({ onError() {} }).act(() => [(end = guess(() => count.next(1))), fail()]);
  expect(count.value).toBe(0);
  end();
});

test('a presenter with a scheduler gets its share of a guess on its tick, and the others at once', () => {
  const [scheduler, a, b] = [new VirtualTimeScheduler(), state(0), state(0)];
  const adding = (count, options) =>
    new Presenter(storeOf({}), { translate: () => count.next(count.value + 1), ...options });
  const end = guess(Number, { presenter: Dispatcher.all(adding(a), adding(b, { scheduler })) });
  expect([a.value, b.value]).toEqual([1, 0]);
  scheduler.flush();
  expect([a.value, b.value]).toEqual([1, 1]);
  end();
  scheduler.flush();
  expect([a.value, b.value]).toEqual([0, 0]);
});

test('a guess applies to its presenters in order, and before any later guess', () => {
  const text = state('');
  const appending = (letter) => new Presenter(storeOf({}), { translate: () => text.next(text.value + letter) });
  const ends = [Dispatcher.all(...[...'abc'].map(appending)), appending('d')].map((presenter) =>
    guess(Number, { presenter }),
  );
  expect(text.value).toBe('abcd');
  ends.forEach((end) => end());
});

test('a plain subject hears nothing of a guess that leaves it alone, and is named with its path by one that does not', async () => {
  const store = storeOf({ inner: storeOf({ plain: new BehaviorSubject(0) }), other: { value: 0 } });
  const presenter = new Presenter(store, { translate: ({ run }) => void run() });
  const seen = record(store.inner.plain);
  const end = guess(() => store.other.value++, { presenter });
  end();
  expect([await end.outcome, seen]).toEqual(['cancelled', [0]]);
  await expect(guess(() => store.inner.plain.next(1), { presenter }).outcome).rejects.toThrow('"inner.plain"');
});
