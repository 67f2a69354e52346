import { batch, channel, collection, derive, fromObservable, Interactor, state } from 'planflow';
import { map, Subject } from 'rxjs';
import { fail, isCollected, record, scripted } from 'test-support';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

describe('Atomic', () => {
  test.each([
    ['an action', (run) => scripted().act(run)],
    ['a batch', batch],
  ])('what %s reads and then takes back is not announced', (_, within) => {
    const [rows, count] = [collection((row) => row.id), state(0)];
    rows.set({ id: 1 });
    const values = [rows.ids, rows.all, derive(rows.ids, (ids) => ({ ids })), derive(count, (n) => ({ n }))];
    values.push(derive(count, (n) => [n % 2], { equals: ([a], [b]) => a === b }));
    const logs = values.map(record);
    const readAll = () => values.map(({ value }) => value);
    within(() => [rows.set({ id: 2 }), count.next(1), readAll(), rows.remove(2), count.next(0), readAll()]);
    expect(logs.map(({ length }) => length)).toEqual([1, 1, 1, 1, 1]);
    expect(readAll().every((value, i) => value === logs[i][0])).toBe(true);
  });
});

describe('Ordered', () => {
  //   a ─▶ short ───────────▶ sum
  //   └──▶ long ─▶ longer ─────┘      b ─▶ other
  test('states are heard in the order of their writes, and then what is derived, nearest first', () => {
    const [a, b, log] = [state(0), state(0), []];
    const [short, long, other] = [a, a, b].map((source) => derive(source, Number));
    const longer = derive(long, Number);
    const sum = derive([short, longer], (x, y) => x + y);
    for (const [name, value] of Object.entries({ sum, longer, long, short, other, a, b })) {
      value.subscribe((n) => n && log.push(name));
    }
    scripted().act(() => [b.next(1), a.next(1)]);
    expect(log).toEqual(['b', 'a', 'other', 'short', 'long', 'sum', 'longer']);
  });

  test.each([
    ['is first subscribed to', false],
    ['is computed again with the same result', true],
  ])('a derived value that %s in mid-change is heard before the states that are written later', (_, isEarly) => {
    const [a, b, log] = [state(0), state(0), []];
    const half = derive(a, (n) => Math.floor(n / 2));
    const follow = () => half.subscribe((n) => n && log.push('half'));
    b.subscribe((n) => n && log.push('b'));
    if (isEarly) follow();
    batch(() => [a.next(1), isEarly ? half.value : follow(), b.next(1), a.next(2)]);
    expect(log).toEqual(['half', 'b']);
  });

  test('a read in an action that fails does not bring an unchanged value forward', () => {
    const [a, b, log, { act }] = [state(0), state(0), [], scripted({ onError() {} })];
    const near = derive(a, Number);
    for (const [name, value] of Object.entries({ near, a })) value.subscribe((n) => n && log.push(name));
    batch(() => [act(() => [b.next(1), near.value, fail()]), a.next(1)]);
    expect(log).toEqual(['a', 'near']);
  });

  test('a write that is put back does not bring its dependents forward', () => {
    const [a, b, log] = [state(0), state(0), []];
    const near = derive(a, Number);
    derive([near, b], Math.max).subscribe((n) => n && log.push('far'));
    near.subscribe((n) => n && log.push('near'));
    batch(() => [b.next(1), a.next(1), b.next(0)]);
    expect(log).toEqual(['near', 'far']);
  });
});

describe('Bounded', () => {
  test('a loop keeps none of its finished actions', () => {
    setFlagsFromString('--expose-gc');
    const heap = () => (runInNewContext('gc')(), process.memoryUsage().heapUsed);
    const [{ presenter }, count, heaps] = [scripted(), state(0), []];
    count.subscribe((n) => {
      if (n % 10_000 === 1) heaps.push(heap());
      const rows = new Array(1000).fill(n);
      if (n && n <= 10_001) presenter.dispatch({ type: 'copied', rows, run: () => count.next(n + 1) });
    });
    count.next(1);
    expect(heaps[1] - heaps[0]).toBeLessThan(10e6); // The copies are 80 MB in all.
  });

  test('a follow-up may start any number of tasks', () => {
    const [{ act, presenter }, started, count] = [scripted(), state(false), state(0)];
    const work = new Interactor(presenter).task(({ dispatch }) =>
      dispatch({ type: 'scripted', run: () => count.next(count.value + 1) }),
    );
    started.subscribe((yes) => yes && Array.from({ length: 34_000 }, () => work()));
    act(() => act(() => started.next(true)));
    expect([count.value, work.running.value]).toEqual([34_000, false]);
  });

  test('breadth is no loop at any step, if no step repeats another', () => {
    const { act } = scripted();
    let leaves = 0;
    const fan = (times, type, run) => Array.from({ length: times }, () => act(run, type));
    act(() => fan(2, 'a', () => fan(300, 'b', () => fan(200, 'c', () => leaves++))));
    expect(leaves).toBe(120_000);
  });

  test('a loop that branches widely ends early', () => {
    const { act } = scripted();
    let applied = 0;
    const split = () => act(() => [applied++, Array.from({ length: 1000 }, split)], 'split');
    expect(split).toThrow('actions: split.');
    expect(applied).toBeLessThan(2000);
  });

  test('what has happened outside the stores is still told when a loop is cut', () => {
    const [{ act }, source] = [scripted(), new Subject()];
    const seen = record(fromObservable(source, 0));
    let sent = 0;
    const count = state(0);
    count.subscribe((n) => n && source.next(++sent));
    const noisy = () => act(() => [count.next(count.value + 1), noisy(), batch(noisy)], 'noisy');
    expect(noisy).toThrow('noisy');
    expect(seen.at(-1)).toBe(sent);
  });
});

describe('Nothing leaked', () => {
  test('an operator from a second copy of RxJS lets go', () => {
    let second;
    jest.isolateModules(() => (second = jest.requireActual('rxjs')));
    expect(second.map).not.toBe(map);
    const count = state(0);
    for (const source of [count, derive(count, Number)]) {
      source.pipe(second.map(String)).subscribe().unsubscribe();
      source.pipe(second.take(1)).subscribe();
      second.combineLatest([source]).subscribe().unsubscribe();
      expect(count.observed).toBe(false);
    }
  });

  test.each([
    ['a channel', () => ((events) => [events, () => events.emit()])(channel())],
    ["a presenter's actions", () => (({ presenter, act }) => [presenter.actions, () => act(Number)])(scripted())],
  ])('subscribers leave %s without a search through the others', (_, create) => {
    const [[source, emit], heard] = [create(), jest.fn()];
    const subscriptions = Array.from({ length: 1000 }, () => source.subscribe(heard));
    const indexOf = jest.spyOn(Array.prototype, 'indexOf');
    subscriptions.slice(1).forEach((subscription) => subscription.unsubscribe());
    const searchedLong = indexOf.mock.contexts.some(({ length }) => length > 10 || length === 1);
    indexOf.mockRestore();
    emit();
    expect([searchedLong, heard.mock.calls.length]).toEqual([false, 1]);
  });

  test('an event that was rolled back is not kept', async () => {
    const events = channel();
    const reference = ((event) => (
      scripted({ onError() {} }).act(() => [events.emit(event), fail()]),
      new WeakRef(event)
    ))({});
    expect(await isCollected(reference)).toBe(true);
  });
});

test.each(['complete', 'unsubscribe'])('after %s, the view of a state completes as a BehaviorSubject does', (end) => {
  const [count, log] = [state(0), []];
  count[end]();
  for (const source of [count.asObservable(), count.asObservable().pipe(map(String))]) {
    source.subscribe({ next: (n) => log.push(n), complete: () => log.push('complete') });
  }
  expect([log, count.observed]).toEqual([['complete', 'complete'], false]);
});
