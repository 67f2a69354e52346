import { batch, collection, derive, fromObservable, state } from 'planflow';
import { BehaviorSubject, defer, NEVER, startWith, Subject } from 'rxjs';
import { fail, isCollected, record, scripted } from 'test-support';

function request(value) {
  const subscribed = jest.fn(() => NEVER.pipe(startWith(value)));
  return [fromObservable(defer(subscribed), 'waiting'), subscribed];
}

test('follows the selected row, and never pairs an id with another row', () => {
  const [cards, selected] = [collection((card) => card.id), state(1)];
  cards.set({ id: 1, title: 'a' });
  const seen = record(derive((get) => `${get(selected)} ${get(cards.item(get(selected)))?.title}`));
  scripted().act(() => [selected.next(2), cards.set({ id: 2, title: 'b' })]);
  cards.set({ id: 1, title: 'unseen' });
  selected.next(3);
  cards.set({ id: 3, title: 'c' });
  expect(seen).toEqual(['1 a', '2 b', '3 undefined', '3 c']);
});

test.each([
  ['states', state],
  ['plain subjects', (initial) => new BehaviorSubject(initial)],
])('over %s, is lazy and cached, and follows only what its last run read through get', (_, create) => {
  const [useA, a, b, peeked] = [true, 1, 10, 0].map((initial) => create(initial));
  const compute = jest.fn((get) => (get(useA) ? get(a) : get(b)) + peeked.value);
  const value = derive(compute);
  expect(compute).not.toHaveBeenCalled();
  expect([value.value, value.value, a.observed]).toEqual([1, 1, false]);
  const seen = record(value);
  [b, peeked].forEach((source) => source.next(20));
  useA.next(false);
  a.next(2);
  expect([seen, compute.mock.calls.length]).toEqual([[1, 40], 2]);
  expect([a, b, peeked].map(({ observed }) => observed)).toEqual([false, true, false]);
});

test('takes equals', () => {
  const count = state(1);
  const seen = record(derive((get) => [get(count) % 2], { equals: ([a], [b]) => a === b }));
  [3, 4].forEach((n) => count.next(n));
  expect(seen).toEqual([[1], [0]]);
});

test('sees what a plain subject holds now, also behind a value that was read before', () => {
  const plain = new BehaviorSubject(1);
  const inner = derive((get) => get(plain));
  expect(inner.value).toBe(1);
  plain.next(2);
  const outer = derive(inner, Number);
  expect(derive((get) => get(outer)).value).toBe(2);
});

test('gets the first value of an observable at once, and never connects one that it no longer needs', () => {
  const [[a, askedA], [b], useA] = [request('a'), request('b'), state(true)];
  const value = derive((get) => get(get(useA) ? a : b));
  expect(value.value).toBe('waiting');
  useA.next(false);
  expect([record(value), askedA.mock.calls]).toEqual([['b'], []]);
});

test('keeps a source connected through a rollback, and through a change that comes back', () => {
  const [[a, askedA], useA, b] = [request('a'), state(true), state('b')];
  const value = derive((get) => get(get(useA) ? a : b));
  const seen = record(value);
  expect(() => scripted().act(() => [useA.next(false), value.value, fail()])).toThrow('boom');
  batch(() => [useA.next(false), value.value, useA.next(true)]);
  expect([seen, askedA.mock.calls.length, b.observed]).toEqual([['a'], 1, false]);
});

test("throws a source's error from get, and recovers with it", () => {
  const count = state(0);
  const risky = derive(count, (n) => n || fail());
  const careful = derive((get) => {
    try {
      return get(risky);
    } catch (error) {
      return error.message;
    }
  });
  const seen = record(careful);
  count.next(1);
  expect(seen).toEqual(['boom', 1]);
});

describe('a cycle', () => {
  const message = 'A derived value depends on itself';

  test('of one value is an error', () => {
    const self = derive((get) => get(self));
    expect(() => self.value).toThrow(message);
  });

  test.each([0, 1, 2])(
    'is an error from any side, ends with its cause, and then leaves nothing observed (%d)',
    (at) => {
      const closed = state(false);
      const first = derive((get) => (get(closed) ? get(third) : 0));
      const second = derive(first, (n) => n + 1);
      const third = derive((get) => get(second) + 1);
      const seen = [];
      const subscription = derive((get) => {
        try {
          return get([first, second, third][at]);
        } catch (error) {
          return error.message.slice(0, message.length);
        }
      }).subscribe((value) => seen.push(value));
      [true, false, true].forEach((value) => closed.next(value));
      subscription.unsubscribe();
      expect([seen, closed.observed]).toEqual([[at, message, at, message], false]);
    },
  );

  test('is not seen in two values that take turns to read each other', () => {
    const flipped = state(false);
    const a = derive((get) => (get(flipped) ? get(b) + 1 : 0));
    const b = derive((get) => (get(flipped) ? 10 : get(a) + 1));
    const seen = record(derive([a, b], (...pair) => pair.join()));
    [true, false, true].forEach((value) => flipped.next(value));
    expect(seen).toEqual(['0,1', '11,10', '0,1', '11,10']);
  });
});

test('refuses get after the run, and a source with no value', () => {
  const get = derive((given) => given).value;
  expect(() => get(state(0))).toThrow('get was called after its derivation had returned. Call it synchronously');
  expect(() => derive((given) => given(undefined)).value).toThrow('get got undefined, which has no current value.');
});

test('Nothing leaked: once unsubscribed, it is collected while its sources live', async () => {
  const [useA, a, b] = [state(true), state(0), state(0)];
  const [reference, subscription] = ((held) => [
    new WeakRef(held),
    derive((get) => [held, get(get(useA) ? a : b)]).subscribe(() => {}),
  ])({});
  useA.next(false);
  expect(await isCollected(reference)).toBe(false);
  subscription.unsubscribe();
  expect([await isCollected(reference), useA.observed]).toEqual([true, false]);
});

test('a fromObservable that is made on each run gets a warning, and one that is kept does not', () => {
  const [warn, source, kept] = [jest.spyOn(console, 'warn').mockImplementation(), new Subject(), new Map()];
  record(derive((get) => get(kept.get(1) ?? kept.set(1, fromObservable(source, 0)).get(1))));
  source.next(1);
  expect(warn).not.toHaveBeenCalled();
  record(derive((get) => get(fromObservable(source, 0))));
  [2, 3].forEach((n) => source.next(n));
  expect(warn.mock.calls).toEqual([[expect.stringContaining('makes a new fromObservable on each run')]]);
});
