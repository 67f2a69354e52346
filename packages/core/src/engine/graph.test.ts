import { BehaviorSubject } from 'rxjs';
import { batch, derive, fromObservable, Interactor, state } from 'planflow';
import { deferred, fail, record, scripted } from 'test-support';

/** Each link is observed as it is made, so that no first read is deep. */
function chain(source, length, compute = Number) {
  let top = source;
  for (let i = 0; i < length; i++) (top = derive(top, compute)).subscribe();
  return top;
}

describe('the stack that a change needs does not grow with the graph', () => {
  function stackDepth() {
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = Infinity;
    const { length } = new Error().stack.split('\n');
    Error.stackTraceLimit = stackTraceLimit;
    return length;
  }

  test.each([
    ['a chain', (_, top) => top],
    ['a short cut', (a, top) => derive([a, top], Math.max)],
    ['a short cut by way of another value', (a, top) => derive([derive(a, Number), top], Math.max)],
    ['a short cut that was taken later', (a, top) => derive((get) => get(a) && get(top))],
    ['the same, below another', (a, top) => derive([a, derive((get) => get(a) && get(top) * 0)], Math.max)],
  ])('in %s', (_, build) => {
    const [a, depths] = [state(0), []];
    const top = Array.from({ length: 20 }).reduce((source) => derive(source, (n) => (depths.push(stackDepth()), n)), a);
    const seen = record(
      build(
        a,
        derive((get) => get(top)),
      ),
    );
    record(top);
    a.next(1);
    for (const n of [2, 3]) {
      depths.length = 0;
      a.next(n);
      expect([seen.at(-1), depths.length]).toEqual([n, 20]);
      expect(Math.max(...depths) - Math.min(...depths)).toBeLessThan(10);
    }
  });

  test('beside a chain of 4,000 that has not changed, with or without a guess', () => {
    const [b, c] = [state(0), state(0)];
    const seen = record(derive([b, chain(state(1), 4000)], (x, y) => x + y));
    b.next(1);
    const task = new Interactor(scripted().presenter).task(() => deferred(), {
      optimistic: () => ({ type: 'guessed', run: () => c.next(1) }),
    });
    task();
    b.next(2);
    task.cancel();
    expect(seen).toEqual([1, 2, 3]);
  });
});

describe.each([
  ['an action', (run) => scripted().act(run)],
  ['a batch', batch],
])('a value that is read in the middle of %s', (_, within) => {
  test('is heard of, as is all that follows from it', () => {
    const a = state(0);
    const near = derive(a, Number);
    const logs = [near, derive(near, String)].map(record);
    within(() => [a.next(1), near.value]);
    expect(logs).toEqual([
      [0, 1],
      ['0', '1'],
    ]);
  });

  test('ends as a new result if only some of its inputs are back', () => {
    const [a, b] = [state(0), state(0)];
    const pair = derive([a, b], (...values) => values);
    const seen = record(pair);
    within(() => [a.next(1), pair.value, a.next(0), b.next(1)]);
    expect(seen).toEqual([
      [0, 0],
      [0, 1],
    ]);
  });

  test('ends as the published result if that equals the last', () => {
    const a = state(0);
    const parity = derive(a, (n) => [n % 3], { equals: ([x], [y]) => x === y });
    const seen = record(parity);
    within(() => [a.next(1), parity.value, a.next(3)]);
    within(() => [a.next(1), parity.value, a.next(2)]);
    expect(seen).toEqual([[0], [2]]);
  });

  test('gives one who subscribes there no second notice', () => {
    const [a, seen] = [state(0), []];
    const boxed = derive(a, (n) => [n]);
    within(() => [a.next(1), boxed.subscribe((value) => seen.push(value))]);
    within(() => [a.next(2), boxed.value, a.next(1)]);
    expect(seen).toEqual([[1]]);
  });
});

test('a read in an action that fails leaves the earlier result, which is not computed again', () => {
  const [a, compute] = [state(0), jest.fn((n) => [n])];
  const boxed = derive(a, compute);
  const before = boxed.value;
  scripted({ onError() {} }).act(() => [a.next(1), boxed.value, fail()]);
  expect([boxed.value === before, compute.mock.calls]).toEqual([true, [[0], [1]]]);
});

test('a read in an action that fails does not hide an earlier change of the same batch', () => {
  const [a, b] = [state(0), state(0)];
  const sum = derive([a, b], (x, y) => x + y);
  const seen = record(derive(sum, String));
  batch(() => [a.next(1), sum.value, scripted({ onError() {} }).act(() => [b.next(1), sum.value, fail()])]);
  expect(seen).toEqual(['0', '1']);
});

test('a translator reads a derived value beneath the guesses', () => {
  const [{ presenter, act }, a, read] = [scripted(), state(0), []];
  const top = chain(a, 2);
  const task = new Interactor(presenter).task(() => deferred(), {
    optimistic: () => ({ type: 'guessed', run: () => a.next(10) }),
  });
  task();
  act(() => read.push(top.value));
  expect([read, top.value]).toEqual([[0], 10]);
  task.cancel();
});

describe('a plain subject is read afresh', () => {
  test('beside a state, with no subscriber', () => {
    const subject = new BehaviorSubject(0);
    const top = derive(derive([state(0), subject], Math.max), Number);
    for (const n of [0, 1, 2]) expect((subject.next(n), top.value)).toBe(n);
  });

  test('by a new subscriber', () => {
    const subject = new BehaviorSubject(0);
    const [top, firsts] = [derive(subject, Number), []];
    subject.subscribe((n) => n && top.subscribe((value) => firsts.push(value)));
    record(top);
    subject.next(1);
    expect(firsts).toEqual([1]);
  });

  test('by its own earlier subscriber, through a value that has only just turned to it', () => {
    const [subject, flag, read] = [new BehaviorSubject(0), state(false), []];
    const top = chain(
      derive((get) => (get(flag) ? get(subject) : 0)),
      2,
    );
    subject.subscribe((n) => n && read.push(top.value));
    flag.next(true);
    subject.next(1);
    flag.next(false);
    flag.next(true);
    subject.next(2);
    expect(read).toEqual([1, 2]);
  });
});

describe('a derivation that reads through get', () => {
  test('lets go of the last sources when it stops early, and takes them up again', () => {
    const [flag, a, compute] = [state(true), state(0), jest.fn((get) => get(flag) && get(a))];
    const seen = record(derive(compute));
    flag.next(false);
    a.next(1);
    expect([a.observed, compute.mock.calls.length]).toEqual([false, 2]);
    flag.next(true);
    expect(seen).toEqual([0, false, 1]);
  });

  test('subscribes to a plain subject once, however often it runs', () => {
    const [subject, a] = [new BehaviorSubject(0), state(0)];
    const subscribe = jest.spyOn(subject, 'subscribe');
    const seen = record(derive((get) => get(a) + get(subject)));
    a.next(1);
    subject.next(1);
    expect([seen, subscribe.mock.calls.length]).toEqual([[0, 1, 2], 1]);
  });

  test('does not run when a derived source comes out the same', () => {
    const a = state(0);
    const parity = derive(a, (n) => n % 2);
    const compute = jest.fn((get) => get(parity));
    record(derive(compute));
    a.next(2);
    expect(compute).toHaveBeenCalledTimes(1);
  });

  test('names what is no value, on a later run too', () => {
    const [flag, a] = [state(true), state(0)];
    const value = derive((get) => get(get(flag) ? a : undefined));
    expect(value.value).toBe(0);
    flag.next(false);
    expect(() => value.value).toThrow('get got undefined');
  });

  test('has no source left if it is unsubscribed as it changes them', () => {
    const [flag, a, b] = [state(true), state(0), state(1)];
    const subscription = derive((get) => get(get(flag) ? a : b)).subscribe((n) => n && subscription.unsubscribe());
    flag.next(false);
    expect([flag, a, b].map(({ observed }) => observed)).toEqual([false, false, false]);
  });
});

test.each([
  ['subscribers', (source) => source],
  ['derived values', (source) => derive(source, Number)],
])('%s may leave in any order, and the others still hear', (_, through) => {
  for (const leaving of [
    [1, 2],
    [2, 1],
    [0, 1],
    [3, 2],
    [1, 3],
  ]) {
    const [a, heard] = [state(0), []];
    const follow = (i) => through(a).subscribe((n) => n && heard.push(i));
    const subscriptions = [0, 1, 2, 3].map(follow);
    for (const i of leaving) subscriptions[i].unsubscribe();
    follow(4);
    a.next(1);
    expect(heard).toEqual([0, 1, 2, 3, 4].filter((i) => !leaving.includes(i)));
  }
});

test('a subscriber that ends a later one skips nobody in between', () => {
  const [a, heard] = [state(0), []];
  const subscriptions = [0, 1, 2].map((i) => a.subscribe((n) => n && heard.push(i) && subscriptions[2].unsubscribe()));
  a.next(1);
  expect(heard).toEqual([0, 1]);
});

test('follow-ups apply in the order of their dispatch, at every depth', () => {
  const [{ act }, log] = [scripted(), []];
  const branch = (name) => act(() => log.push(name) && name.length < 3 && [...'12'].map((n) => branch(name + n)));
  branch('a');
  expect(log).toEqual(['a', 'a1', 'a2', 'a11', 'a12', 'a21', 'a22']);
});

test('a batch in a subscriber waits for the other subscribers, and is heard as one', () => {
  const [a, b, log] = [state(0), state(0), []];
  a.subscribe((n) => n && batch(() => [b.next(1), b.next(2)]));
  a.subscribe((n) => n && log.push(b.value));
  const seen = record(b);
  a.next(1);
  expect([log, seen]).toEqual([[0], [0, 2]]);
});

test('a batch in a translator does not apply its actions inside that one', () => {
  const [{ act }, log] = [scripted(), []];
  act(() => [batch(() => act(() => log.push('inner'))), log.push('outer')]);
  expect(log).toEqual(['outer', 'inner']);
});

test('NaN is a change to any other number, and a revoked proxy is a value like any other', () => {
  const [a, { proxy, revoke }] = [state(NaN), Proxy.revocable({}, {})];
  const seen = record(a);
  for (const n of [NaN, 1, NaN]) a.next(n);
  expect(seen).toEqual([NaN, 1, NaN]);
  const holder = state(proxy);
  revoke();
  expect(holder.value === proxy).toBe(true);
});

test.each(['add', 'remove', 'unsubscribe'])('an observer with no %s is not taken for a subscription', (name) => {
  const [a, next] = [state(0), jest.fn()];
  a.subscribe({ next, add: fail, remove: fail, unsubscribe: fail, [name]: undefined }).unsubscribe();
  a.next(1);
  expect(next.mock.calls).toEqual([[0]]);
});

test('a translator reads what an observable has emitted in it', () => {
  const source = new BehaviorSubject(0);
  const [value, read] = [fromObservable(source, 0), []];
  record(value);
  scripted().act(() => [source.next(1), read.push(value.value)]);
  expect(read).toEqual([1]);
});
