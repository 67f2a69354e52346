import { batch, channel, collection, derive, Dispatcher, fromObservable, Interactor, state } from 'planflow';
import { asapScheduler, BehaviorSubject, map, Subject, take } from 'rxjs';
import { deferred, fail, isCollected, nextTurn, record, scripted, unhandledErrors } from 'test-support';

describe('Atomic', () => {
  test('a translator sees its own writes, and subscribers hear once after it returns', () => {
    const { act } = scripted();
    const count = state(0);
    const double = derive(count, (n) => n * 2);
    const seen = record(count);
    act(() => {
      count.next(1);
      count.next(count.value + 1);
      expect([count.value, double.value, seen]).toEqual([2, 4, [0]]);
    });
    expect(seen).toEqual([0, 2]);
  });

  test('a value that ends as it began notifies nobody', () => {
    const count = state(0);
    const seen = record(count);
    scripted().act(() => [1, 0].forEach((n) => count.next(n)));
    expect(seen).toEqual([0]);
  });

  test('events follow the values, derived ones too', () => {
    const [count, events, log] = [state(0), channel(), []];
    events.subscribe((event) => log.push(event));
    derive(count, (n) => `count ${n}`).subscribe((text) => log.push(text));
    scripted().act(() => {
      events.emit('first');
      count.next(1);
      events.emit('second');
    });
    expect(log).toEqual(['count 0', 'count 1', 'first', 'second']);
  });

  test('a throw undoes every write, event and dispatch, and nobody hears anything', () => {
    const { act, presenter } = scripted();
    const [a, b, events, rows] = [state(1), state({ n: 1 }), channel(), collection((row) => row.id)];
    rows.set({ id: 1 });
    const pair = derive([a, rows.all], (n, all) => ({ n, all }));
    const before = pair.value;
    const logs = [a, b, events, rows.all, rows.ids, rows.size, rows.item(1), pair, presenter.actions].map(record);
    logs.forEach((log) => log.splice(0));
    expect(() =>
      act(() => {
        a.next(2);
        b.modify((draft) => draft.n++);
        rows.remove(1);
        rows.set({ id: 2 });
        events.emit('event');
        act(() => a.next(3));
        expect(pair.value).toEqual({ n: 2, all: [{ id: 2 }] });
        fail();
      }),
    ).toThrow('boom');
    expect(logs.flat()).toEqual([]);
    expect([a.value, b.value]).toEqual([1, { n: 1 }]);
    expect(pair.value).toBe(before);
  });

  test('in a batch, a throw undoes only its own action', () => {
    const { act } = scripted();
    const [count, other, events] = [state(0), state(0), channel()];
    const [counts, heard] = [record(count), record(events)];
    const step = (n) => [count.next(n), events.emit(n)];
    batch(() => {
      act(() => [step(1), other.next(1)]);
      expect(() => act(() => [step(2), fail()])).toThrow('boom');
    });
    expect([counts, heard, other.value]).toEqual([[0, 1], [1], 1]);
  });

  test('a plain BehaviorSubject emits at once and is not rolled back', () => {
    const plain = new BehaviorSubject(0);
    const seen = record(derive(plain, (n) => n * 2));
    expect(() => scripted().act(() => [plain.next(1), fail()])).toThrow('boom');
    expect(seen).toEqual([0, 2]);
  });
});

describe('Ordered', () => {
  test.each([
    ['a dispatch', (count) => scripted().act(() => count.next(2))],
    ['a direct write', (count) => count.next(2)],
  ])('%s from a subscriber waits until all have heard', (_, setTwo) => {
    const count = state(0);
    count.subscribe((n) => n === 1 && setTwo(count));
    const later = record(count);
    scripted().act(() => count.next(1));
    expect(later).toEqual([0, 1, 2]);
  });

  test('a dispatch from a translator waits, whichever presenter it is for', () => {
    const count = state(0);
    const seen = record(count);
    scripted().act(() => {
      scripted().act(() => count.next(count.value * 10));
      count.next(1);
    });
    expect(seen).toEqual([0, 1, 10]);
  });

  test('a write during the first emission waits until the subscriber has returned', () => {
    const [count, seen] = [state(0), []];
    count.subscribe((n) => {
      if (n === 0) count.next(1);
      seen.push(n);
    });
    expect(seen).toEqual([0, 1]);
  });

  test('a waiting modify edits the value that it finds when its turn comes', () => {
    const list = state([]);
    state(0).subscribe(() => ['a', 'b'].forEach((item) => list.modify((draft) => draft.push(item))));
    expect(list.value).toEqual(['a', 'b']);
  });

  test('in mid-notification, a newcomer gets the current value once and a leaver nothing more', () => {
    const [a, b, left] = [state(0), state(0), []];
    let newcomers;
    a.subscribe((n) => {
      if (n !== 1) return;
      leaver.unsubscribe();
      newcomers = [record(a), record(b)];
    });
    const leaver = a.subscribe((n) => left.push(n));
    const last = record(a);
    scripted().act(() => [a.next(1), b.next(1)]);
    expect({ newcomers, left, last }).toEqual({ newcomers: [[1], [1]], left: [0], last: [0, 1] });
  });

  test('someone who subscribes in mid-batch ends on the current value', () => {
    const count = state(0);
    const text = derive(count, String);
    const early = record(text);
    const late = batch(() => {
      count.next(1);
      const seen = record(text);
      count.next(0);
      return seen;
    });
    expect([early, late]).toEqual([['0'], ['1', '0']]);
  });

  test('a batch inside a subscriber is still heard once', () => {
    const count = state(0);
    const seen = record(count);
    state(0).subscribe(() => batch(() => [1, 2].forEach((n) => count.next(n))));
    expect(seen).toEqual([0, 2]);
  });
});

describe('Glitch-free', () => {
  test('two fields that change together are never seen apart', () => {
    const [rows, hasRows] = [state([]), state(false)];
    const seen = record(derive([rows, hasRows], (list, has) => [list.length, has]));
    scripted().act(() => [rows.next(['a']), hasRows.next(true)]);
    expect(seen).toEqual([
      [0, false],
      [1, true],
    ]);
  });

  //   source ─▶ short ───────────▶ sum
  //      └────▶ long ─▶ longer ─────┘
  test.each([
    ['a state', () => state(1)],
    ['a plain BehaviorSubject', () => new BehaviorSubject(1)],
  ])('an uneven diamond on %s computes once per change', (_, create) => {
    const source = create();
    const plusOne = (value) => derive(value, (n) => n + 1);
    const add = jest.fn((a, b) => a + b);
    const seen = record(derive([plusOne(source), plusOne(plusOne(source))], add));
    source.next(2);
    expect(seen).toEqual([5, 7]);
    expect(add).toHaveBeenCalledTimes(2);
  });

  test('a subscriber that reads a derived value gets the new one', () => {
    const [count, read] = [state(1), []];
    const double = derive(count, (n) => n * 2);
    count.subscribe(() => read.push(double.value));
    record(double);
    count.next(2);
    expect(read).toEqual([2, 4]);
  });
});

describe('Synchronous', () => {
  test('a whole chain has happened when the outermost dispatch returns', () => {
    const { act } = scripted();
    const [count, done] = [state(0), channel()];
    count.subscribe((n) => n > 0 && act(() => (n < 3 ? count.next(n + 1) : done.emit('done'))));
    const events = record(done);
    act(() => count.next(1));
    expect([count.value, events]).toEqual([3, ['done']]);
  });
});

describe('Contained', () => {
  test("a translator's error goes to onError, with the action, after the rollback", () => {
    const [count, calls] = [state(0), []];
    const { act } = scripted({ onError: (error, action) => calls.push([error.message, action.type, count.value]) });
    act(() => [count.next(1), fail()], 'broken');
    act(() => count.next(2));
    expect([calls, count.value]).toEqual([[['boom', 'broken', 0]], 2]);
  });

  test('the error of a queued or scheduled action is reported, and the next action applies', async () => {
    const [queued, scheduled, count] = [scripted(), scripted({ scheduler: asapScheduler }), state(0)];
    const increment = () => count.next(count.value + 1);
    const errors = await unhandledErrors(async () => {
      queued.act(() => [queued.act(() => fail('queued')), queued.act(increment)]);
      scheduled.act(() => fail('scheduled'));
      scheduled.act(increment);
      await nextTurn();
    });
    expect([errors.map((error) => error.message), count.value]).toEqual([['queued', 'scheduled'], 2]);
  });

  test.each([
    ['a function', (source, next) => source.subscribe(next)],
    ['an observer', (source, next) => source.subscribe({ next })],
  ])('%s that throws is reported, stays subscribed, and harms nobody', async (_, subscribe) => {
    const count = state(0);
    subscribe(count, (n) => n > 0 && fail(`on ${n}`));
    const other = record(count);
    const errors = await unhandledErrors(() => [1, 2].forEach((n) => count.next(n)));
    expect(errors.map((error) => error.message)).toEqual(['on 1', 'on 2']);
    expect(other).toEqual([0, 1, 2]);
  });

  test('a derivation that throws fails only its own subscribers, and recovers', async () => {
    const count = state(0);
    const risky = derive(count, (n) => (n === 1 ? fail() : n));
    const above = derive(risky, (n) => n + 1);
    const error = jest.fn();
    above.subscribe({ error });
    const [bare, other] = [record(risky), record(count)];
    expect(await unhandledErrors(() => count.next(1))).toEqual([new Error('boom')]);
    expect(error.mock.calls).toEqual([[new Error('boom')]]);
    expect(() => above.value).toThrow('boom');
    count.next(2);
    expect([record(above), bare, other]).toEqual([[3], [0], [0, 1, 2]]);
  });

  test('a task that fails rejects its own promise, and other runs go on', async () => {
    const interactor = new Interactor(new Dispatcher(() => {}));
    const work = interactor.task((_, result) => result);
    const slow = deferred();
    const other = work(slow);
    await expect(work(Promise.reject(new Error('boom')))).rejects.toThrow('boom');
    slow.resolve();
    expect([await other, await work(undefined)]).toEqual(['done', 'done']);
  });

  test('a batch that throws still publishes what it applied', () => {
    const count = state(0);
    const seen = record(count);
    expect(() => batch(() => [count.next(1), fail()])).toThrow('boom');
    expect(seen).toEqual([0, 1]);
  });
});

describe('Nothing stale', () => {
  test.each(['cancel', 'dispose'])('after %s, a run that ignores its signal changes nothing', async (stop) => {
    const [actions, answer] = [[], deferred()];
    const interactor = new Interactor({ dispatch: (action) => actions.push(action) });
    const run = interactor.task(async ({ dispatch }) => dispatch({ type: await answer }))();
    interactor[stop]();
    answer.resolve('late');
    await nextTurn();
    expect([await run, actions]).toEqual(['cancelled', []]);
  });

  test('a disposed presenter drops new, queued and scheduled actions', async () => {
    const [plain, scheduled, count] = [scripted(), scripted({ scheduler: asapScheduler }), state(0)];
    scheduled.act(() => count.next(1));
    scheduled.presenter.dispose();
    scheduled.act(() => count.next(2));
    plain.act(() => [plain.act(() => count.next(3)), plain.presenter.dispose()]);
    plain.act(() => count.next(4));
    await nextTurn();
    expect(count.value).toBe(0);
  });
});

describe('Nothing leaked', () => {
  const rows = collection((row) => row.id);
  const [count, plain, events] = [state(0), new BehaviorSubject(0), new Subject()];

  test.each([
    ['a state', (held) => derive(count, () => held)],
    ['a plain subject', (held) => derive(plain, () => held)],
    ['an observable', (held) => fromObservable(events.pipe(map(() => held)), held)],
    ['a pipe', (held) => count.pipe(map(() => held))],
    ['a missing row', (held) => rows.item(held)],
  ])('what follows %s is free once unsubscribed, even if the subscription is kept', async (_, follow) => {
    const [reference, subscription] = ((held) => [new WeakRef(held), follow(held).subscribe(() => held)])({});
    count.next(count.value + 1);
    expect(await isCollected(reference)).toBe(false);
    subscription.unsubscribe();
    expect([await isCollected(reference), subscription.closed]).toEqual([true, true]);
  });

  test.each([
    ['an initial value', (held) => ((kept) => [kept, kept.next(null)])(state(held))],
    ['the key of a removed row', (id) => [rows.set({ id }), rows.remove(id)]],
    ['the key of a cleared row', (id) => [rows.set({ id }), rows.clear()]],
    ['the key of a row that was undone', (id) => scripted({ onError() {} }).act(() => [rows.set({ id }), fail()])],
    ['a key that was only asked for', (id) => rows.item(id).value],
    ['a subscriber that took one value', (held) => void count.pipe(take(1)).subscribe(() => held)],
    ['a queued action', (held) => scripted().act(() => scripted().act(() => held))],
  ])('%s is not kept', async (_, use) => {
    const kept = ((held) => [new WeakRef(held), use(held)])({});
    expect(await isCollected(kept[0])).toBe(true);
  });
});

describe('Bounded', () => {
  test('a loop ends after 100,000 chained actions, and the error names them', () => {
    const { act } = scripted();
    let applied = 0;
    const ping = () => act(() => [applied++, pong()], 'ping');
    const pong = () => act(() => [applied++, batch(ping)], 'pong');
    expect(() => act(ping, 'start')).toThrow(/100,000 actions: (ping, pong|pong, ping)\. Dispatch them/);
    expect(applied).toBe(100_000);
    act(() => applied++);
    expect(applied).toBe(100_001);
  });

  test('what only led to a loop is not named, and a loop through an observable ends too', () => {
    const { act } = scripted();
    const source = new Subject();
    fromObservable(source, 0).subscribe((n) => n && source.next(n + 1));
    const leadIn = (left) => act(() => (left ? leadIn(left - 1) : source.next(1)), 'leadIn');
    expect(() => leadIn(2000)).toThrow('actions: a direct write.');
  });

  test('a loop that doubles at each step ends too', () => {
    const { act } = scripted();
    const split = () => act(() => [split(), split()], 'split');
    expect(split).toThrow('actions: split.');
  });

  test('a loop of direct writes ends, and the subscriber that began it is let go', () => {
    const count = state(0);
    expect(() => count.subscribe((n) => count.next(n + 1))).toThrow('actions: a direct write.');
    expect(count.observed).toBe(false);
  });

  test('many actions from one subscriber are no loop', () => {
    const count = state(0);
    state(0).subscribe(() => {
      for (let n = 1; n <= 120_000; n++) count.next(n);
    });
    expect(count.value).toBe(120_000);
  });
});
