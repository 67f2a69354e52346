import { EventEmitter } from 'node:events';
import { collection, Presenter, state } from 'planflow';
import { feed, testPresenter } from 'planflow/testing';
import { BehaviorSubject, Subject, Subscription } from 'rxjs';
import { fail, recordWarnings, storeOf } from 'test-support';

// Some of these mistakes also get the core's own warning.
beforeEach(() => void recordWarnings());

class Money {
  constructor(cents) {
    this.cents = cents;
    this.notes = [];
  }
  add(cents) {
    this.cents += cents;
  }
  get text() {
    return (this.cached ??= `${this.cents} cents`);
  }
}

class Secret {
  #cents;
  constructor(cents) {
    this.#cents = cents;
  }
  get cents() {
    return this.#cents;
  }
  set cents(cents) {
    this.#cents = cents;
  }
}

class Tagged {
  cents = 1;
  get [Symbol.toStringTag]() {
    return 'Money';
  }
}

const translator = { translate: ({ run }, store) => void run?.(store) };
const act = (run) => ({ type: 'acted', run });

function createStore() {
  const rows = collection((row) => row.id);
  rows.setAll([{ id: 'a' }, { id: 'b' }]);
  const data = { map: new Map([[1, 2]]), set: new Set([{ n: 1 }]), date: new Date(0), gone: 1 };
  return storeOf({
    items: state([]),
    rows,
    inner: storeOf({ data: state(data) }),
    subject: new BehaviorSubject([]),
    price: state(new Money(1)),
    secret: state(new Secret(1)),
    url: state(new URL('http://localhost/')),
    query: state(new URLSearchParams('a=1')),
    tagged: state(new Tagged()),
    bytes: state(new Uint8Array(2)),
    error: state(new Error('a')),
  });
}

function setUp(options, store = createStore()) {
  const presenter = new Presenter(store, translator);
  return { store, presenter, ...testPresenter(presenter, options) };
}

const unheard = (place) => `After "acted", the state was changed in place, and nobody heard:\n  store.${place}\nUse`;

const inData = [
  ['items', ({ items }) => items.value.push('x')],
  ['items', ({ items }) => items.next(Object.assign(items.value, ['x']))],
  ['subject', ({ subject }) => subject.value.push('x')],
  ['rows.get("b")', ({ rows }) => (rows.get('b').done = true)],
  ['rows.get("b")', ({ rows }) => [(rows.get('b').done = true), rows.set(rows.get('b')), rows.set({ id: 'c' })]],
  ['rows.all', ({ rows }) => rows.all.value.reverse()],
  ['rows.ids', ({ rows }) => rows.ids.value.reverse()],
  ['inner.data', ({ inner }) => inner.data.value.map.set(1, 3)],
  ['inner.data', ({ inner }) => inner.data.value.set.forEach((member) => member.n++)],
  ['inner.data', ({ inner }) => inner.data.value.date.setTime(1)],
  ['inner.data', ({ inner }) => delete inner.data.value.gone],
];
const inInstances = [
  ['price', (price) => (price.cents = 5)],
  ['price', (price) => price.add(4)],
  ['price', (price) => price.notes.push('x')],
  ['secret', (secret) => (secret.cents = 5)],
  ['url', (url) => (url.hash = 'x')],
  ['url', (url) => url.searchParams.set('a', '2')],
  ['query', (query) => query.set('a', '2')],
  ['tagged', (tagged) => (tagged.cents = 5)],
  ['bytes', (bytes) => (bytes[1] = 5)],
  ['error', (error) => (error.message = 'b')],
];

describe('a translator that changes a value in place', () => {
  test.each(inData)('fails every step: %s (%#)', async (place, run) => {
    expect(() => feed(translator, createStore(), [act(), act(run)])).toThrow(unheard(place));
    expect(() => setUp().send(act(run))).toThrow(unheard(place));
    expect(() => setUp({ exhaustive: false }).send(act(run))).toThrow(unheard(place));
    const { presenter, receive } = setUp();
    presenter.dispatch(act(run));
    await expect(receive('acted')).rejects.toThrow(unheard(place));
  });

  test('fails deep inside a long list, after any number of steps that add to it', () => {
    const add = act(({ items }) => items.next([...items.value, { tags: [] }]));
    const edit = act(({ items }) => items.value[0].tags.push('x'));
    const sort = act(({ items }) => items.value.reverse());
    for (let count = 2; count < 40; count++) {
      for (const last of [edit, sort]) {
        expect(() => feed(translator, createStore(), [...Array(count).fill(add), last])).toThrow(unheard('items'));
      }
    }
  });

  test('fails for an object that has left the store and come back, but not for what happened to it outside', () => {
    const item = { tags: [] };
    const [add, clear] = [act(({ items }) => items.next([item])), act(({ items }) => items.next([]))];
    const edit = act(() => item.tags.push('x'));
    feed(translator, createStore(), [add, clear, edit, add, act()]);
    expect(() => feed(translator, createStore(), [add, clear, edit, add, edit])).toThrow(unheard('items'));
  });

  test.each([
    ['items', (items) => items.next([...items.value])],
    ['subject', (subject) => subject.next(subject.value)],
  ])('passes if a write follows that is heard, and feed shows each step: %s', (name, write) => {
    const action = act((store) => [store[name].value.push('x'), write(store[name])]);
    const { states } = feed(translator, createStore(), [action, action, action]);
    expect(states.map((state) => state[name].join(''))).toEqual(['x', 'xx', 'xxx']);
    setUp().send(action, (state) => state[name].push('x'));
  });
});

describe('a change function that edits an instance', () => {
  const look = (store) =>
    JSON.stringify([
      store.price.value,
      store.secret.value.cents,
      store.url.value,
      String(store.query.value),
      store.tagged.value,
      store.bytes.value,
      store.error.value.message,
    ]);

  test.each(inInstances)('fails if the translator did nothing, and leaves the store alone: %s (%#)', (name, edit) => {
    for (const exhaustive of [true, false]) {
      const { store, send } = setUp({ exhaustive });
      expect(() => send(act(), (state) => edit(state[name]))).toThrow('changed nothing, but the test expects a change');
      expect(look(store)).toBe(look(createStore()));
    }
  });

  test.each(inInstances)('passes if the translator made the same edit, which is made once: %s (%#)', (name, edit) => {
    const action = act((store) => edit(store[name].value));
    const edited = createStore();
    feed(translator, edited, [action]);
    for (const exhaustive of [true, false]) {
      const { store, send } = setUp({ exhaustive });
      send(action, (state) => edit(state[name]));
      expect(look(store)).toBe(look(edited));
    }
  });

  test("leaves the instance's class as it was", () => {
    const property = Object.getOwnPropertyDescriptor(Secret.prototype, 'cents');
    expect(() => setUp().send(act(), (state) => [(state.secret.cents = 5), fail()])).toThrow('boom');
    expect(Object.getOwnPropertyDescriptor(Secret.prototype, 'cents')).toEqual(property);
  });

  test('leaves alone the members of a set, also when it throws', () => {
    const { store, send } = setUp();
    const edit = (state) => state.inner.data.set.forEach((member) => member.n++);
    expect(() => send(act(), edit)).toThrow('expected new Set([{ n: 2 }]), got new Set([{ n: 1 }])');
    expect(() => send(act(), (state) => [edit(state), fail()])).toThrow('boom');
    expect([...store.inner.data.value.set]).toEqual([{ n: 1 }]);
  });

  test('passes if the translator put an equal one in its place', async () => {
    const { store, send, finish } = setUp();
    const old = store.price.value;
    send(
      act(({ price }) => price.next(new Money(5))),
      (state) => state.price.add(4),
    );
    await finish();
    expect(old.cents).toBe(1);
  });
});

describe('correct code passes', () => {
  test('with instances that go by identity', () => {
    const [first, second] = [new Secret(1), new Secret(2)];
    const { send } = setUp({}, storeOf({ list: state([first, second]) }));
    send(
      act(({ list }) => list.next([first])),
      ({ list }) => list.splice(list.indexOf(second), 1),
    );
  });

  test("with feed's snapshots compared by identity", () => {
    const store = createStore();
    const { states } = feed(translator, store, [act(), act()]);
    expect(states[0].items).toBe(store.items.value);
  });

  test('with instances that fill a cache, and with observables', async () => {
    class Day {
      formats = new Map();
      toJSON = () => 'Monday';
    }
    const create = () => storeOf({ price: state(new Money(1)), day: state(new Day()), live: state(new Subject()) });
    const action = act(({ price, day, live }) => [
      price.value.text,
      day.value.formats.set(1, 1),
      live.value.complete(),
    ]);
    feed(translator, create(), [action]);
    const { send, finish } = setUp({}, create());
    send(action, (state) => state);
    await finish();
  });

  class Prices {
    cache = new Map();
    isDirty = true;
    get total() {
      this.isDirty = false;
      return 3;
    }
  }
  class Clock {
    #ticks = 0;
    get now() {
      return this.#ticks++;
    }
    set now(ticks) {
      this.#ticks = ticks;
    }
  }
  class Memo extends Map {}

  test.each([
    ['a cache', () => new Prices(), (prices) => prices.cache.set('a', 1)],
    ['a lazy total', () => new Prices(), (prices) => prices.total],
    ['a subscription', () => new Subscription(), (subscription) => subscription.unsubscribe()],
    ['an emitter', () => new EventEmitter(), (emitter) => emitter.on('x', () => {})],
    ['a buffer', () => new Uint8Array(4), (buffer) => buffer[0]++],
    ['a transferred buffer', () => new Uint8Array(4), ({ buffer }) => structuredClone(buffer, { transfer: [buffer] })],
    ['a clock', () => new Clock(), (clock) => clock.now],
  ])('with %s that changes beside a revision', async (_, create, use) => {
    const open = () => storeOf({ held: state({ it: create() }), revision: state(0) });
    const action = act(({ held, revision }) => [use(held.value.it), revision.next(1)]);
    expect(feed(translator, open(), [action]).state.revision).toBe(1);
    for (const exhaustive of [true, false]) {
      const { send, finish } = setUp({ exhaustive }, open());
      send(action, (state) => (state.revision = 1));
      await finish();
    }
  });

  test('with a literal or a subclass that has code of its own, none of which feed calls', () => {
    const get = jest.fn(function () {
      return (this.sum ??= 3);
    });
    const store = storeOf({
      lazy: state(Object.defineProperty({}, 'total', { get, enumerable: true })),
      counter: state({
        count: 0,
        next() {
          this.count++;
        },
      }),
      memo: state(new Memo()),
    });
    const action = act(({ lazy, counter, memo }) => [lazy.value.total, counter.value.next(), memo.value.set(1, 1)]);
    feed(translator, store, [action]);
    expect(get).toHaveBeenCalledTimes(1);
  });

  test('with an instance that changes itself between actions', async () => {
    const { store, presenter, send, receive, finish } = setUp();
    const add = act(({ items }) => items.modify((list) => list.push('x')));
    store.price.value.add(1);
    send(add, (state) => state.items.push('x'));
    store.price.value.add(1);
    presenter.dispatch(add);
    await receive('acted', (state) => state.items.push('x'));
    store.price.value.add(1);
    await finish();
    expect(store.price.value.cents).toBe(4);
  });
});

test.each([
  [new URLSearchParams('a=2'), 'state.value = new URLSearchParams("a=2");'],
  [Uint8Array.of(1, 2), 'state.value = new Uint8Array([1, 2]);'],
  [[new Secret(1)], '// state.value = …; with your own value for [[Secret #'],
  [new Set([() => {}]), '// state.value = …; with your own value for new Set([[function #'],
  [new Map([[Symbol('a'), 1]]), '// state.value = …; with your own value for new Map([[Symbol(a), 1]])'],
])('a suggested fix is a comment for what only has an identity (%#)', (value, line) => {
  const { send } = setUp({}, storeOf({ value: state(null) }));
  expect(() => send(act((store) => store.value.next(value)))).toThrow(`with:\n  ${line}`);
});
